import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { orderManager } from './access.ts';
import { countContainersSent } from './count-containers.ts';
import { paying } from './paying/payment-method.ts';
import { recordOrderEvent, sendOrderEmails } from './record-order-event.ts';
import { shipped } from './notifications/progress.ts';
import { withLockedOrder, type OrderRecord } from './order-record.ts';
import { allCommitted, releaseCommittedStock } from './order-stock.ts';
import { viewOrder } from './present.ts';
import { orderReply } from './schemas.ts';
import { canDispatch, isSold } from './states.ts';
import { closeUndoWindow, discardUndoWindow, openUndoWindow } from './undo-window.ts';
import { UNDO_DISPATCH_MINUTES } from './vocabulary.ts';
import { wrongState } from './wrong-state.ts';

const shippedStatus = z.enum(['dispatched', 'delivered']);

/** An order cannot be shipped if, before dispatch, all its money was refunded or lost in a dispute. */
export function isShippable(order: OrderRecord): boolean {
  if (order.dispatchStatus !== 'waiting') return order.dispatchStatus !== 'cancelled';
  return paying(order).keptMinor > 0 || order.totalMinor === 0;
}

/**
 * Marks an order as dispatched or delivered. Whichever of the two happens first takes its beer out of stock. An
 * `undoable` dispatch holds back its emails for a while. Any other call is final, and makes such a dispatch final too.
 */
export async function shipLockedOrder(
  tx: Transaction,
  order: OrderRecord,
  status: z.output<typeof shippedStatus>,
  actorName: string,
  { undoable = false }: { undoable?: boolean } = {},
): Promise<void> {
  if (!isSold(order)) throw wrongState(order, status);
  if (order.dispatchStatus === status) return undoable ? undefined : closeUndoWindow(tx, order);
  if (!isShippable(order)) {
    throw new AppError(
      'wrong_state',
      `Order ${order.number} cannot be ${status}: its money has gone back to the client, or is about to.`,
    );
  }
  if (!canDispatch(order.dispatchStatus, status)) {
    throw new AppError('wrong_state', `Order ${order.number} has already been ${order.dispatchStatus}.`);
  }
  const waits = undoable && status === 'dispatched';
  if (waits) await openUndoWindow(tx, order);
  // Beer that has arrived is no longer "on its way", so that email is dropped if it is still waiting.
  else await discardUndoWindow(tx, order.id);
  await releaseCommittedStock(tx, allCommitted(order.lines), 'gone');
  await countContainersSent(tx, order, status);
  await tx.order.updateMany({
    where: { id: order.id },
    data: {
      dispatchStatus: status,
      dispatchedAt: order.dispatchedAt ?? now(),
      deliveredAt: status === 'delivered' ? now() : null,
    },
  });
  const { type, message, ...emails } = shipped(order, status);
  await recordOrderEvent(tx, order, { type, message }, actorName);
  await paying(order).onShipped(tx, actorName);
  if (!waits) await sendOrderEmails(tx, order, emails);
}

export const dispatchOrder = defineOperation({
  route: 'PATCH /orders/:orderId/dispatch',
  summary: 'Mark an order as dispatched or delivered',
  description:
    `A dispatch can be undone for ${UNDO_DISPATCH_MINUTES} minutes, and the buyer is emailed after that. ` +
    'On account, this issues the invoice, which stands even if the dispatch is undone. ' +
    'An open dispute does not stop this, so look at the order’s `disputes` first.',
  access: orderManager,
  input: z.object({ orderId: id, status: shippedStatus }),
  output: orderReply,
  async run({ input: { orderId, status }, actor }) {
    await withLockedOrder(orderId, (tx, order) => {
      if (order.groupOrderId && status === 'delivered' && order.dispatchStatus !== 'delivered') {
        throw new AppError(
          'wrong_state',
          `Order ${order.number} is in a shared delivery, so its hub marks it delivered.`,
        );
      }
      return shipLockedOrder(tx, order, status, actor.name, { undoable: true });
    });
    return { order: await viewOrder(orderId, 'brewery') };
  },
});
