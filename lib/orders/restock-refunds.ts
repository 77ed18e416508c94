import { lockVariants, moveStock } from '#lib/catalog/stock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { isPromised, type RefundRecord } from '#lib/payments/payment-record.ts';
import { uncountContainers } from './count-containers.ts';
import { nothingToDispatch } from './notifications/progress.ts';
import { loadOrder, type OrderRecord } from './order-record.ts';
import { allCommitted, recordWriteOffs, releaseCommittedStock } from './order-stock.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { refundedUnits } from './refunded-units.ts';

/**
 * Restocks a refund's units. Those already returned are left out, so that repeating a failed refund restocks nothing
 * twice.
 */
async function returnUnits(tx: Transaction, order: OrderRecord, refund: RefundRecord): Promise<void> {
  const soFar = order.refunds.filter((other) => isPromised(other) && other.id <= refund.id);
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
    await uncountContainers(tx, order, parts);
  }
}

export async function cancelDispatch(tx: Transaction, order: OrderRecord): Promise<void> {
  await releaseCommittedStock(tx, allCommitted(order.lines), 'released');
  await tx.order.updateMany({ where: { id: order.id }, data: { dispatchStatus: 'cancelled' } });
  await recordOrderEvent(tx, order, nothingToDispatch);
}

/** Brings stock into line with a locked order's refunds. `saleMinor` is what the sale was worth before them. */
export async function restockRefunds(tx: Transaction, order: OrderRecord, saleMinor: number): Promise<void> {
  const promised = order.refunds.filter(isPromised);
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
  const givenBackMinor = sumOf(promised, (refund) => refund.amountMinor);
  const isNothingLeft = givenBackMinor >= saleMinor || current.lines.every((line) => line.committedQuantity === 0);
  if (order.dispatchStatus === 'waiting' && isNothingLeft) await cancelDispatch(tx, current);
}
