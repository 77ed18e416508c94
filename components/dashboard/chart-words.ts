import { formatDay } from '#lib/core/format.ts';
import type { Period, Unit } from '#lib/dashboard/periods.ts';

export const PERIOD_NAMES: Record<Period, string> = {
  '7d': '7 days',
  '30d': '30 days',
  '13w': '13 weeks',
  '12m': '12 months',
};

export function tickLabel(day: string, unit: Unit): string {
  const [, date, month = ''] = formatDay(day).split(' ');
  return unit === 'month' ? month : `${date} ${month}`;
}

export function spanLabel(day: string, unit: Unit): string {
  const words = formatDay(day).split(' ');
  return { day: words, week: ['Week of', ...words.slice(1)], month: words.slice(2) }[unit].join(' ');
}

/** "£750", "£2.5k" or "£1m". Not Intl's compact notation, which differs between Node and browsers. */
export function axisLabel(minor: number): string {
  const [unitMinor, suffix] = minor >= 1e8 ? [1e8, 'm'] : minor >= 1e5 ? [1e5, 'k'] : [100, ''];
  return `£${Number((minor / unitMinor).toPrecision(3))}${suffix}`;
}

/** Round amounts from nothing up to the first that holds `peakMinor`: at most five, and at least £1 apart. */
export function gridLines(peakMinor: number): number[] {
  const rough = Math.max(100, peakMinor / 4);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.max(1, Math.ceil(peakMinor / step)) + 1 }, (_, index) => index * step);
}
