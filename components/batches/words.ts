import { formatDate } from '#lib/core/format.ts';

export const shortDay = (day: string): string => formatDate(day, 'UTC');

export const litres = (millilitres: number): string =>
  `${(millilitres / 1000).toLocaleString('en-GB', { maximumFractionDigits: 2 })} L`;
