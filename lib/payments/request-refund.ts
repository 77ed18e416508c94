import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import type { Refund, RefundLine } from '#prisma/client/client.ts';
import { feeShareOf } from './fee-share.ts';
import { isPaidOut, type PaymentRecord } from './payment-record.ts';
import { requestAction } from './request-action.ts';

export interface NewRefund
  extends
    Pick<Refund, 'origin' | 'amountMinor'>,
    Partial<Pick<Refund, 'reason' | 'restock' | 'idempotencyKey' | 'requestHash'>> {
  lines?: Pick<RefundLine, 'orderLineId' | 'quantity' | 'depositQuantity'>[];
}

/**
 * Stripe can reverse the transfer along with the refund only while the two have kept in step. After a failed
 * refund, a reversal by hand or a skipped transfer they have not, and the brewery's share is taken back by a follow-up instead.
 */
async function transferIsInStep(tx: Transaction, payment: PaymentRecord): Promise<boolean> {
  if (payment.refunds.some((refund) => refund.stripeRefundId && refund.status === 'failed')) return false;
  if (payment.disputes.some((dispute) => dispute.recoverMinor > 0)) return false;
  const entries = await tx.ledgerEntry.findMany({
    where: { orderId: payment.orderId, kind: { in: ['transfer', 'reversal'] } },
  });
  const reversedMinor = sumOf(entries, ({ kind, amountMinor }) => (kind === 'reversal' ? amountMinor : 0));
  const refundedMinor = sumOf(payment.refunds.filter(isPaidOut), (refund) => refund.amountMinor);
  return entries.some(({ kind }) => kind === 'transfer') && reversedMinor <= refundedMinor;
}

/** The order is locked, and the amount has been checked against what is left. */
export async function requestRefund(
  tx: Transaction,
  payment: PaymentRecord,
  { lines = [], ...refund }: NewRefund,
): Promise<Refund> {
  const { orderId, paymentIntentId } = payment;
  if (!paymentIntentId) throw new Error(`Order ${orderId} has no payment to refund.`);
  const created = await tx.refund.create({
    data: {
      ...refund,
      orderId,
      feeShareMinor: feeShareOf(payment, refund.amountMinor),
      lines: { createMany: { data: lines } },
      createdAt: now(),
    },
  });
  await requestAction(tx, orderId, {
    kind: 'refund',
    target: paymentIntentId,
    amountMinor: refund.amountMinor,
    reverseTransfer: await transferIsInStep(tx, payment),
    causeId: created.id,
  });
  return created;
}
