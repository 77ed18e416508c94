// "Mark dispatched" takes effect at once, but nobody is emailed until the time to undo it is over.
import { z } from 'zod';
import { lockVariants } from '#lib/catalog/stock.ts';
import { fromNow, MINUTE } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { shipped } from './notifications/progress.ts';
import type { OrderRecord } from './order-record.ts';
import { sendOrderEmails } from './record-order-event.ts';
import { UNDO_DISPATCH_MINUTES } from './vocabulary.ts';

/** What a dispatch took from each variant. `stock` is less than `committed` if the brewery had counted too few. */
export const takenStock = z.array(z.object({ variantId: z.string(), committed: z.int(), stock: z.int() }));
export type TakenStock = z.output<typeof takenStock>;

/** Call this just before the order's beer leaves the count. */
export async function openUndoWindow(tx: Transaction, { id: orderId, lines }: OrderRecord): Promise<void> {
  const variantIds = lines.map((line) => line.variantId);
  await lockVariants(tx, variantIds);
  const variants = await tx.variant.findMany({ where: { id: { in: variantIds } }, select: { id: true, stock: true } });
  const counts = new Map(variants.map(({ id, stock }) => [id, stock]));
  const taken: TakenStock = lines.map(({ variantId, committedQuantity }) => ({
    variantId,
    committed: committedQuantity,
    stock: Math.min(committedQuantity, counts.get(variantId) ?? 0),
  }));
  await tx.undoableDispatch.create({ data: { orderId, taken, until: fromNow(UNDO_DISPATCH_MINUTES * MINUTE) } });
}

/** Closes the window and emails nobody. It says whether one was open. The order must be locked. */
export async function discardUndoWindow(tx: Transaction, orderId: string): Promise<boolean> {
  return (await tx.undoableDispatch.deleteMany({ where: { orderId } })).count > 0;
}

/** Makes a dispatch final, and sends the emails that were waiting for that. The order must be locked. */
export async function closeUndoWindow(tx: Transaction, order: OrderRecord): Promise<void> {
  if (order.dispatchStatus !== 'dispatched') return;
  if (await discardUndoWindow(tx, order.id)) await sendOrderEmails(tx, order, shipped(order, 'dispatched'));
}
