import { share, sumOf } from '#lib/core/money.ts';
import { isActiveRefund, type PaymentRecord } from './payment-record.ts';

/**
 * Works out how much of the fee goes back to the brewery when it gives back this amount.
 * The cumulative total is rounded, so refunds that add up to the payment return exactly the whole fee.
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
