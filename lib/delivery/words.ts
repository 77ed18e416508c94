// Screens use these words, so this file must import no server code.
import { formatDateTime, formatDay, plural } from '#lib/core/format.ts';
import type { Team } from '#prisma/client/client.ts';

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

export const listInWords = (names: string[]): string => new Intl.ListFormat('en-GB').format(names);

/** Names the first few, and counts the rest. */
export function someInWords(names: string[], most: number): string {
  return listInWords(names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names);
}

export function daysInWords(deliveryDays: number[]): string {
  if (deliveryDays.length === WEEKDAYS.length) return 'Every day';
  if (deliveryDays.join() === '1,2,3,4,5') return 'Monday to Friday';
  return listInWords(WEEKDAYS.filter((_, index) => deliveryDays.includes(index + 1)).map((day) => `${day}s`));
}

export function cutOffInWords(cutOff: { cutOffDaysBefore: number; cutOffTime: string }): string {
  return `${cutOff.cutOffTime}, ${plural(cutOff.cutOffDaysBefore, 'day')} before`;
}

/** Sorts as people count, with LS2 before LS10. */
export function sortAreas(areas: string[]): string[] {
  return areas.toSorted(new Intl.Collator('en-GB', { numeric: true }).compare);
}

/** Leaves the year off a day that is near, such as "Thu 24 Dec". */
export const shortDay = (date: string): string => formatDay(date).slice(0, -5);

/** Gives a moment that is near, such as "12:00 on 22 Dec". */
export function shortMoment(moment: string | Date, timeZone: string): string {
  return formatDateTime(moment, timeZone).replace(/^(.+) \d+, (.+)$/, '$2 on $1');
}

export function collectionAddress(
  team: Pick<Team, 'name' | 'addressLine1' | 'addressLine2' | 'city' | 'postcode'>,
): string {
  return [team.addressLine1, team.addressLine2, team.city, team.postcode].filter(Boolean).join(', ') || team.name;
}
