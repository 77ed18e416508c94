import { lockVariants, moveStock } from '#lib/catalog/stock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { isPromised, lostToDisputesMinor, type PaymentRecord } from '#lib/payments/payment-record.ts';
import type { PaymentChanges } from '#lib/payments/record-payment.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { disputeChanged, tellOperatorOfDispute } from './notifications/disputes.ts';
import { alertOfWaitingRefund } from './notifications/operator.ts';
import { nothingToDispatch } from './notifications/progress.ts';
import { refundChanged } from './notifications/refunds.ts';
import { loadOrder, type OrderRecord } from './order-record.ts';
import { allCommitted, recordWriteOffs, releaseCommittedStock } from './order-stock.ts';
import { refundedUnits } from './refunded-units.ts';
import { closeUndoWindow } from './undo-window.ts';

type RefundRecord = PaymentRecord['refunds'][number];

/**
 * Restocks a refund's units. Those already returned are left out, so that repeating a failed refund restocks nothing
 * twice.
 */
async function returnUnits(tx: Transaction, order: OrderRecord, refund: RefundRecord): Promise<void> {
  const soFar = order.payment.refunds.filter((other) => isPromised(other) && other.id <= refund.id);
  const parts = order.lines
    .map((line) => ({ line, quantity: refundedUnits(soFar, line.id).quantity - line.returnedQuantity }))
    .filter(({ quantity }) => quantity > 0);
  for (const { line, quantity } of parts) {
    await tx.orderLine.updateMany({ where: { id: line.id }, data: { returnedQuantity: { increment: quantity } } });
  }
  if (order.dispatchStatus === 'waiting') {
    if (!refund.restock) await recordWriteOffs(tx, order, refund, parts);
    await releaseCommittedStock(tx, parts, refund.restock ? 'released' : 'gone');
  } else if (order.dispatchStatus !== 'cancelled' && refund.restock) {
    await moveStock(
      tx,
      parts.map(({ line, quantity }) => ({ variantId: line.variantId, stock: quantity })),
    );
  }
}

export async function cancelDispatch(tx: Transaction, order: OrderRecord): Promise<void> {
  await releaseCommittedStock(tx, allCommitted(order.lines), 'released');
  await tx.order.updateMany({ where: { id: order.id }, data: { dispatchStatus: 'cancelled' } });
  await recordOrderEvent(tx, order, nothingToDispatch);
}

async function updateStock(tx: Transaction, order: OrderRecord): Promise<void> {
  const { payment } = order;
  const promised = payment.refunds.filter(isPromised);
  await lockVariants(
    tx,
    order.lines.map((line) => line.variantId),
  );
  let current = order;
  for (const refund of promised.filter((one) => one.lines.some((line) => line.quantity > 0))) {
    await returnUnits(tx, current, refund);
    current = await loadOrder(order.id, tx);
  }
  // This comes last, because it puts back on sale whatever the refunds did not write off.
  const givenBackMinor = sumOf(promised, (refund) => refund.amountMinor) + lostToDisputesMinor(payment);
  const isNothingLeft =
    givenBackMinor >= payment.capturedMinor || current.lines.every((line) => line.committedQuantity === 0);
  if (order.dispatchStatus === 'waiting' && isNothingLeft) await cancelDispatch(tx, current);
}

/** Sends the notifications for changed refunds and disputes, and updates stock to match. */
export async function applyRefundsAndDisputes(
  tx: Transaction,
  order: OrderRecord,
  changes: Pick<PaymentChanges, 'refunds' | 'disputes'>,
): Promise<void> {
  // What follows treats the beer as gone, so its dispatch can no longer be taken back.
  if (changes.refunds.length + changes.disputes.length > 0) await closeUndoWindow(tx, order);
  for (const { refund, before } of changes.refunds) {
    await recordOrderEvent(tx, order, refundChanged(order, refund, before));
  }
  for (const dispute of changes.disputes) {
    await recordOrderEvent(tx, order, disputeChanged(order, dispute));
    await tellOperatorOfDispute(tx, order, dispute);
  }
  if (order.status === 'paid' && changes.refunds.length + changes.disputes.length > 0) await updateStock(tx, order);
  for (const { refund } of changes.refunds) if (refund.waitingFor) await alertOfWaitingRefund(tx, order, refund);
}
