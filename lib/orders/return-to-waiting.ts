import { lockVariants, moveStock } from '#lib/catalog/stock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { uncountContainers } from './count-containers.ts';
import type { OrderRecord } from './order-record.ts';
import { discardUndoWindow, takenStock, type TakenStock } from './undo-window.ts';

/** Finds the variants whose stock has been set, since the dispatch, to a count that includes the order's beer. */
async function alreadyCounted(tx: Transaction, ids: string[], since: Date, neverLeft: boolean): Promise<string[]> {
  // A count by hand misses beer that is out on a van. Breww's includes it until the brewer records it there.
  const variants = await tx.variant.findMany({
    where: { id: { in: ids }, stockSetAt: { gte: since }, ...(!neverLeft && { brewwLink: { isNot: null } }) },
    select: { id: true },
  });
  return variants.map(({ id }) => id);
}

function unrefunded({ lines }: OrderRecord): TakenStock {
  return lines.map(({ variantId, quantity, returnedQuantity }) => {
    const units = quantity - returnedQuantity;
    return { variantId, committed: units, stock: units };
  });
}

/**
 * Puts a locked, dispatched order back to `waiting`, with its beer in stock and set aside for it again. The caller
 * records why on the timeline, and must know that some of the order is still unrefunded.
 */
export async function returnToWaiting(tx: Transaction, order: OrderRecord): Promise<void> {
  const { id: orderId, dispatchStatus, dispatchedAt } = order;
  if (dispatchStatus !== 'dispatched' || !dispatchedAt) throw new Error(`Order ${orderId} is not on its way.`);
  const undoable = await tx.undoableDispatch.findUnique({ where: { orderId } });
  const taken = undoable ? takenStock.parse(undoable.taken) : unrefunded(order);
  const variantIds = taken.map(({ variantId }) => variantId);
  await lockVariants(tx, variantIds);
  const counted = await alreadyCounted(tx, variantIds, dispatchedAt, undoable !== null);
  await moveStock(
    tx,
    taken.map((move) => (counted.includes(move.variantId) ? { ...move, stock: 0 } : move)),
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
  await uncountContainers(tx, order);
  await discardUndoWindow(tx, orderId);
  await tx.order.updateMany({ where: { id: orderId }, data: { dispatchStatus: 'waiting', dispatchedAt: null } });
}
