import { z } from 'zod';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { messageOf } from '#lib/core/errors.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { loadOrder } from '#lib/orders/order-record.ts';
import { settleOrder } from '#lib/orders/settle-order.ts';
import { syncOrder } from '#lib/orders/sync-order.ts';
import { syncAccount } from '#lib/payments/connect/sync-account.ts';
import { processEvent } from '#lib/webhooks/process-event.ts';
import type { Reconciliation } from '#prisma/client/client.ts';
import { openOrderIds, problemsOf } from './open-orders.ts';
import { overdueDeliveries } from './overdue-deliveries.ts';
import { problem, type Problem } from './problem.ts';
import { recoverEvents, unknownHolds } from './recover-events.ts';
import { repairDerivedData } from './repair-derived-data.ts';
import { checkSubscriber, subscribers } from './subscriptions.ts';

// Well under Stripe's rate limit, with room left for buyers.
const AT_ONCE = 4;
const MAX_PROBLEMS = 500;
const STRIPE_KEEPS_EVENTS = 30 * DAY;

function unreadable(what: string, error: unknown): Problem {
  return {
    kind: 'unreadable',
    message: `${what} could not be checked with Stripe. ${withoutSecrets(messageOf(error))}`,
  };
}

async function checkOrders(problems: Problem[]): Promise<{ ordersChecked: number; ordersRepaired: number }> {
  const orderIds = await openOrderIds();
  let ordersRepaired = 0;
  await forEachSettled(orderIds, AT_ONCE, async (orderId) => {
    let failure: Problem | undefined;
    try {
      if (await syncOrder(orderId)) ordersRepaired++;
      await settleOrder(orderId);
    } catch (error) {
      failure = unreadable('The payment', error);
    }
    const order = await loadOrder(orderId);
    const found = problemsOf(order);
    problems.push(...(found.length === 0 && failure ? [{ ...failure, orderId, orderNumber: order.number }] : found));
  });
  return { ordersChecked: orderIds.length, ordersRepaired };
}

// Stripe's list of events leaves out those of connected accounts.
async function checkAccounts(problems: Problem[]): Promise<void> {
  const teams = await db().team.findMany({
    where: { stripeAccountId: { not: null } },
    select: { name: true, stripeAccountId: true },
  });
  const failures = await forEachSettled(teams, AT_ONCE, (team) => syncAccount(team.stripeAccountId ?? ''));
  problems.push(...failures.map(({ item, error }) => unreadable(`The account of ${item.name}`, error)));
}

async function checkSubscriptions(problems: Problem[]): Promise<void> {
  const failures = await forEachSettled(await subscribers(), AT_ONCE, async (team) =>
    problems.push(...(await checkSubscriber(team))),
  );
  problems.push(...failures.map(({ item, error }) => unreadable(`The subscription of ${item.name}`, error)));
}

async function checkEvents(problems: Problem[]): Promise<{ eventCursor: number | null; eventsRecovered: number }> {
  const previous = await db().reconciliation.findFirst({ orderBy: { startedAt: 'desc' } });
  const stillListed = z
    .array(problem)
    .parse(previous?.problems ?? [])
    .filter((one) => one.paymentIntentId);
  if (previous && previous.startedAt < fromNow(-STRIPE_KEEPS_EVENTS)) {
    const message =
      'The last run was over 30 days ago, and Stripe keeps events no longer. Older refunds and disputes may be missing.';
    problems.push({ kind: 'events_missed', message });
  }
  try {
    const { cursor, recoveredIds, heldIntentIds } = await recoverEvents(previous?.eventCursor ?? null);
    // Each has a job too, which will try again if this fails.
    await forEachSettled(recoveredIds, AT_ONCE, (eventId) => processEvent.run({ eventId }));
    problems.push(...(await unknownHolds([...heldIntentIds, ...stillListed.map((one) => one.paymentIntentId ?? '')])));
    return { eventCursor: cursor, eventsRecovered: recoveredIds.length };
  } catch (error) {
    problems.push(unreadable('The list of events', error), ...stillListed);
    return { eventCursor: previous?.eventCursor ?? null, eventsRecovered: 0 };
  }
}

/** Repairs whatever lost events left behind, and records what it could not. Safe to run at any time, and twice at once. */
export async function reconcile(): Promise<Reconciliation> {
  const startedAt = now();
  const problems: Problem[] = [];
  const orders = await checkOrders(problems);
  const events = await checkEvents(problems);
  await checkAccounts(problems);
  problems.push(...(await overdueDeliveries()));
  await checkSubscriptions(problems);
  problems.push(...(await repairDerivedData()));
  return db().reconciliation.create({
    data: { startedAt, finishedAt: now(), ...orders, ...events, problems: problems.slice(0, MAX_PROBLEMS) },
  });
}

export const reconcileJob = defineJob({
  name: 'reconcile',
  schedule: '*/10 * * * *',
  payload: z.object({}),
  async run() {
    if (config().stripe) await reconcile();
    else await repairDerivedData();
  },
});
