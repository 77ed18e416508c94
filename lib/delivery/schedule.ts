import { addDays, dayOf, momentOf } from '#lib/core/calendar.ts';
import { DAY, fromNow, HOUR, now } from '#lib/core/clock.ts';

/** A card is charged when its order is accepted, so this is the longest that a buyer pays ahead of their beer. */
const DAYS_AHEAD = 28;
/** A group's breweries must accept by its cut-off, so its orders close this much sooner. */
const GROUP_NOTICE = HOUR;
const MIN_TIME_TO_ACCEPT = 2 * HOUR;

/** When a zone, a group or a brewery's door is served. */
export interface Schedule {
  /** 1 is Monday. */
  deliveryDays: number[];
  cutOffDaysBefore: number;
  cutOffTime: string;
  timeZone: string;
  closedDates: string[];
}

export interface DeliveryDay {
  date: string;
  cutOffAt: Date;
  /** The moment from which the day is no longer offered. */
  orderBy: Date;
}

function comingDates({ deliveryDays, closedDates, timeZone }: Schedule, daysAhead: number): string[] {
  const today = dayOf(now(), timeZone);
  return Array.from({ length: daysAhead }, (_, ahead) => addDays(today, ahead + 1)).filter(
    (date) => deliveryDays.includes(new Date(date).getUTCDay() || 7) && !closedDates.includes(date),
  );
}

/** Finds the first delivery day that starts at or after a moment. It ignores the cut-off, which is for new orders. */
export function firstDeliveryDateFrom(schedule: Schedule, earliest: Date): string {
  // Each closed date can put it off by a week at most.
  const dates = comingDates(schedule, DAYS_AHEAD + 7 * schedule.closedDates.length);
  const date = dates.find((one) => momentOf(one, schedule.timeZone) >= earliest);
  if (!date) throw new Error('The schedule has no delivery days.');
  return date;
}

/** Yields the days that can still be ordered for, one at a time, because time zones are slow and most callers want one. */
export function* openDays(schedule: Schedule, notice: number = 0): Generator<DeliveryDay, undefined> {
  const { cutOffDaysBefore, cutOffTime, timeZone } = schedule;
  const [hour, minute] = cutOffTime.split(':').map(Number);
  for (const date of comingDates(schedule, DAYS_AHEAD)) {
    const cutOffAt = momentOf(addDays(date, -cutOffDaysBefore), timeZone, hour, minute);
    const orderBy = new Date(cutOffAt.getTime() - notice);
    if (orderBy > now()) yield { date, cutOffAt, orderBy };
  }
}

/** A shared delivery is not offered on a day that the group, or any brewery in the order, has closed. */
export function openGroupDays(
  group: Schedule,
  breweries: Pick<Schedule, 'closedDates'>[],
): Generator<DeliveryDay, undefined> {
  const closedDates = [group, ...breweries].flatMap((one) => one.closedDates);
  return openDays({ ...group, closedDates }, GROUP_NOTICE);
}

/** Picks the first of a group's days that gives its breweries a whole day to accept. */
export function defaultGroupDay(days: DeliveryDay[]): DeliveryDay | undefined {
  return days.find(({ cutOffAt }) => cutOffAt >= fromNow(DAY)) ?? days[0];
}

/**
 * Gives the last moment to accept an order for this day, which is the night before. An order that comes too late for that
 * has until noon on the day, or failing that until its end.
 */
export function acceptDeadlineFor(date: string, timeZone: string): Date {
  const preferred = [momentOf(addDays(date, -1), timeZone, 23, 59), momentOf(date, timeZone, 12)];
  return preferred.find((moment) => moment >= fromNow(MIN_TIME_TO_ACCEPT)) ?? momentOf(date, timeZone, 23, 59);
}
