import type { Transaction } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { requestAction } from '#lib/payments/request-action.ts';
import type { CancelReason } from '#prisma/client/enums.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { cancelled, expiredAfterDecline } from './notifications/progress.ts';
import { moveOrder, type OrderRecord } from './order-record.ts';
import { allCommitted, releaseCommittedStock } from './order-stock.ts';
import { isAbandoned, partAbandoned } from './shared-delivery/rules.ts';

/** Cancels a locked order. It frees the stock, asks Stripe to release the hold, and emails both sides. */
export async function cancelLockedOrder(
  tx: Transaction,
  locked: OrderRecord,
  reason: CancelReason,
  by: { name?: string; comment?: string | null } = {},
): Promise<OrderRecord> {
  const order = await moveOrder(tx, locked, 'cancelled', {
    cancelReason: reason,
    dispatchStatus: 'cancelled',
    payment: { update: { calledOff: true } },
  });
  await releaseCommittedStock(tx, allCommitted(order.lines), 'released');
  const { paymentIntentId, state } = order.payment;
  if (paymentIntentId && (state === 'unpaid' || state === 'held')) {
    await requestAction(tx, order.id, { kind: 'cancel', target: paymentIntentId });
  }
  const { groupOrderId } = order;
  if (groupOrderId && isAbandoned(order)) await enqueue(tx, partAbandoned, { groupOrderId });
  // Declines are looked up in the timeline, because Stripe forgets one as soon as another card is tried.
  const wasDeclined =
    reason === 'unpaid' &&
    !order.placedAt &&
    (await tx.orderEvent.count({ where: { orderId: order.id, type: 'declined' } })) > 0;
  await recordOrderEvent(
    tx,
    order,
    wasDeclined ? expiredAfterDecline(order) : cancelled(order, reason, by.comment),
    by.name,
  );
  return order;
}
