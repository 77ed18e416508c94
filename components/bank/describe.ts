import type { BankLineView } from '#lib/bank/schemas.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';

const MAX_LISTED = 4;

export function listNumbers(numbers: string[]): string {
  const rest = numbers.length - MAX_LISTED;
  return numbers.slice(0, MAX_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Tells one line from another, in a dialog or in a button's name. */
export function describeLine({ amountMinor, date, text }: BankLineView): string {
  return `${formatMoney(amountMinor)} on ${formatDate(date, 'UTC')}${text && `, “${text}”`}`;
}
