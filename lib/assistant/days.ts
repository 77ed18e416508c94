import { addDays, dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { calendarDate } from '#lib/core/fields.ts';

// In the order of `Date.getUTCDay`.
const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];

/** Matches a day as people type it, such as "tomorrow", "Thurs" or "2026-12-24". */
export const DAY_WORD =
  /\b(today|tomorrow|(?:mon|tues?|wed(?:nes|s)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|\d{4}-\d\d-\d\d)\b/i;

/** A weekday means the next one, counting today. */
export function dateOf(day: string, timeZone: string): string | undefined {
  const today = dayOf(now(), timeZone);
  const word = day.toLowerCase();
  if (word === 'today' || word === 'tomorrow') return addDays(today, word === 'today' ? 0 : 1);
  const weekday = WEEKDAYS.indexOf(word.slice(0, 3));
  if (weekday >= 0) return addDays(today, (weekday - new Date(today).getUTCDay() + 7) % 7);
  return calendarDate.safeParse(day).data;
}
