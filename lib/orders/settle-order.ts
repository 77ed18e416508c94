import { now, SECOND } from '#lib/core/clock.ts';
import { waitAtMost } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { enqueueDebtRecovery } from '#lib/payments/debts/debt-account.ts';
import { PLATFORM_PAYMENTS } from '#lib/payments/follow-up-transfers.ts';
import { orderSync, settlement } from '#lib/payments/request-action.ts';
import { sendAction } from '#lib/payments/send-action.ts';
import type { PaymentAction } from '#prisma/client/client.ts';
import { cancelLockedOrder } from './cancel.ts';
import { alertOfRefusedPayment } from './notifications/operator.ts';
import { withLockedCardOrder } from './order-record.ts';
import { syncOrder } from './sync-order.ts';
import { failRefund } from './unsent-refunds.ts';

const USER_WAIT_LIMIT = 6 * SECOND;
const MAX_STEPS = 100;

/** Matches the refunds that Stripe does not have yet, and that are not known to be waiting for funds. */
export const UNPLANNED_REFUND = { status: 'requested', waitingFor: null } as const;

/** Marks a call as failed. Stripe has refused it, and a read since then has shown no result. */
function recordRefusal({ id, orderId }: PaymentAction, reason: string): Promise<void> {
  return withLockedCardOrder(orderId, async (tx, order) => {
    const action = order.payment.actions.find((one) => one.id === id && one.status === 'pending');
    if (!action) return;
    await tx.paymentAction.update({ where: { id }, data: { status: 'failed', lastError: reason, finishedAt: now() } });
    if (action.kind === 'capture' && order.status === 'accepted') await cancelLockedOrder(tx, order, 'capture_refused');
    if (PLATFORM_PAYMENTS.includes(action.kind)) await alertOfRefusedPayment(tx, order, action, reason);
    // Stripe names no error code for a balance that cannot cover a refund's reversal. So whatever the reason,
    // a refund that asked for a reversal stays requested, and is planned again without one.
    const refund = order.payment.refunds.find((one) => one.id === action.causeId);
    if (action.kind === 'refund' && refund && !action.reverseTransfer) await failRefund(tx, order, refund, reason);
    // The calls that were waiting behind this one are planned by the next sync, which a crash must not lose.
    else await enqueue(tx, orderSync, { orderId });
    await enqueueDebtRecovery(tx, [order.teamId]);
  });
}

/** Makes an order's calls to Stripe, oldest first, until none is left. Throws while an outcome is unknown. */
export async function settleOrder(orderId: string): Promise<void> {
  let isPlanned = false;
  for (let step = 0; step < MAX_STEPS; step++) {
    const action = await db().paymentAction.findFirst({
      where: { orderId, status: 'pending' },
      orderBy: { id: 'asc' },
    });
    if (!action) {
      if (isPlanned || !(await db().refund.count({ where: { orderId, ...UNPLANNED_REFUND } }))) return;
      await syncOrder(orderId);
      isPlanned = true;
      continue;
    }
    // An earlier try may have worked without our hearing of it, so look before trying again.
    if (action.tries > 0) await syncOrder(orderId);
    const refusal = await sendAction(action);
    await syncOrder(orderId);
    if (refusal) await recordRefusal(action, refusal);
    isPlanned = false;
  }
  throw new Error(`Order ${orderId} still has calls pending at Stripe.`);
}

/** Settles an order while a user waits. If Stripe is slow or down this returns early, and the job finishes the work. */
export function settleForUser(orderId: string): Promise<void> {
  const settling = settleOrder(orderId).catch((err: unknown) =>
    log.warn({ err, orderId }, 'left to the settlement job'),
  );
  return waitAtMost(USER_WAIT_LIMIT, settling);
}

export const settleOrderJob = defineJob({ ...settlement, run: ({ orderId }) => settleOrder(orderId) });
