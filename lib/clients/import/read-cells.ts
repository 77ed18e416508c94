import type { z } from 'zod';
import { email } from '#lib/core/fields.ts';
import { postcodeProblem, tidyPostcode } from '#lib/core/postcodes.ts';
import { CellProblem, normaliseText, quoted, type Cell } from '#lib/core/spreadsheets/sheet.ts';
import { MAX_TERMS_DAYS, type Terms } from '#lib/receivables/terms.ts';

/** Holds text to the rule that the same field has in the API. */
export function checked(text: string, rule: z.ZodType): string {
  const fault = rule.safeParse(text).error?.issues[0];
  if (!fault) return text;
  const problem =
    fault.code === 'too_big' ? `is over ${fault.maximum} characters long` : 'has control characters in it';
  throw new CellProblem(`${quoted(text)} ${problem}.`);
}

/** Keeps the line breaks of a note. */
export function readLines(cell: Cell): string {
  return String(cell)
    .split(/\r\n?|\n/)
    .map(normaliseText)
    .join('\n')
    .trim();
}

/** A cell may hold several addresses, each perhaps written as a link or with a name. */
export function readEmails(cell: Cell): string[] {
  const text = normaliseText(cell).slice(0, 1000);
  const written = text.split(/[\s;,<>]+/).filter((part) => part.includes('@'));
  const addresses = written.map((part) => email.safeParse(part.replace(/^mailto:|\.$/gi, '')).data);
  // Other words are a name only beside angle brackets. Elsewhere they may be half of a mistyped address.
  const hasStrayWords = !text.includes('<') && text.split(/[\s;,]+/).some((part) => !/@|^(?:|\/|&|and|or)$/.test(part));
  if (written.length === 0 || hasStrayWords || addresses.includes(undefined)) {
    throw new CellProblem(`${quoted(cell)} is not an email address, such as name@example.com.`);
  }
  return addresses.filter((address) => address !== undefined);
}

/** A spreadsheet program takes a phone number for a number, and drops its 0 or its plus sign. */
export function readPhone(cell: Cell): string {
  const text = normaliseText(cell).replace(/^(\d+)\.0+$/, '$1');
  if (/^\d[.,]\d+e\+?\d+$/i.test(text)) {
    throw new CellProblem(`${quoted(cell)} has lost some digits. Format the column as text, and enter it again.`);
  }
  if (/^44[1-9]\d{8,9}$/.test(text)) return `+${text}`;
  return /^[1-9]\d{8,9}$/.test(text) ? `0${text}` : text;
}

export function readPostcode(cell: Cell): string {
  const postcode = tidyPostcode(normaliseText(cell).slice(0, 40));
  const problem = postcodeProblem(postcode);
  if (problem) throw new CellProblem(`${quoted(cell)} cannot be used. ${problem}`);
  return postcode;
}

const NO_CREDIT =
  /^(?:c\.?o\.?d\.?|(?:cash|pay(?:ment)?) on delivery|on delivery|cash|card|none|no credit|pro[ -]?forma|prepaid|(?:due )?on receipt|immediate)$/;
const MONTH_END = /\b(?:eom|(?:the )?end of (?:the )?month|month end)\b/;

/** Null is for a client who gets no credit. */
export function readTerms(cell: Cell): Terms | null {
  const text = normaliseText(cell).toLowerCase();
  if (NO_CREDIT.test(text)) return null;
  const kind = MONTH_END.test(text) ? 'end_of_month' : 'days';
  const rest = text
    .replace(MONTH_END, ' ')
    .replace(/(?<![a-z])(?:nett?|days?|d|plus|from|after|invoice|date)(?![a-z])|[+,]/g, ' ')
    .trim();
  const days = rest === '' && kind === 'end_of_month' ? 0 : Number(/^(\d{1,3})(?:\.0+)?$/.exec(rest)?.[1]);
  if (days <= MAX_TERMS_DAYS) return days === 0 && kind === 'days' ? null : { kind, days };
  throw new CellProblem(
    `${quoted(cell)} is not terms such as “30 days”, “End of month plus 30 days” or “Pay on delivery”.`,
  );
}
