import type { Transaction } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import type { CancelReason } from '#prisma/client/enums.ts';
import { paying } from './paying/payment-method.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { cancelled, expiredAfterDecline } from './notifications/progress.ts';
import { moveOrder, type OrderRecord } from './order-record.ts';
import { allCommitted, releaseCommittedStock } from './order-stock.ts';
import { isAbandoned, partAbandoned } from './shared-delivery/rules.ts';

/** Cancels a locked order. It frees the stock, lets go of any hold on a card, and emails both sides. */
export async function cancelLockedOrder<Cancelled extends OrderRecord>(
  tx: Transaction,
  locked: Cancelled,
  reason: CancelReason,
  by: { name?: string; comment?: string | null } = {},
): Promise<Cancelled> {
  const order = await moveOrder(tx, locked, 'cancelled', { cancelReason: reason, dispatchStatus: 'cancelled' });
  await releaseCommittedStock(tx, allCommitted(order.lines), 'released');
  const aboutMoney = await paying(order).release(tx);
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
    wasDeclined ? expiredAfterDecline(order) : cancelled(order, reason, { comment: by.comment, aboutMoney }),
    by.name,
  );
  return order;
}
