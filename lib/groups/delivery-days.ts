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

function comingDeliveryDates({ deliveryDays, timeZone }: Schedule): string[] {
  const today = dayOf(now(), timeZone);
  return Array.from({ length: DAYS_AHEAD }, (_, ahead) => addDays(today, ahead + 1)).filter((date) =>
    deliveryDays.includes(new Date(date).getUTCDay() || 7),
  );
}

/** Finds the first delivery day that starts at or after a moment. It ignores the cut-off, which is for new orders. */
export function firstDeliveryDateFrom(schedule: Schedule, earliest: Date): string {
  const date = comingDeliveryDates(schedule).find((one) => momentOf(one, schedule.timeZone) >= earliest);
  if (!date) throw new Error('A group has no delivery days.');
  return date;
}

export function openDeliveryDays(schedule: Schedule): DeliveryDay[] {
  const { cutOffDaysBefore, cutOffTime, timeZone } = schedule;
  const [hour, minute] = cutOffTime.split(':').map(Number);
  return comingDeliveryDates(schedule)
    .map((date) => ({ date, cutOffAt: momentOf(addDays(date, -cutOffDaysBefore), timeZone, hour, minute) }))
    .filter(({ cutOffAt }) => cutOffAt > fromNow(MIN_NOTICE));
}

/** Picks the first delivery day that gives the breweries a whole day to accept. */
export function defaultDeliveryDay(days: DeliveryDay[]): DeliveryDay | undefined {
  return days.find(({ cutOffAt }) => cutOffAt >= fromNow(DAY));
}
