import { z } from 'zod';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { retryWaitingCalls } from '#lib/payments/settle-payment.ts';
import { syncBeforeGivingUp } from '#lib/payments/sync-payment.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { cancelLockedOrder } from './cancel.ts';
import { reminded } from './notifications/progress.ts';
import { withLockedOrder } from './order-record.ts';
import { withOrderAsOwner } from './order-payment.ts';
import { closeUndoWindow } from './undo-window.ts';

const REMINDER_LEAD = DAY;
const AT_ONCE = 4;

/** Reads Stripe before an unpaid order is cancelled, in case the card was held and its event was lost. It never throws. */
export function syncUnpaid(orderId: string): Promise<void> {
  return syncBeforeGivingUp(withOrderAsOwner, orderId);
}

export async function expireUnpaid(orderId: string): Promise<void> {
  await syncUnpaid(orderId);
  await withLockedOrder(orderId, async (tx, order) => {
    if (order.status === 'pending') await cancelLockedOrder(tx, order, 'unpaid');
  });
}

function expireUnanswered(orderId: string): Promise<void> {
  return withLockedOrder(orderId, async (tx, order) => {
    if (order.status === 'review') await cancelLockedOrder(tx, order, 'deadline');
  });
}

function remind(orderId: string): Promise<void> {
  return withLockedOrder(orderId, async (tx, order) => {
    if (order.status !== 'review' || order.remindedAt) return;
    await tx.order.updateMany({ where: { id: orderId }, data: { remindedAt: now() } });
    await recordOrderEvent(tx, order, reminded(order));
  });
}

function tellOfDispatch(orderId: string): Promise<void> {
  return withLockedOrder(orderId, async (tx, order) => {
    // It may have been undone and dispatched again since it was found.
    if (await tx.undoableDispatch.count({ where: { orderId, until: { lte: now() } } }))
      await closeUndoWindow(tx, order);
  });
}

async function forOrders(where: Prisma.OrderWhereInput, work: (orderId: string) => Promise<void>): Promise<void> {
  const orders = await db().order.findMany({ where, select: { id: true } });
  const failures = await forEachSettled(orders, AT_ONCE, ({ id }) => work(id));
  for (const { item, error } of failures) log.error({ err: error, orderId: item.id }, 'could not act on a deadline');
}

/** Cancels what suspended breweries have not yet accepted, and what suspended buyers have not yet paid for. */
export function cancelSuspendedOrders(): Promise<void> {
  const where = {
    status: { in: ['pending', 'review'] },
    OR: [{ team: { standing: 'suspended' } }, { status: 'pending', buyer: { suspendedAt: { not: null } } }],
  } satisfies Prisma.OrderWhereInput;
  return forOrders(where, (id) =>
    withLockedOrder(id, async (tx, order) => {
      if (await tx.order.count({ where: { id, ...where } })) await cancelLockedOrder(tx, order, 'suspended');
    }),
  );
}

// This job queries for overdue orders instead of setting a timer for each, so no deadline is lost and a restored
// backup catches up.
export const enforceDeadlines = defineJob({
  name: 'enforce-deadlines',
  schedule: '* * * * *',
  payload: z.object({}),
  async run() {
    await cancelSuspendedOrders();
    await forOrders({ status: 'review', acceptBy: { lte: now() } }, expireUnanswered);
    await forOrders({ status: 'review', remindedAt: null, acceptBy: { lte: fromNow(REMINDER_LEAD) } }, remind);
    await forOrders({ undoableDispatch: { until: { lte: now() } } }, tellOfDispatch);
    await retryWaitingCalls();
    await forOrders({ status: 'pending', checkout: { payBy: { lte: now() } } }, expireUnpaid);
  },
});
