// Only forms check these numbers. The API takes any text, because programs written for 0.1.0 may send any.
import { readText } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';

const compact = (text: string): string => text.toUpperCase().replace(/[\s\p{P}\p{Cf}]/gu, '');

/** The last two of the nine digits check the rest. Numbers issued since late 2009 add 55 to the sum. */
function hasRightCheckDigits(digits: string): boolean {
  const weighted = [...digits.slice(0, 7)].reduce((sum, digit, place) => sum + Number(digit) * (8 - place), 0);
  const total = weighted + Number(digits.slice(7, 9));
  return weighted > 0 && (total % 97 === 0 || (total + 55) % 97 === 0);
}

/** What is already stored always passes, so that the rest of its form can be saved. */
export function readVatNumber(data: FormData, stored: string | null): string {
  const typed = readText(data, 'vatNumber');
  if (!typed || typed === stored) return typed;
  const [, prefix = 'GB', digits] = /^(GB|XI)?(\d{9}|\d{12})$/.exec(compact(typed).replaceAll('O', '0')) ?? [];
  if (!digits) throw new FieldError('vatNumber', 'A UK VAT number has nine digits, with or without GB in front.');
  if (!hasRightCheckDigits(digits))
    throw new FieldError('vatNumber', 'A digit seems to be mistyped. Check it against your VAT certificate.');
  return prefix + digits;
}

export function readAwrsNumber(data: FormData, stored: string | null): string {
  const typed = readText(data, 'awrsNumber');
  if (!typed || typed === stored) return typed;
  const [, letters, digits] = /^(?:AWRS)?(?:URN)?(X[A-Z]AW)([\dO]{11})$/.exec(compact(typed)) ?? [];
  if (!letters || !digits)
    throw new FieldError('awrsNumber', 'An AWRS number has four letters and eleven digits, like XXAW 000 0012 3456.');
  return letters + digits.replaceAll('O', '0');
}
