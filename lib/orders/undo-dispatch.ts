import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { orderManager } from './access.ts';
import { dispatchUndone } from './notifications/progress.ts';
import { withLockedOrder, type OrderRecord } from './order-record.ts';
import { viewOrder } from './present.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { returnToWaiting } from './return-to-waiting.ts';
import { orderReply } from './schemas.ts';
import { UNDO_DISPATCH_MINUTES } from './vocabulary.ts';

async function requireUndoable(tx: Transaction, order: OrderRecord, dispatchedAt: Date): Promise<void> {
  const refuse = (why: string): AppError =>
    new AppError('wrong_state', `The dispatch of order ${order.number} cannot be undone: ${why}.`);
  const orderId = order.id;
  if (order.deliveredAt) throw refuse('it has been delivered');
  if (order.receivedAt) throw refuse('the hub has received it');
  // A refund decides what it does to stock and deposits by whether the beer had left when it was asked for.
  if (await tx.refund.count({ where: { orderId, createdAt: { gte: dispatchedAt } } }))
    throw refuse('it has had a refund since');
  const undoable = await tx.undoableDispatch.findUnique({ where: { orderId } });
  if (!undoable) throw refuse('the client has been told');
  if (undoable.until <= now()) throw refuse(`that is possible for only ${UNDO_DISPATCH_MINUTES} minutes`);
}

export const undoDispatch = defineOperation({
  route: 'DELETE /orders/:orderId/dispatch',
  summary: 'Undo marking an order as dispatched',
  description:
    'Possible until the order’s `undoDispatchUntil`. The beer is in stock and set aside again, and the buyer is ' +
    'never emailed. An invoice that the dispatch issued stands. 409 once it has been delivered, received by a hub or refunded. Repeating the request is harmless.',
  access: orderManager,
  input: z.object({ orderId: id }),
  output: orderReply,
  async run({ input: { orderId }, actor }) {
    await withLockedOrder(orderId, async (tx, order) => {
      if (!order.dispatchedAt) return;
      await requireUndoable(tx, order, order.dispatchedAt);
      await returnToWaiting(tx, order);
      const entry = { orderId, type: 'dispatched', at: { gte: order.dispatchedAt } };
      await tx.orderEvent.updateMany({ where: entry, data: { staffOnly: true } });
      await recordOrderEvent(tx, order, dispatchUndone, actor.name);
    });
    return { order: await viewOrder(orderId, 'brewery') };
  },
});
