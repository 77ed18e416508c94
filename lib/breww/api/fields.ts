// Breww publishes no schema, so these parsers accept whatever it is known or likely to send.
import { z } from 'zod';

function cleanText(text: string, max: number): string {
  return text
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .slice(0, max)
    .toWellFormed()
    .trim();
}

export const brewwId = z.union([z.int(), z.string().regex(/^[\w-]{1,64}$/)]).transform(String);

export function lenientText(max: number): z.ZodType<string | null> {
  return z
    .string()
    .transform((text): string | null => cleanText(text, max) || null)
    .catch(null);
}

export const lenientNumber: z.ZodType<number | null> = z
  .union([z.number(), z.string().trim().min(1).transform(Number).pipe(z.number())])
  .nullable()
  .catch(null);

export const lenientBoolean = z.boolean().catch(false);

/** Rounds half up in decimal: 1.005 × 100 is below 100.5 in binary. */
export function scaleAndRound(value: number, factor: number): number {
  return Math.round(Number((value * factor).toPrecision(12)));
}
