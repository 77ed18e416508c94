import { DAY } from '#lib/core/clock.ts';
import { plainPunctuation } from './spelling.ts';

// A spreadsheet program takes a code for a number or a date, and saves what it shows: 90.750 as 90.75, 1-12 as 01-Dec.
// A code and a cell can be the same thing if `valuesOfCode` and `valuesOfCell` have a value in common.

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const NUMBER = /^\+?(?:\d+[.,]?\d*|\.\d+)(?:e[+-]?\d{1,3})?$/;
const PLAIN_NUMBER = /^(?:0|[1-9]\d*)(?:[.,]\d*[1-9])?$/;
const SCIENTIFIC = /^(\d(?:[.,]\d+)?)e[+-]\d+$/;
const DATE =
  /^(\d{1,4}|[a-z]{3,9})(?:[-/ .]|(?<=[a-z])(?=\d)|(?<=\d)(?=[a-z]))(\d{1,4}|[a-z]{3,9})(?:[-/ .](\d{1,4}))?$/;
const SHOWN_MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)';
const SHOWN_DATE = new RegExp(
  `^(?:\\d\\d?-${SHOWN_MONTH}(?:-\\d\\d)?|${SHOWN_MONTH}-\\d\\d|\\d\\d?/\\d\\d?/(?:19|20)\\d\\d|(?:19|20)\\d\\d-[01]\\d-[0-3]\\d)$`,
);
/** Excel keeps this many digits, and a narrow column shows from one to six of them. */
const KEPT_DIGITS = 15;
const SHOWN_DIGITS = [1, 2, 3, 4, 5, 6];
const DAY_ZERO = Date.UTC(1899, 11, 30);

const numberOf = (text: string): number => Number(text.replace(',', '.'));
const dayOfMonth = (month: number, day: number): string => `day ${day} of ${month}`;
const monthOfYear = (month: number, year: number): string => `month ${month} of ${year % 100}`;

function monthOf(part: string): number {
  if (/\d/.test(part)) return Number(part) <= 12 ? Number(part) : 0;
  return MONTHS.findIndex((month) => month.startsWith(part)) + 1;
}

/** Lists the dates that the text is in some locale. A cell's whole date also stands for what a short code left out. */
function datesOf(text: string, isCell: boolean): string[] {
  const [, a, b, c] = DATE.exec(text) ?? [];
  if (!a || !b) return [];
  if (!c) {
    if (text.includes('.') || (isCell && !/[a-z]/.test(text))) return [];
    return [[a, b] as const, [b, a] as const].flatMap(([month, other]) =>
      monthOf(month) && Number(other)
        ? [dayOfMonth(monthOf(month), Number(other)), monthOfYear(monthOf(month), Number(other))]
        : [],
    );
  }
  if (isCell && !/[a-z/]|\d{4}/.test(text)) return [];
  const orders: [string, string, string][] =
    a.length === 4
      ? [[c, b, a]]
      : [
          [a, b, c],
          [b, a, c],
        ];
  return orders.flatMap(([dayText, monthText, yearText]) => {
    const [day, month, year] = [Number(dayText), monthOf(monthText), Number(yearText)];
    if (!month || !(day >= 1 && day <= 31)) return [];
    const parts = isCell ? [dayOfMonth(month, day), ...(day === 1 ? [monthOfYear(month, year)] : [])] : [];
    return [`day ${day} of ${monthOfYear(month, year)}`, ...parts];
  });
}

/** Lists the values that a spreadsheet program might take a stored code for. */
export function valuesOfCode(code: string): string[] {
  const text = code.toLowerCase();
  if (!NUMBER.test(text)) return [plainPunctuation(text), ...datesOf(text, false)];
  const kept = text.replace(
    /^0*([1-9]\d{14})(\d+)$/,
    (_, head: string, tail: string) => head + '0'.repeat(tail.length),
  );
  const value = numberOf(kept);
  return [value.toPrecision(KEPT_DIGITS), ...SHOWN_DIGITS.map((digits) => `about ${value.toExponential(digits - 1)}`)];
}

/** Lists the values that a cell shows, if a spreadsheet program could have written it. None writes 007 or 1-12. */
export function valuesOfCell(cell: string): string[] {
  const text = cell.toLowerCase();
  const digits = SCIENTIFIC.exec(text)?.[1]?.replace(/\D/, '').length;
  if (digits) return [`about ${numberOf(text).toExponential(Math.min(digits, KEPT_DIGITS) - 1)}`];
  if (!PLAIN_NUMBER.test(text)) return [plainPunctuation(text), ...datesOf(text, true)];
  // A date shows as its count of days once its column is made text.
  const asDate = /^[45]\d{4}$/.test(text) ? new Date(DAY_ZERO + Number(text) * DAY).toISOString().slice(0, 10) : '';
  return [numberOf(text).toPrecision(KEPT_DIGITS), ...datesOf(asDate, true)];
}

/** Says how a code that matches no stored one was spoilt, if it plainly was. It continues "The code …". */
export function damageTo(cell: string): string | undefined {
  const remedy = 'Format the column as text and type it again.';
  if (/^\d[.,]\d+E\+\d+$/i.test(cell)) return `is a long number that the spreadsheet has shortened. ${remedy}`;
  return SHOWN_DATE.test(cell) ? `is a code that the spreadsheet has turned into a date. ${remedy}` : undefined;
}
