import { sumOf } from '#lib/core/money.ts';
import type { Order } from '#lib/orders/schemas.ts';

/** Splits what has gone back to the card, because paying back a deposit is the normal end of a sale and not a refund. */
export function refundedAmounts({ payment, refunds }: Order): { depositsMinor: number; otherMinor: number } {
  const sent = refunds.filter(({ status, delayed }) => status === 'succeeded' || (status === 'pending' && !delayed));
  const depositsMinor = sumOf(sent, (refund) => (refund.forEmpties ? refund.amountMinor : 0));
  return { depositsMinor, otherMinor: payment.refundedMinor - depositsMinor };
}
