import { fromNow, MINUTE, now, SECOND } from '#lib/core/clock.ts';
import { waitAtMost } from '#lib/core/concurrency.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { discardReplacedJobs } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { enqueueDebtRecovery } from './debts/debt-account.ts';
import { PLATFORM_PAYMENTS } from './follow-up-transfers.ts';
import { alertOfRefusedPayment } from './notices/operator.ts';
import type { PaymentOwner, WithLockedOwner } from './payment-owner.ts';
import { enqueueSettlement, enqueueSync, settlement } from './request-action.ts';
import { sendAction } from './send-action.ts';
import { syncPayment } from './sync-payment.ts';
import { failRefund } from './unsent-refunds.ts';

const USER_WAIT_LIMIT = 6 * SECOND;
const MAX_STEPS = 100;

/** Matches the refunds that Stripe does not have yet, and that are not known to be waiting for funds. */
const UNPLANNED_REFUND = { status: 'requested', waitingFor: null } as const;

/** Marks a call as failed. Stripe has refused it, and a read since then has shown no result. */
async function recordRefusal(tx: Transaction, owner: PaymentOwner, id: string, reason: string): Promise<void> {
  const { payment } = owner;
  const action = payment.actions.find((one) => one.id === id && one.status === 'pending');
  if (!action) return;
  await tx.paymentAction.update({ where: { id }, data: { status: 'failed', lastError: reason, finishedAt: now() } });
  if (action.kind === 'capture') await owner.onCaptureRefused(tx);
  if (PLATFORM_PAYMENTS.includes(action.kind)) await alertOfRefusedPayment(tx, owner, action, reason);
  // Stripe names no error code for a balance that cannot cover a refund's reversal. So whatever the reason,
  // a refund that asked for a reversal stays requested, and is planned again without one.
  const refund = payment.refunds.find((one) => one.id === action.causeId);
  if (action.kind === 'refund' && refund && !action.reverseTransfer) await failRefund(tx, owner, refund, reason);
  // The calls that were waiting behind this one are planned by the next sync, which a crash must not lose.
  else await enqueueSync(tx, payment.id);
  await enqueueDebtRecovery(tx, [payment.teamId]);
}

/** Makes a payment's calls to Stripe, oldest first, until none is left. Throws while an outcome is unknown. */
export async function settlePayment(withOwner: WithLockedOwner, paymentId: string): Promise<void> {
  const sync = (): Promise<boolean> => syncPayment(withOwner, paymentId);
  let isPlanned = false;
  for (let step = 0; step < MAX_STEPS; step++) {
    const action = await db().paymentAction.findFirst({
      where: { paymentId, status: 'pending' },
      orderBy: { id: 'asc' },
    });
    if (!action) {
      if (isPlanned || !(await db().refund.count({ where: { paymentId, ...UNPLANNED_REFUND } }))) return;
      await sync();
      isPlanned = true;
      continue;
    }
    // An earlier try may have worked without our hearing of it, so look before trying again.
    if (action.tries > 0) await sync();
    const refusal = await sendAction(action);
    await sync();
    if (refusal) await withOwner(paymentId, (tx, owner) => recordRefusal(tx, owner, action.id, refusal));
    isPlanned = false;
  }
  throw new Error(`Payment ${paymentId} still has calls pending at Stripe.`);
}

/** Settles a payment while a user waits. If Stripe is slow or down this returns early, and the job finishes the work. */
export function settleWhileWaiting(withOwner: WithLockedOwner, paymentId: string): Promise<void> {
  const settling = settlePayment(withOwner, paymentId).catch((err: unknown) =>
    log.warn({ err, paymentId }, 'left to the settlement job'),
  );
  return waitAtMost(USER_WAIT_LIMIT, settling);
}

/** The queue's backoff grows to hours, which a capture or a refund cannot wait, so this is called each minute. */
export async function retryWaitingCalls(): Promise<void> {
  const [createdAt, select] = [{ lte: fromNow(-MINUTE) }, { paymentId: true } as const];
  const waiting = [
    ...(await db().paymentAction.findMany({ where: { status: 'pending', createdAt }, select })),
    ...(await db().refund.findMany({ where: { ...UNPLANNED_REFUND, createdAt }, select })),
  ];
  for (const id of new Set(waiting.flatMap(({ paymentId }) => paymentId ?? []))) await enqueueSettlement(db(), id);
  await discardReplacedJobs(db(), settlement);
}
