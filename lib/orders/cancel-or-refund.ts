import type { Transaction } from '#lib/core/db.ts';
import { enqueueSync } from '#lib/payments/request-action.ts';
import type { CancelReason } from '#prisma/client/enums.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { cancelDispatch } from './restock-refunds.ts';
import { cancelLockedOrder } from './cancel.ts';
import { calledOff } from './notifications/progress.ts';
import type { CardOrder } from './order-record.ts';

/**
 * Cancels an unpaid order. A paid one keeps its status and is marked as called off, so that the next sync refunds it
 * in full.
 */
export async function cancelOrRefundLockedOrder(
  tx: Transaction,
  order: CardOrder,
  reason: CancelReason,
): Promise<void> {
  if (order.status !== 'paid') return void (await cancelLockedOrder(tx, order, reason));
  await tx.order.update({
    where: { id: order.id },
    data: { cancelReason: reason, payment: { update: { calledOff: true } } },
  });
  await recordOrderEvent(tx, order, calledOff(order, reason));
  if (order.dispatchStatus === 'waiting') await cancelDispatch(tx, order);
  await enqueueSync(tx, order.id);
}
