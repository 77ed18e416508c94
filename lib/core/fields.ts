import { z } from 'zod';
import { formatMoney } from './format.ts';
import { MAX_PAYMENT_MINOR } from './money.ts';

export const id = z
  .guid({ error: (issue) => (issue.input === undefined ? undefined : 'Must be a UUID.') })
  .toLowerCase();

/** Accepts several ids in a query string. */
export function idList(max: number): z.ZodString {
  return z
    .string()
    .refine(
      (text) => z.array(id).max(max).safeParse(text.split(',')).success,
      `Must be at most ${max} ids, with commas between them.`,
    );
}

const ONE_LINE = /^[^\p{Cc}\u2028\u2029]*$/u;

export function oneLine(max: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(max)
    .refine((value) => ONE_LINE.test(value), 'Must be on one line, without control characters.');
}

/** Accepts a required name or label, on one line. */
export function line(max: number): z.ZodString {
  return oneLine(max).min(1);
}

type Clearable = z.ZodOptional<z.ZodPipe<z.ZodNullable<z.ZodString>, z.ZodTransform<string | null, string | null>>>;

/** Accepts optional text for an edit. Leaving the field out keeps its value, and null or empty text clears it. */
export function clearable(text: z.ZodString): Clearable {
  return text
    .nullable()
    .transform((value) => value || null)
    .optional();
}

export function optionalLine(max: number): Clearable {
  return clearable(oneLine(max));
}

export function optionalText(max: number): Clearable {
  return clearable(z.string().trim().max(max));
}

const isEmail = (value: string): boolean => z.regexes.html5Email.test(value) && /@.+\./.test(value);
const emailText = z.string().trim().toLowerCase().max(254).meta({ format: 'email' });
const EMAIL_MESSAGE = 'Enter an email address, such as name@example.com.';

export const email = emailText.refine(isEmail, EMAIL_MESSAGE);
export const optionalEmail = clearable(emailText.refine((value) => !value || isEmail(value), EMAIL_MESSAGE));

export const hexColour = z.string().regex(/^#[0-9a-fA-F]{6}$/, 'Must be a colour such as #C8741A.');

export function money(maxMinor: number = MAX_PAYMENT_MINOR, minMinor: number = 0): z.ZodNumber {
  return z
    .int()
    .min(minMinor, minMinor === 0 ? 'Cannot be negative.' : `Must be at least ${formatMoney(minMinor)}.`)
    .max(maxMinor, `Must be at most ${formatMoney(maxMinor)}.`);
}

/** This accepts a day such as 2026-12-18. */
export const calendarDate = z.iso
  .date('Must be a date such as 2026-12-18.')
  .refine((date) => date >= '1970' && date < '3000', 'Must be between the years 1970 and 2999.');

/** PostgreSQL writes a time in JSON in this form, such as 2026-12-18T09:30:00.5+00:00. */
export type JsonTime = `${number}-${number}-${number}T${string}`;

// Text is reshaped without making a Date, because those Dates would add a tenth to the time that a page of orders
// takes.
function toIso(time: Date | JsonTime): string {
  if (typeof time !== 'string') return time.toISOString();
  if (!time.endsWith('+00:00')) return new Date(time).toISOString();
  return `${time.slice(0, 19)}.${time.slice(20, -6).padEnd(3, '0').slice(0, 3)}Z`;
}

/** Use this for a time in an output. It turns a Date or a JsonTime into ISO 8601. */
export const time = z.transform(toIso).pipe(z.string().meta({ format: 'date-time' }));
