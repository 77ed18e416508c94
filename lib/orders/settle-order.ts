import { now, SECOND } from '#lib/core/clock.ts';
import { waitAtMost } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { requestAction, settlement } from '#lib/payments/request-action.ts';
import { sendAction } from '#lib/payments/send-action.ts';
import type { PaymentAction } from '#prisma/client/client.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { cancelLockedOrder } from './cancel.ts';
import { refundChanged } from './notifications/money-back.ts';
import { withLockedOrder } from './order-record.ts';
import { syncOrder, syncOrderJob } from './sync-order.ts';

const USER_PATIENCE = 6 * SECOND;
const MAX_STEPS = 100;

/** Stripe said no, and a read since then has shown no result. */
function recordRefusal({ id, orderId }: PaymentAction, reason: string): Promise<void> {
  return withLockedOrder(orderId, async (tx, order) => {
    const action = order.payment.actions.find((one) => one.id === id && one.status === 'pending');
    if (!action) return;
    await tx.paymentAction.update({ where: { id }, data: { status: 'failed', lastError: reason, finishedAt: now() } });
    // Stripe refuses a refund whose reversal the brewery's balance cannot cover. A buyer who should never have been
    // charged does not wait for that: the platform pays now, and a follow-up takes the brewery's share when it can.
    const isOwed = order.payment.refunds.some(
      (refund) => refund.id === action.causeId && refund.origin === 'automatic',
    );
    if (isOwed && action.reverseTransfer) {
      const { kind, target, amountMinor, causeId } = action;
      return requestAction(tx, orderId, { kind, target, amountMinor, causeId });
    }
    if (action.kind === 'capture' && order.status === 'accepted') await cancelLockedOrder(tx, order, 'capture_refused');
    if (action.kind === 'refund' && action.causeId) {
      const refund = await tx.refund.update({
        where: { id: action.causeId },
        data: { status: 'failed', failureReason: reason },
      });
      await recordOrderEvent(tx, order, refundChanged(order, refund, 'requested'));
    }
    // Follow-ups that were waiting behind this action are planned by the next read, which must not be lost.
    await enqueue(tx, syncOrderJob, { orderId });
  });
}

/** Makes an order's pending calls to Stripe, oldest first, until none is left. Throws while an outcome is unknown. */
export async function settleOrder(orderId: string): Promise<void> {
  for (let step = 0; step < MAX_STEPS; step++) {
    const action = await db().paymentAction.findFirst({
      where: { orderId, status: 'pending' },
      orderBy: { id: 'asc' },
    });
    if (!action) return;
    // An earlier try may have worked without our hearing of it, so look before trying again.
    if (action.tries > 0) await syncOrder(orderId);
    const refusal = await sendAction(action);
    await syncOrder(orderId);
    if (refusal) await recordRefusal(action, refusal);
  }
  throw new Error(`Order ${orderId} still has calls pending at Stripe.`);
}

/** Settles while a user waits. If Stripe is slow or down, the order reads as still confirming, and the job finishes. */
export function settleForUser(orderId: string): Promise<void> {
  const settling = settleOrder(orderId).catch((err: unknown) =>
    log.warn({ err, orderId }, 'left to the settlement job'),
  );
  return waitAtMost(USER_PATIENCE, settling);
}

export const settleOrderJob = defineJob({ ...settlement, run: ({ orderId }) => settleOrder(orderId) });
