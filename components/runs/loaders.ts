import { cache } from 'react';
import { load } from '#lib/api/pages.ts';
import { getRun } from '#lib/runs/find-runs.ts';
import type { Run, Van } from '#lib/runs/schemas.ts';
import { listVans } from '#lib/runs/vans.ts';

export const loadRun = cache(async (runId: string): Promise<Run> => (await load(getRun, { runId })).run);

export const loadVans = cache(async (teamId: string): Promise<Van[]> => (await load(listVans, { teamId })).vans);
