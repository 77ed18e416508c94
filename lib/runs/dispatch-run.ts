import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { shipLockedOrder } from '#lib/orders/dispatch-order.ts';
import { isSold } from '#lib/orders/states.ts';
import type { Run } from '#prisma/client/client.ts';
import { runManager } from './access.ts';
import { cargoOf } from './cargo.ts';
import { lockStop } from './lock-stop.ts';
import { viewRun } from './present.ts';
import { withLockedRun } from './run-record.ts';
import { runWithRefusals, type Refusal } from './schemas.ts';

async function dispatchStop(tx: Transaction, run: Run, stopId: string, actorName: string): Promise<void> {
  const { stop, orders, own } = await lockStop(tx, run, stopId);
  if (stop.status !== 'pending') return;
  const undecided = orders.find((order) => order.status !== 'cancelled' && !isSold(order));
  if (undecided) {
    const { businessName, team } = undecided;
    throw new AppError(
      'wrong_state',
      `The group order for ${businessName} is still waiting for ${team.name} to accept.`,
    );
  }
  if (own && cargoOf(own).length > 0) await shipLockedOrder(tx, own, 'dispatched', actorName);
  if (!run.dispatchedAt) await tx.run.update({ where: { id: run.id }, data: { dispatchedAt: now() } });
}

export const dispatchRun = defineOperation({
  route: 'POST /runs/:runId/dispatch',
  summary: 'Dispatch the orders of a run',
  description:
    'One that cannot go is listed in `refused`, and stops no other. A van over its weight limit is not refused, ' +
    'because the weight is an estimate. Repeating the request dispatches only what is left.',
  access: runManager,
  rateLimit: [RATES.runChanges],
  input: z.object({ runId: id }),
  output: runWithRefusals,
  async run({ input: { runId }, actor }) {
    const stops = await db().runStop.findMany({ where: { runId, status: 'pending' }, orderBy: { position: 'asc' } });
    const refused: Refusal[] = [];
    // Each has its own transaction, so a long run never keeps a checkout waiting for its beers.
    for (const stop of stops) {
      try {
        await withLockedRun(runId, (tx, run) => dispatchStop(tx, run, stop.id, actor.name));
      } catch (error) {
        if (!(error instanceof AppError)) throw error;
        // A stop that was taken off meanwhile is no fault.
        if (error.code !== 'not_found')
          refused.push({ id: stop.orderId ?? stop.groupOrderId ?? stop.id, message: error.message });
      }
    }
    const { run } = await viewRun(runId);
    if (run.status === 'planned')
      throw new AppError('wrong_state', refused.map(({ message }) => message).join(' ') || 'This run has no stops.');
    return { run, refused };
  },
});
