import { currentTeam } from '#components/admin/current-team.ts';
import { choosePeriod, type Period } from '#components/statement/periods.ts';
import { inputFromUrl, type SearchParams } from '#lib/api/pages.ts';
import { periodInput } from '#lib/books/entries.ts';
import { dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';

/** Gives the team and the days that the URL names, if it names any. */
export async function loadPeriod(
  searchParams: SearchParams,
): Promise<{ team: ActorTeam; today: string; period: Period | undefined }> {
  const team = await currentTeam();
  const { from, to } = inputFromUrl({ input: periodInput }, searchParams);
  const today = dayOf(now(), team.timeZone);
  return { team, today, period: from || to ? choosePeriod(today, { from, to }) : undefined };
}
