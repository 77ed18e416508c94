import { z } from 'zod';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import type { Reconciliation } from '#prisma/client/client.ts';
import { checkAccounts } from './check-accounts.ts';
import { paymentProblems, readOpenPayments } from './check-payments.ts';
import { checkSubscriptions } from './check-subscriptions.ts';
import { overdueDeliveries } from './overdue-deliveries.ts';
import { problem, type Problem } from './problem.ts';
import { READ_EVERYTHING, staggeredReadPlan, unreadable } from './read-plan.ts';
import { handleLateEvents, recoverEvents } from './recover-events.ts';
import { repairDerivedData } from './repair-derived-data.ts';
import { unknownHolds } from './unknown-holds.ts';

const MAX_PROBLEMS = 500;
const STRIPE_KEEPS_EVENTS = 30 * DAY;

const EVENTS_MISSED: Problem = {
  kind: 'events_missed',
  message:
    'The last run was over 30 days ago, and Stripe keeps events no longer. Older refunds and disputes may be missing.',
};

/**
 * Repairs whatever lost events left behind, and records what it could not. It is safe to run at any time, and twice at
 * once. It reads every open payment and subscriber, unless `isScheduled` lets it rely on Stripe's list of events.
 */
export async function reconcile({ isScheduled = false } = {}): Promise<Reconciliation> {
  const startedAt = now();
  const last = await db().reconciliation.findFirst({ orderBy: { startedAt: 'desc' } });
  const lastProblems = z.array(problem).parse(last?.problems ?? []);
  const problems = last && last.startedAt < fromNow(-STRIPE_KEEPS_EVENTS) ? [EVENTS_MISSED] : [];
  const events = await recoverEvents(last?.eventCursor ?? null).catch((error: unknown) => {
    problems.push(unreadable('The list of events', error));
    return null;
  });
  const hasEveryEvent = problems.length === 0;
  const plan =
    isScheduled && last && hasEveryEvent ? staggeredReadPlan(last.startedAt, startedAt, lastProblems) : READ_EVERYTHING;

  const payments = await readOpenPayments(plan);
  if (events) await handleLateEvents(events.recoveredIds);
  problems.push(
    ...(await paymentProblems(payments)),
    ...(await unknownHolds(events, lastProblems, plan)),
    ...(await checkAccounts(plan)),
    ...(await overdueDeliveries()),
    ...(await checkSubscriptions(plan)),
    ...(await repairDerivedData()),
  );
  return db().reconciliation.create({
    data: {
      startedAt,
      finishedAt: now(),
      ordersChecked: payments.checked,
      ordersRepaired: payments.repaired,
      eventCursor: events?.cursor ?? last?.eventCursor,
      eventsRecovered: events?.recoveredIds.length ?? 0,
      problems: problems.slice(0, MAX_PROBLEMS),
    },
  });
}

export const reconcileJob = defineJob({
  name: 'reconcile',
  schedule: '*/10 * * * *',
  payload: z.object({}),
  async run() {
    if (config().stripe) await reconcile({ isScheduled: true });
    else await repairDerivedData();
  },
});
