import { addDays } from '#lib/core/calendar.ts';

/** Both days are included. */
export interface Period {
  from: string;
  to: string;
}

function firstOfMonth(day: string, monthsLater: number): string {
  const date = new Date(day);
  date.setUTCMonth(date.getUTCMonth() + monthsLater, 1);
  return date.toISOString().slice(0, 10);
}

function months(today: string, start: number, count: number): Period {
  return { from: firstOfMonth(today, start), to: addDays(firstOfMonth(today, start + count), -1) };
}

export function thisQuarter(today: string): Period {
  return months(today, -(new Date(today).getUTCMonth() % 3), 3);
}

export function presetPeriods(today: string): (Period & { label: string })[] {
  const month = new Date(today).getUTCMonth();
  return [
    { label: 'This month', ...months(today, 0, 1) },
    { label: 'Last month', ...months(today, -1, 1) },
    { label: 'This quarter', ...thisQuarter(today) },
    { label: 'Last quarter', ...months(today, -(month % 3) - 3, 3) },
    { label: 'This year', ...months(today, -month, 12) },
    { label: 'Last year', ...months(today, -month - 12, 12) },
  ];
}

/** This month, unless the URL says otherwise. Days given the wrong way round are swapped. */
export function choosePeriod(today: string, { from, to }: Partial<Period>): Period {
  if (!from && !to) return months(today, 0, 1);
  const last = to ?? today;
  const first = from ?? firstOfMonth(last, 0);
  return first <= last ? { from: first, to: last } : { from: last, to: first };
}
