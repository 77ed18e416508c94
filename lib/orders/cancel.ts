import type { Transaction } from '#lib/core/db.ts';
import { requestAction } from '#lib/payments/request-action.ts';
import type { CancelReason } from '#prisma/client/enums.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { cancelled, leftDeclined } from './notifications/progress.ts';
import { moveOrder, type OrderRecord } from './order-record.ts';
import { allCommitted, uncommit } from './order-stock.ts';

/** Cancels a locked order: frees its stock, asks Stripe to let go of the card, and tells both sides. */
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
  await uncommit(tx, allCommitted(order.lines), 'released');
  const { paymentIntentId, state } = order.payment;
  if (paymentIntentId && (state === 'unpaid' || state === 'held')) {
    await requestAction(tx, order.id, { kind: 'cancel', target: paymentIntentId });
  }
  // The timeline is asked, because Stripe forgets a decline as soon as another card is tried.
  const wasDeclined =
    reason === 'unpaid' && (await tx.orderEvent.count({ where: { orderId: order.id, type: 'declined' } })) > 0;
  await recordOrderEvent(tx, order, wasDeclined ? leftDeclined(order) : cancelled(order, reason, by.comment), by.name);
  return order;
}
