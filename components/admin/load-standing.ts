import { cache } from 'react';
import { getSettings } from '#lib/accounts/get-settings.ts';
import { load } from '#lib/api/pages.ts';

/** Reads a team's settings, which hold its standing, once for a request. */
export const loadStanding = cache(async (teamId: string) => (await load(getSettings, { teamId })).settings);
