import { fold } from '#lib/core/text.ts';
import type { Line } from './books.ts';

/** An invoice's number has at least this many digits, as in INV-00042. */
export const NUMBER_WIDTH = 5;
/** Banks keep 18 characters of a reference, and may then drop a couple more as punctuation. */
const CUT_LENGTH = 16;
const MAX_MENTIONS = 30;
const MAX_DIGITS = 9;

/** A number in a line's text. It is labelled if it follows "INV" or "invoice". */
export interface Mention {
  digits: string;
  isLabelled: boolean;
}

// Nothing need come before the label, because a bank that drops spaces writes PACKHORSEINV00042.
const NUMBER = /(inv(?:oices?|s)?[^a-z\d]{0,3}(?:(?:nos?|number)[^a-z\d]{0,3})?)?(\d+)/g;

/** Splits numbers that ran together when the punctuation between them was dropped. */
function splitRun(digits: string): string[] {
  if (digits.length <= NUMBER_WIDTH + 1) return [digits];
  const width = !digits.startsWith('0') && digits.length % (NUMBER_WIDTH + 1) === 0 ? NUMBER_WIDTH + 1 : NUMBER_WIDTH;
  return digits.match(new RegExp(`.{1,${width}}`, 'g')) ?? [];
}

export function mentionsIn(text: string): Mention[] {
  return [...fold(text).matchAll(NUMBER)]
    .flatMap(([, label, digits = '']): Mention[] =>
      label ? splitRun(digits).map((part) => ({ digits: part, isLabelled: true })) : [{ digits, isLabelled: false }],
    )
    .filter(({ digits }) => digits.length <= MAX_DIGITS)
    .slice(0, MAX_MENTIONS);
}

export const namesInvoice = ({ digits, isLabelled }: Mention): boolean => isLabelled || isPadded(digits);

/** INV-0004 is invoice 4 with a nought missing, or any of 40 to 49 cut short. */
export const mayHaveLostEnd = (line: Line, digits: string): boolean =>
  (digits.length < NUMBER_WIDTH && digits.startsWith('0')) || mayBeCut(line);

/** Lists the ten numbers that a line's last one could have been, if it may have lost one digit. */
export function uncutNumbers(line: Line, digits: string): string[] {
  const isStart = digits.length === NUMBER_WIDTH - 1 || (digits.length >= NUMBER_WIDTH && !digits.startsWith('0'));
  if (!isStart || digits.length >= MAX_DIGITS || !mayHaveLostEnd(line, digits)) return [];
  return Array.from({ length: 10 }, (_, lost) => `${digits}${lost}`);
}

/** Lists the invoices that lines may name, by their place in the series, so that the paid ones among them can be loaded. */
export function sequencesNamedIn(lines: Line[]): number[] {
  const named = lines.flatMap((line) => {
    const numbers = mentionsIn(line.text)
      .filter(namesInvoice)
      .map(({ digits }) => digits);
    return [...numbers, ...uncutNumbers(line, numbers.at(-1) ?? '')];
  });
  return [...new Set(named.map(Number))];
}

/** Says whether a number is written as only an invoice's is, as in 00042. */
const isPadded = (digits: string): boolean => digits.length === NUMBER_WIDTH && digits.startsWith('0');

/** Says whether the reference is long enough for the bank to have cut its end off. */
export const mayBeCut = ({ text, payer }: Line): boolean => text.length - (payer ? payer.length + 1 : 0) >= CUT_LENGTH;
