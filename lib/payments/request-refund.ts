import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { Refund, RefundLine } from '#prisma/client/client.ts';
import { feeShareOf } from './fee-share.ts';
import { hasOpenChargeback, refundKeysOf, type PaymentRecord } from './payment-record.ts';
import { enqueueSettlement } from './request-action.ts';
import { whyRefundFailed } from './vocabulary.ts';

export const MAX_REFUNDS = 100;

export interface NewRefund
  extends
    Pick<Refund, 'origin' | 'amountMinor'>,
    Partial<Pick<Refund, 'reason' | 'restock' | 'idempotencyKey' | 'requestHash'>> {
  lines?: Pick<RefundLine, 'orderLineId' | 'quantity' | 'depositQuantity'>[];
}

export function requireUndisputed(payment: PaymentRecord): void {
  if (!hasOpenChargeback(payment)) return;
  throw new AppError(
    'wrong_state',
    'This payment is being disputed, so it cannot be refunded until the dispute closes.',
  );
}

/**
 * Records a refund with the job that will make it. Its calls are planned later, once the brewery's balance has been read.
 * The payment's owner must be locked, and the amount checked against what is left.
 */
export async function requestRefund(
  tx: Transaction,
  payment: PaymentRecord,
  { lines = [], ...refund }: NewRefund,
): Promise<Refund> {
  const created = await tx.refund.create({
    data: {
      ...refund,
      ...refundKeysOf(payment),
      feeShareMinor: feeShareOf(payment, refund.amountMinor),
      lines: { createMany: { data: lines } },
      createdAt: now(),
    },
  });
  await enqueueSettlement(tx, payment.id);
  return created;
}

/** Finds the refund that the same request has made before. */
export function earlierRefund(
  refunds: Refund[],
  { idempotencyKey, requestHash }: { idempotencyKey: string; requestHash: string },
): Refund | undefined {
  const earlier = refunds.find((one) => one.idempotencyKey === idempotencyKey);
  if (earlier && earlier.requestHash !== requestHash)
    throw new AppError('conflict', 'That Idempotency-Key was used for a different refund.');
  return earlier;
}

/** Picks out the refund that was just requested, and throws if it has already failed. */
export function requireMade<One extends Pick<Refund, 'id' | 'status' | 'failureReason'>>(
  refunds: One[],
  id: string,
): One {
  const made = refunds.find((one) => one.id === id);
  if (!made) throw new Error(`Refund ${id} is not on its payment.`);
  if (made.status === 'failed') throw new AppError('conflict', `The refund failed. ${whyRefundFailed(made)}`);
  return made;
}
