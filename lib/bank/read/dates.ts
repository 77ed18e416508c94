import { addDays } from '#lib/core/calendar.ts';
import { fieldError } from '#lib/core/errors.ts';
import { formatDate } from '#lib/core/format.ts';
import { quoted, type Cell } from '#lib/core/spreadsheets/sheet.ts';
import { cleanText } from './statement.ts';

export const DATE_ORDERS = ['day_first', 'month_first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The day that a cell means in each order, or null where it means none. Both are the same for `2026-09-03`. */
type Readings = Record<DateOrder, string | null>;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const TIME = /(?:,? |t)\d{1,2}:\d\d.*$/;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))$/;
const IN_FIGURES = /^(\d\d?)[-/. ](\d\d?)[-/. ](\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]?([a-z]{3,9})[-/., ]{0,2}(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/;
/** A spreadsheet program shows a date as its count of days once the column loses its format. */
const DAY_COUNT = /^([45]\d{4})(?:\.\d+)?$/;

export function calendarDay(year: string = '', month: string = '', day: string = ''): string | null {
  const monthNumber = /\d/.test(month) ? Number(month) : MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  const text = `${year.padStart(4, '20')}-${String(monthNumber).padStart(2, '0')}-${day.padStart(2, '0')}`;
  const time = new Date(text);
  return text >= '1970' && text < '3000' && !Number.isNaN(time.getTime()) && time.toISOString().startsWith(text)
    ? text
    : null;
}

function oneWayDay(text: string): string | null {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return calendarDay(iso[1], iso[2] ?? iso[4], iso[3] ?? iso[5]);
  const british = DAY_THEN_NAME.exec(text);
  if (british) return calendarDay(british[3], british[2], british[1]);
  const american = NAME_THEN_DAY.exec(text);
  if (american) return calendarDay(american[3], american[1], american[2]);
  const count = DAY_COUNT.exec(text);
  return count && addDays('1899-12-30', Number(count[1]));
}

export function readingsOf(cell: Cell | undefined): Readings {
  const text = cleanText(cell)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[‐‑–—]/g, '-')
    .replace(WEEKDAY, '')
    .replace(TIME, '');
  const [, first, second, year] = IN_FIGURES.exec(text) ?? [];
  if (year) return { day_first: calendarDay(year, second, first), month_first: calendarDay(year, first, second) };
  const day = oneWayDay(text);
  return { day_first: day, month_first: day };
}

export const isDate = ({ day_first, month_first }: Readings): boolean => day_first !== null || month_first !== null;

export interface DatedRow {
  number: number;
  cell: Cell;
  readings: Readings;
}

const WORDS: Record<DateOrder, string> = { day_first: 'the day first', month_first: 'the month first' };
const place = ({ number, cell }: DatedRow): string => `Row ${number} has ${quoted(cell)}`;

/**
 * Decides which way round a file's dates are. `expected` is the user's word or the bank's habit, and the file must not
 * contradict it. Without one, some date must show the order, unless no payment in depends on it.
 */
export function decideDateOrder(all: DatedRow[], paymentsIn: DatedRow[], expected: DateOrder | undefined): DateOrder {
  const dayFirst = all.find(({ readings }) => readings.day_first && !readings.month_first);
  const monthFirst = all.find(({ readings }) => readings.month_first && !readings.day_first);
  if (dayFirst && monthFirst) {
    const both = `${place(dayFirst)}, with the day first. ${place(monthFirst)}, with the month first.`;
    throw fieldError('file', `The dates are written in two ways. ${both} Download the statement from the bank again.`);
  }
  const proof = dayFirst ?? monthFirst;
  const shown = dayFirst ? 'day_first' : 'month_first';
  if (proof && expected && expected !== shown) {
    const message = `${place(proof)}, which is not a date with ${WORDS[expected]}. If these dates have ${WORDS[shown]}, say so.`;
    throw fieldError('dateOrder', message);
  }
  if (proof) return shown;
  const twoWay = paymentsIn.find(({ readings }) => readings.day_first !== readings.month_first);
  if (expected || !twoWay) return expected ?? 'day_first';
  const days = DATE_ORDERS.map((order) => formatDate(twoWay.readings[order] ?? '', 'UTC')).join(' or ');
  const message = `The dates are ambiguous, and the file fits no bank that we know. ${place(twoWay)}, which could be ${days}. Say whether the day or the month comes first.`;
  throw fieldError('dateOrder', message);
}
