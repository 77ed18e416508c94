// A month is text such as "2026-12". The platform's months run by UK time, whatever a brewery's own time zone is.
import { addDays, dayOf, momentOf } from '#lib/core/calendar.ts';
import { DEFAULT_TIME_ZONE } from '#lib/core/format.ts';

export const monthOf = (moment: Date): string => dayOf(moment, DEFAULT_TIME_ZONE).slice(0, 7);
export const monthAfter = (month: string): string => addDays(`${month}-01`, 31).slice(0, 7);
const startOfMonth = (month: string): Date => momentOf(`${month}-01`, DEFAULT_TIME_ZONE);
export const lastDayOf = (month: string): string => addDays(`${monthAfter(month)}-01`, -1);

export function timesOfMonth(month: string): { gte: Date; lt: Date } {
  return { gte: startOfMonth(month), lt: startOfMonth(monthAfter(month)) };
}

/** Turns "2026-12" into "December 2026". */
export function formatMonth(month: string): string {
  return new Date(month).toLocaleDateString('en-GB', { month: 'long', year: 'numeric', timeZone: 'UTC' });
}
