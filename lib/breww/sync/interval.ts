import { fromNow, MINUTE } from '#lib/core/clock.ts';

const INTERVAL = 15 * MINUTE;
const PAGES_PER_INTERVAL = 20;

/** A sync that reads more pages is run less often, so that the schedule uses under 2,000 of the day's 5,000 requests. */
export function nextSyncTime(pages: number): Date {
  // The time is set a minute early, so that the scheduler's run at the end of the interval finds the sync due.
  return fromNow(INTERVAL * Math.max(1, Math.ceil(pages / PAGES_PER_INTERVAL)) - MINUTE);
}
