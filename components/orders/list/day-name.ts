import { addDays } from '#lib/core/calendar.ts';
import { formatDay } from '#lib/core/format.ts';
import { shortDay } from '#lib/delivery/words.ts';

/** Gives "Thu 24 Dec", and adds the year only when it is not this one. */
export function dayFrom(day: string, today: string): string {
  return day.slice(0, 4) === today.slice(0, 4) ? shortDay(day) : formatDay(day);
}

export function dayName(day: string, today: string): string {
  const near = { [today]: 'Today', [addDays(today, 1)]: 'Tomorrow' }[day];
  return [near, dayFrom(day, today)].filter(Boolean).join(', ');
}
