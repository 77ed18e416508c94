import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { Refund, RefundLine } from '#prisma/client/client.ts';
import { feeShareOf } from './fee-share.ts';
import type { PaymentRecord } from './payment-record.ts';
import { enqueueSettlement } from './request-action.ts';

export interface NewRefund
  extends
    Pick<Refund, 'origin' | 'amountMinor'>,
    Partial<Pick<Refund, 'reason' | 'restock' | 'idempotencyKey' | 'requestHash'>> {
  lines?: Pick<RefundLine, 'orderLineId' | 'quantity' | 'depositQuantity'>[];
}

/**
 * Records a refund with the job that will make it. Its calls are planned later, once the brewery's balance has been read.
 * The order must be locked, and the amount checked against what is left.
 */
export async function requestRefund(
  tx: Transaction,
  payment: PaymentRecord,
  { lines = [], ...refund }: NewRefund,
): Promise<Refund> {
  const { orderId } = payment;
  const created = await tx.refund.create({
    data: {
      ...refund,
      orderId,
      feeShareMinor: feeShareOf(payment, refund.amountMinor),
      lines: { createMany: { data: lines } },
      createdAt: now(),
    },
  });
  await enqueueSettlement(tx, orderId);
  return created;
}
