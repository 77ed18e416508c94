import { z } from 'zod';
import { recordCollection } from '#lib/clients/empties/record-collection.ts';
import { hasAny } from '#lib/clients/empties/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { completeAsHub } from '#lib/groups/orders/complete-group-order.ts';
import { requireOpen } from '#lib/groups/orders/lock.ts';
import { shipLockedOrder } from '#lib/orders/dispatch-order.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { returnToWaiting } from '#lib/orders/return-to-waiting.ts';
import type { Run, RunStop } from '#prisma/client/client.ts';
import { runManager } from './access.ts';
import { cargoOf } from './cargo.ts';
import { lockStop, type LockedStop } from './lock-stop.ts';
import { deliveredRegardless, deliveryFailed, droppedOff, dropOffFailed } from './notifications.ts';
import { viewRun } from './present.ts';
import { withLockedRun } from './run-record.ts';
import { runReply, stopOutcome, type StopOutcome } from './schemas.ts';

/** A phone's clock can be wrong, so its time is kept between the planning of the run and now. */
function timeOf({ at }: StopOutcome, run: Run): Date {
  const latest = now().getTime();
  return new Date(Math.min(latest, Math.max(run.createdAt.getTime(), at ? Date.parse(at) : latest)));
}

/** A stop only moves forward, so a tap that arrives twice or late undoes nothing. This says whether to apply one. */
async function isNews(tx: Transaction, stop: RunStop, { status, idempotencyKey }: StopOutcome): Promise<boolean> {
  if (stop.outcomeKey === idempotencyKey) return false;
  if (stop.status === 'done' && (stop.outcomeKey || status === 'failed'))
    throw new AppError('conflict', 'Someone has already marked this stop as made.');
  if (status === 'failed') return stop.status === 'pending';
  const { orderId, groupOrderId } = stop;
  const isOvertaken =
    stop.status !== 'pending' &&
    stop.kind !== 'empties' &&
    (await tx.runStop.count({ where: { orderId, groupOrderId, status: 'done', id: { gt: stop.id } } })) > 0;
  if (isOvertaken) throw new AppError('conflict', 'This has since been delivered on a later try.');
  return true;
}

async function deliver(tx: Transaction, run: Run, { stop, groupOrder, own }: LockedStop, by: string): Promise<void> {
  if (groupOrder) {
    if (groupOrder.hubTeam?.id !== run.teamId) throw new AppError('wrong_state', 'You are no longer its hub.');
    if (groupOrder.groupClaimStatus === 'completed') return;
    requireOpen(groupOrder);
    // The job that this enqueues pays the hub, so a driver never waits for Stripe.
    return void (await completeAsHub(tx, groupOrder, groupOrder.hubTeam));
  }
  if (!own || own.dispatchStatus === 'delivered') return;
  if (cargoOf(own).length === 0)
    throw new AppError('wrong_state', `Order ${own.number} had been cancelled or refunded in full.`);
  if (stop.kind === 'order') return shipLockedOrder(tx, own, 'delivered', by);
  await shipLockedOrder(tx, own, 'dispatched', by);
  await recordOrderEvent(tx, own, droppedOff, by);
}

/** The beer has been handed over, whatever its order says now. If the order refuses that, the stop keeps the reason. */
async function deliverOrReport(tx: Transaction, run: Run, locked: LockedStop, by: string): Promise<void> {
  await tx.$executeRaw`SAVEPOINT deliver`;
  try {
    await deliver(tx, run, locked, by);
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    await tx.$executeRaw`ROLLBACK TO SAVEPOINT deliver`;
    await tx.runStop.update({ where: { id: locked.stop.id }, data: { reason: error.message } });
    if (locked.own) await recordOrderEvent(tx, locked.own, deliveredRegardless(locked.own, error.message), by);
  }
}

/** The beer is in stock again and still set aside, and an invoice that its dispatch issued stands. */
async function bringBack(
  tx: Transaction,
  run: Run,
  locked: LockedStop,
  reason: string | null,
  by: string,
): Promise<void> {
  const carried = locked.orders.filter((order) => order.placedAt && cargoOf(order).length > 0);
  const carrier = await tx.team.findUniqueOrThrow({ where: { id: run.teamId } });
  for (const [index, order] of carried.entries()) {
    const isOwn = order === locked.own;
    if (isOwn && order.dispatchStatus === 'dispatched' && !order.receivedAt) await returnToWaiting(tx, order);
    const news =
      locked.stop.kind === 'hub_drop_off'
        ? dropOffFailed(order, reason)
        : deliveryFailed(order, { carrier, reason, tellsBuyer: index === 0 });
    await recordOrderEvent(tx, order, news, isOwn ? by : carrier.name);
  }
}

/** Records what happened at a stop of a locked run, once. `by` is the name that the order's timeline shows. */
export async function recordStop(tx: Transaction, run: Run, outcome: StopOutcome, by: string): Promise<void> {
  const { status, kegs, casks, receivedBy = null, reason = null } = outcome;
  const locked = await lockStop(tx, run, outcome.stopId);
  const { stop, own } = locked;
  const isDone = status === 'done';
  const clientId = isDone && stop.kind !== 'hub_drop_off' ? (stop.clientId ?? own?.clientId) : null;
  if (!clientId && hasAny(outcome))
    throw fieldError('kegs', 'Empties are recorded only for a visit to one of your own clients that was made.');
  if (!(await isNews(tx, stop, outcome))) return;

  const closedAt = timeOf(outcome, run);
  const words = isDone ? { receivedBy, reason: null } : { reason };
  await tx.runStop.update({
    where: { id: stop.id },
    data: {
      status,
      closedAt,
      outcomeKey: outcome.idempotencyKey,
      kegsCollected: kegs,
      casksCollected: casks,
      ...words,
    },
  });
  if (!isDone) return bringBack(tx, run, locked, reason, by);
  // The photo of a locked door is no proof of the delivery that followed.
  await tx.stopPhoto.deleteMany({ where: { stopId: stop.id } });
  await deliverOrReport(tx, run, locked, by);
  if (!clientId) return;
  // A client's other orders on this run have stops of their own, and their kegs are full too.
  const onVan = { some: { runId: run.id, status: { in: ['pending' as const, 'done' as const] } } };
  const orders = await tx.order.findMany({
    where: { clientId, OR: [{ runStops: onVan }, { groupOrder: { runStops: onVan } }] },
    select: { id: true },
  });
  const visit = { teamId: run.teamId, clientId, visitKey: stop.id, orderIds: orders.map((order) => order.id) };
  await recordCollection(tx, { ...visit, kegs, casks, collectedBy: by, collectedAt: closedAt });
}

export const OUTCOME_RULES =
  '`done` delivers the order, or completes the group order, and any empties wait for a manager to confirm them. ' +
  '`failed` puts the beer back in stock and the order back to be planned, and can still be followed by `done`. ' +
  'The same `Idempotency-Key` changes nothing more.';

export const recordRunStop = defineOperation({
  route: 'POST /runs/:runId/stops/:stopId/outcome',
  summary: 'Record what happened at a stop',
  description: OUTCOME_RULES,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: runManager,
  rateLimit: [RATES.runChanges],
  input: z.object({ runId: id, ...stopOutcome.shape }),
  output: runReply,
  async run({ input, actor }) {
    await withLockedRun(input.runId, (tx, run) => recordStop(tx, run, input, actor.name));
    return viewRun(input.runId);
  },
});
