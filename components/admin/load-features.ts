import { cache } from 'react';
import { load } from '#lib/api/pages.ts';
import { getFeaturesInUse } from '#lib/dashboard/get-features-in-use.ts';

/** Reads which optional features a team uses, once for a request. */
export const loadFeatures = cache(async (teamId: string) => (await load(getFeaturesInUse, { teamId })).features);
