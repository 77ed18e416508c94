import { DAY, HOUR } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { wasJustRefused } from '#lib/payments/follow-up-transfers.ts';
import type { PaymentOwner } from '#lib/payments/payment-owner.ts';
import { hasPendingAction } from '#lib/payments/payment-record.ts';
import { settlePayment } from '#lib/payments/settle-payment.ts';
import { syncPayment } from '#lib/payments/sync-payment.ts';
import { loadOwner, withAnyOwner } from '#lib/settlement/any-payment.ts';
import { openPaymentIds, placeOf, problemsOf } from './open-payments.ts';
import type { Problem } from './problem.ts';
import { READS_AT_ONCE, unreadable, type ReadPlan } from './read-plan.ts';

interface PaymentsRead {
  checked: number;
  repaired: number;
  /** This maps a payment's id to the reasons why it could not be read. */
  unread: Map<string, Problem[]>;
}

/**
 * Changes at Stripe arrive as events, so only a payment with an unfinished call of ours needs reading more than daily.
 */
function needsReading(owner: PaymentOwner, plan: ReadPlan): boolean {
  const { actions } = owner.payment;
  const kinds = problemsOf(owner).map(({ kind }) => kind);
  const isRetryDue = kinds.includes('refused_call') && !actions.some((call) => wasJustRefused(owner.payment, call));
  return (
    hasPendingAction(owner.payment) ||
    isRetryDue ||
    plan.isDue(owner.payment.id, kinds.includes('missing_transfer') ? HOUR : DAY)
  );
}

export async function readOpenPayments(plan: ReadPlan): Promise<PaymentsRead> {
  const read: PaymentsRead = { checked: 0, repaired: 0, unread: new Map() };
  const failures = await forEachSettled(await openPaymentIds(), READS_AT_ONCE, async (id) => {
    if (!needsReading(await loadOwner(id), plan)) return read.unread.set(id, plan.leftUnread(id));
    read.checked++;
    if (await syncPayment(withAnyOwner, id)) read.repaired++;
    await settlePayment(withAnyOwner, id);
  });
  for (const { item, error } of failures) read.unread.set(item, [unreadable('The payment', error)]);
  return read;
}

/**
 * Problems are worked out from our own records, so every run lists them whether or not it read the payment from Stripe.
 */
export async function paymentProblems({ unread }: PaymentsRead): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const id of await openPaymentIds()) {
    const owner = await loadOwner(id);
    const found = problemsOf(owner);
    const failures = (unread.get(id) ?? []).map((one) => ({ ...one, ...placeOf(owner) }));
    problems.push(...(found.length > 0 ? found : failures));
  }
  return problems;
}
