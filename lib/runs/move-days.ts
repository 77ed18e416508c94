import { z } from 'zod';
import type { Actor } from '#lib/core/caller.ts';
import type { Transaction } from '#lib/core/db.ts';
import { countUse, requireUsesLeft } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { lockOrders } from '#lib/orders/lock-orders.ts';
import { moveLockedOrder } from '#lib/orders/move-delivery-day.ts';
import type { Run } from '#prisma/client/client.ts';

export const moveDays = z
  .boolean()
  .default(false)
  .describe('Orders that are due on another day move to the run’s, and their buyers are emailed');

/** Gives a locked run's day to its orders, or to some of them. An undated order stays undated. */
type MoveOrders = (tx: Transaction, run: Run, orderIds?: string[]) => Promise<void>;

/** Gives `work` a way to move orders, which does nothing unless it is wanted. Each move counts against the email limit. */
export async function withDayMoves<T>(
  actor: Actor,
  isWanted: boolean,
  work: (move: MoveOrders) => Promise<T>,
): Promise<T> {
  if (!isWanted) return work(async () => undefined);
  await requireUsesLeft([[RATES.dayMoves, actor.id]]);
  let moved = 0;
  const result = await work(async (tx, { id: runId, date }, orderIds) => {
    const onRun = await tx.order.findMany({
      where: { id: orderIds && { in: orderIds }, runStops: { some: { runId, kind: 'order', status: 'pending' } } },
      select: { id: true },
    });
    const ids = onRun.map(({ id }) => id);
    const toMove = (await lockOrders(tx, ids)).filter(
      ({ deliveryDate, dispatchStatus }) => deliveryDate && deliveryDate !== date && dispatchStatus === 'waiting',
    );
    for (const order of toMove) await moveLockedOrder(tx, order, { deliveryDate: date }, actor.name);
    moved = toMove.length;
  });
  // The moves have been made, so reaching the limit refuses only the next request.
  await Promise.allSettled(Array.from({ length: moved }, () => countUse(RATES.dayMoves, actor.id)));
  return result;
}
