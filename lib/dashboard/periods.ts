import { addDays } from '#lib/core/calendar.ts';
import { DAY } from '#lib/core/clock.ts';

export const PERIODS = ['7d', '30d', '13w', '12m'] as const;

export type Period = (typeof PERIODS)[number];
export type Unit = 'day' | 'week' | 'month';

export interface Days {
  from: string;
  to: string;
}

const BUCKETS_BY_PERIOD: Record<Period, [count: number, unit: Unit]> = {
  '7d': [7, 'day'],
  '30d': [30, 'day'],
  '13w': [13, 'week'],
  '12m': [12, 'month'],
};

/**
 * Returns the first day of the day, week or month that is `steps` after the one containing `day`. Weeks start on
 * Monday.
 */
function startOf(unit: Unit, day: string, steps: number): string {
  const date = new Date(day);
  if (unit === 'day') return addDays(day, steps);
  if (unit === 'week') return addDays(day, steps * 7 - ((date.getUTCDay() + 6) % 7));
  return new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + steps)).toISOString().slice(0, 10);
}

/**
 * A period ends today, so its last week or month is unfinished. `previous` is cut short by as much, so the two can be
 * compared.
 */
export function splitPeriod(period: Period, today: string): Days & { unit: Unit; buckets: Days[]; previous: Days } {
  const [count, unit] = BUCKETS_BY_PERIOD[period];
  const start = (steps: number): string => startOf(unit, today, steps);
  const buckets = Array.from({ length: count }, (_, index) => {
    const steps = index + 1 - count;
    return { from: start(steps), to: steps === 0 ? today : addDays(start(steps + 1), -1) };
  });
  const from = start(1 - count);
  const daysIn = (Date.parse(today) - Date.parse(start(0))) / DAY;
  const sameDay = addDays(start(-count), daysIn);
  const previous = { from: start(1 - 2 * count), to: sameDay < from ? sameDay : addDays(from, -1) };
  return { from, to: today, unit, buckets, previous };
}
