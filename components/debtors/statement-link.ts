import { choosePeriod, type Period } from '#components/statement/periods.ts';
import { addDays } from '#lib/core/calendar.ts';

/** Gives the days from the start of last month to today. */
export function usualPeriod(today: string): Period {
  const lastMonthEnd = addDays(choosePeriod(today, {}).from, -1);
  return { from: choosePeriod(today, { to: lastMonthEnd }).from, to: today };
}

export function statementHref(clientId: string, { from, to }: Period): string {
  return `/api/clients/${clientId}/statement?from=${from}&to=${to}`;
}
