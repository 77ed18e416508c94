import { z } from 'zod';
import { lockVariants, moveStock } from '#lib/catalog/stock.ts';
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
import { orderReply } from './schemas.ts';
import { discardUndoWindow, takenStock } from './undo-window.ts';
import { UNDO_DISPATCH_MINUTES } from './vocabulary.ts';

type Taken = z.output<typeof takenStock>;

/** Gives what the dispatch took from stock, or throws the reason why it has to stand. */
async function requireUndoable(tx: Transaction, order: OrderRecord, dispatchedAt: Date): Promise<Taken> {
  const refuse = (why: string): AppError =>
    new AppError('wrong_state', `The dispatch of order ${order.number} cannot be undone: ${why}.`);
  const orderId = order.id;
  if (order.deliveredAt) throw refuse('it has been delivered');
  if (order.receivedAt) throw refuse('the hub has received it');
  // A refund decides what it does to stock and deposits by whether the beer had left when it was asked for.
  if (await tx.refund.count({ where: { orderId, createdAt: { gte: dispatchedAt } } }))
    throw refuse('it has had a refund since');
  if (await tx.document.count({ where: { orderId, issuedAt: { gte: dispatchedAt } } }))
    throw refuse('its invoice has been issued');
  const undoable = await tx.undoableDispatch.findUnique({ where: { orderId } });
  if (!undoable) throw refuse('the buyer has been told');
  if (undoable.until <= now()) throw refuse(`that is possible for only ${UNDO_DISPATCH_MINUTES} minutes`);
  return takenStock.parse(undoable.taken);
}

async function putStockBack(tx: Transaction, orderId: string, taken: Taken, dispatchedAt: Date): Promise<void> {
  const variantIds = taken.map(({ variantId }) => variantId);
  await lockVariants(tx, variantIds);
  // The beer never left, so a count made since the dispatch, by hand or by Breww, already includes it.
  const recounted = await tx.variant.findMany({
    where: { id: { in: variantIds }, stockSetAt: { gte: dispatchedAt } },
    select: { id: true },
  });
  await moveStock(
    tx,
    taken.map((move) => (recounted.some((variant) => variant.id === move.variantId) ? { ...move, stock: 0 } : move)),
  );
  const parts = JSON.stringify(taken);
  await tx.$executeRaw`
    UPDATE "OrderLine" l SET "committedQuantity" = part.committed
    FROM jsonb_to_recordset(${parts}::jsonb) AS part("variantId" uuid, committed int)
    WHERE l."orderId" = ${orderId}::uuid AND l."variantId" = part."variantId"`;
  // A sync since the dispatch has noted these units as still to be recorded in Breww.
  await tx.$executeRaw`
    UPDATE "BrewwVariantLink" link SET unrecorded = greatest(0, link.unrecorded - part.committed)
    FROM jsonb_to_recordset(${parts}::jsonb) AS part("variantId" uuid, committed int)
    WHERE link."variantId" = part."variantId" AND link."countedAt" >= ${dispatchedAt}`;
}

export const undoDispatch = defineOperation({
  route: 'DELETE /orders/:orderId/dispatch',
  summary: 'Undo marking an order as dispatched',
  description:
    'Possible until the order’s `undoDispatchUntil`. The beer is in stock and set aside again, and the buyer is ' +
    'never emailed. 409 once it has been delivered, received by a hub or refunded. Repeating the request is harmless.',
  access: orderManager,
  input: z.object({ orderId: id }),
  output: orderReply,
  async run({ input: { orderId }, actor }) {
    await withLockedOrder(orderId, async (tx, order) => {
      if (!order.dispatchedAt) return;
      const taken = await requireUndoable(tx, order, order.dispatchedAt);
      await putStockBack(tx, orderId, taken, order.dispatchedAt);
      await discardUndoWindow(tx, orderId);
      await tx.order.updateMany({ where: { id: orderId }, data: { dispatchStatus: 'waiting', dispatchedAt: null } });
      await tx.orderEvent.updateMany({ where: { orderId, type: 'dispatched' }, data: { staffOnly: true } });
      await recordOrderEvent(tx, order, dispatchUndone, actor.name);
    });
    return { order: await viewOrder(orderId, 'brewery') };
  },
});
