import { addDays, dayOf, momentOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { QUIET_DAYS, SENDING_HOURS } from '#lib/debtors/vocabulary.ts';
import type { Prisma } from '#prisma/client/client.ts';

export function isSendingTime(timeZone: string): boolean {
  const at = now();
  const today = dayOf(at, timeZone);
  const isWeekday = new Date(today).getUTCDay() % 6 !== 0;
  return (
    isWeekday &&
    at >= momentOf(today, timeZone, SENDING_HOURS.from) &&
    at < momentOf(today, timeZone, SENDING_HOURS.until)
  );
}

/** Builds the filter for reminders that went out on the last few days, of which today is one. */
export function remindersOfLast(timeZone: string, days: number = QUIET_DAYS): Prisma.AccountMailWhereInput {
  const since = momentOf(addDays(dayOf(now(), timeZone), 1 - days), timeZone);
  return { kind: 'reminder', sentAt: { gte: since } };
}
