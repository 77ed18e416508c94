import { share, sumOf } from '#lib/core/money.ts';
import { isActiveRefund, type PaymentRecord } from './payment-record.ts';

/**
 * The part of the fee that goes back to the brewery when it gives back this amount.
 * Worked out on the running total, so the last penny of the payment returns the last penny of the fee.
 */
export function feeShareOf(payment: PaymentRecord, amountMinor: number): number {
  const earlier = [
    ...payment.refunds.filter((refund) => refund.origin !== 'stripe' && isActiveRefund(refund)),
    ...payment.disputes
      .filter((dispute) => dispute.outcome === 'lost')
      .map((dispute) => ({ ...dispute, amountMinor: dispute.recoverMinor })),
  ];
  const givenBack = sumOf(earlier, (one) => one.amountMinor) + amountMinor;
  const due = share(payment.feeMinor, givenBack, payment.capturedMinor) - sumOf(earlier, (one) => one.feeShareMinor);
  return Math.min(amountMinor, Math.max(0, due));
}
