import type { Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import type { Refund } from '#prisma/client/client.ts';
import { callFor } from './brewery-shares.ts';
import { enqueueDebtRecovery } from './debts/debt-account.ts';
import { refundChanged } from './notices/refunds.ts';
import type { PaymentOwner, PaymentSubject } from './payment-owner.ts';
import { OWN_FAILURES } from './payment-record.ts';
import { enqueueSync } from './request-action.ts';

/** Marks a refund as waiting for room under its brewery's debt limit, and tells everyone concerned. */
export async function delayRefund(tx: Transaction, owner: PaymentOwner, before: Refund): Promise<void> {
  const refund = await tx.refund.update({ where: { id: before.id }, data: { waitingFor: 'brewery_funds' } });
  await owner.onRefundDelayed(tx, { refund, before });
  await enqueueDebtRecovery(tx, [owner.team.id]);
}

/** Gives up a refund that Stripe does not have. The next sync gives back whatever was collected for it. */
export async function failRefund(
  tx: Transaction,
  subject: PaymentSubject,
  before: Refund,
  failureReason: string,
  actorName?: string,
): Promise<void> {
  const refund = await tx.refund.update({
    where: { id: before.id },
    data: { status: 'failed', waitingFor: null, failureReason },
  });
  await subject.announce(tx, refundChanged(subject, refund, before), actorName);
  await enqueueSync(tx, subject.payment.id);
}

export const refundIsNotWaiting = (): AppError =>
  new AppError('wrong_state', 'This refund is not waiting for your balance, so it cannot be cancelled.');

/** The payment's owner must be locked. Repeating this is harmless. */
export async function cancelWaitingRefund(
  tx: Transaction,
  subject: PaymentSubject,
  refundId: string,
  actorName: string,
): Promise<void> {
  const refund = subject.payment.refunds.find((one) => one.id === refundId);
  if (!refund) throw notFound('refund');
  if (refund.failureReason === OWN_FAILURES.cancelled) return;
  if (refund.origin === 'automatic') {
    throw new AppError('wrong_state', 'The client should not have been charged, so this refund cannot be cancelled.');
  }
  if (refund.waitingFor !== 'brewery_funds' || callFor(refund, subject.payment)) throw refundIsNotWaiting();
  await failRefund(tx, subject, refund, OWN_FAILURES.cancelled, actorName);
}
