import { addDays, momentOf } from './calendar.ts';
import { fieldError } from './errors.ts';
import { calendarDate } from './fields.ts';

export const dateRange = { from: calendarDate.optional(), to: calendarDate.optional() };

export function checkDateRange<Range extends { from?: string; to?: string }>(range: Range): Range {
  const { from, to } = range;
  if (from && to && to < from) throw fieldError('to', 'The last day cannot be before the first.');
  return range;
}

/** Builds a Prisma filter from the start of the first day to the end of the last. */
export function timesBetween(range: { from?: string; to?: string }, timeZone: string): { gte?: Date; lt?: Date } {
  const { from, to } = checkDateRange(range);
  return {
    gte: from ? momentOf(from, timeZone) : undefined,
    lt: to ? momentOf(addDays(to, 1), timeZone) : undefined,
  };
}
