import { formatMoney, plural } from '#lib/core/format.ts';

export interface RefundAmounts {
  amountMinor: number;
  creditMinor: number;
}

/** Gives words for a button, such as "refund £30.00 and credit £25.00", or nothing if no money would move. */
function moneyBack({ amountMinor, creditMinor }: RefundAmounts): string {
  return [
    amountMinor > creditMinor && `refund ${formatMoney(amountMinor - creditMinor)}`,
    creditMinor > 0 && `credit ${formatMoney(creditMinor)}`,
  ]
    .filter(Boolean)
    .join(' and ');
}

export const refundLabel = (amounts: RefundAmounts): string =>
  moneyBack(amounts).replace(/^./, (letter) => letter.toUpperCase());

export const confirmLabel = (amounts: RefundAmounts): string =>
  amounts.amountMinor > 0 ? `Confirm and ${moneyBack(amounts)}` : 'Confirm';

export const timeOut = (days: number): string => (days <= 0 ? 'Since today' : plural(days, 'day'));
