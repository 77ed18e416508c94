import { addDays, dayOf, momentOf } from '#lib/core/calendar.ts';
import { DAY, fromNow, HOUR, now } from '#lib/core/clock.ts';
import type { Group } from '#prisma/client/client.ts';

const DAYS_AHEAD = 28;
/** This leaves time before the cut-off for the buyer to pay and for a brewery to accept. */
const MIN_NOTICE = HOUR;

type Schedule = Pick<Group, 'deliveryDays' | 'cutOffDaysBefore' | 'cutOffTime' | 'timeZone'>;

export interface DeliveryDay {
  date: string;
  cutOffAt: Date;
}

export function openDeliveryDays({ deliveryDays, cutOffDaysBefore, cutOffTime, timeZone }: Schedule): DeliveryDay[] {
  const today = dayOf(now(), timeZone);
  const [hour, minute] = cutOffTime.split(':').map(Number);
  return Array.from({ length: DAYS_AHEAD }, (_, ahead) => addDays(today, ahead + 1))
    .filter((date) => deliveryDays.includes(new Date(date).getUTCDay() || 7))
    .map((date) => ({ date, cutOffAt: momentOf(addDays(date, -cutOffDaysBefore), timeZone, hour, minute) }))
    .filter(({ cutOffAt }) => cutOffAt > fromNow(MIN_NOTICE));
}

/** Picks the first delivery day that gives the breweries a whole day to accept. */
export function defaultDeliveryDay(days: DeliveryDay[]): DeliveryDay | undefined {
  return days.find(({ cutOffAt }) => cutOffAt >= fromNow(DAY));
}
