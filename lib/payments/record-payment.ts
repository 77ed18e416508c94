import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { sha256 } from '#lib/core/text.ts';
import type { Dispute, PaymentAction, Refund } from '#prisma/client/client.ts';
import type { ActionStatus } from '#prisma/client/enums.ts';
import { recordOwed } from './brewery-shares.ts';
import { feeShareOf } from './fee-share.ts';
import { bookLedger } from './ledger.ts';
import { isSentToCard, keptMinor, loadPayment, refundKeysOf, type PaymentRecord } from './payment-record.ts';
import type { PaymentSnapshot } from './snapshot.ts';

export interface PaymentChanges {
  payment: PaymentRecord;
  refunds: { refund: Refund; before: Refund | undefined }[];
  /** These disputes have opened or closed, need another answer, or now cost the brewery more. */
  disputes: Dispute[];
}

export function hashOf(snapshot: PaymentSnapshot): string {
  return sha256(JSON.stringify(snapshot));
}

/** An action is done when Stripe shows its result, and never because a call returned. */
function actionStatusAtStripe(action: PaymentAction, snapshot: PaymentSnapshot): ActionStatus {
  const { state, refunds, transfers, hubPayouts, fee } = snapshot;
  if (action.kind === 'capture' || action.kind === 'cancel') {
    if (state === (action.kind === 'capture' ? 'captured' : 'released')) return 'done';
    return state === 'captured' || state === 'released' ? 'dropped' : action.status;
  }
  const movements = [
    ...refunds,
    ...transfers,
    ...hubPayouts,
    ...transfers.flatMap((one) => one.reversals),
    ...(fee?.refunds ?? []),
  ];
  return movements.some(({ actionId }) => actionId === action.id) ? 'done' : action.status;
}

async function recordActions(tx: Transaction, payment: PaymentRecord, snapshot: PaymentSnapshot): Promise<void> {
  for (const action of payment.actions) {
    const status = actionStatusAtStripe(action, snapshot);
    if (status === action.status) continue;
    await tx.paymentAction.updateMany({ where: { id: action.id }, data: { status, finishedAt: now() } });
  }
}

async function recordRefunds(
  tx: Transaction,
  payment: PaymentRecord,
  snapshot: PaymentSnapshot,
): Promise<PaymentChanges['refunds']> {
  const changes: PaymentChanges['refunds'] = [];
  const unmatched = new Map(payment.refunds.filter((one) => !one.stripeRefundId).map((one) => [one.id, one]));
  for (const { id: stripeRefundId, actionId, amountMinor, status, waitingFor, failureReason } of snapshot.refunds) {
    const causeId = payment.actions.find((action) => action.id === actionId)?.causeId ?? '';
    const known = payment.refunds.find((one) => one.stripeRefundId === stripeRefundId) ?? unmatched.get(causeId);
    if (known) unmatched.delete(known.id);
    if (known?.stripeRefundId && known.status === status && known.waitingFor === waitingFor) continue;
    const data = { stripeRefundId, amountMinor, status, waitingFor, failureReason };
    const refund = known
      ? await tx.refund.update({ where: { id: known.id }, data })
      : await tx.refund.create({ data: { ...data, ...refundKeysOf(payment), origin: 'stripe', createdAt: now() } });
    changes.push({ refund, before: known });
  }
  return changes;
}

/** A lost dispute costs a brewery no more than it has kept from the payment, which grows if a refund later fails. */
function recoveryOf(
  payment: PaymentRecord,
  disputedMinor: number,
  known: Dispute | undefined,
): Pick<Dispute, 'recoverMinor' | 'feeShareMinor'> {
  const soFar = known?.outcome === 'lost' ? known : { recoverMinor: 0, feeShareMinor: 0 };
  const moreMinor = Math.min(disputedMinor - soFar.recoverMinor, keptMinor(payment));
  return {
    recoverMinor: soFar.recoverMinor + moreMinor,
    feeShareMinor: soFar.feeShareMinor + feeShareOf(payment, moreMinor),
  };
}

async function recordDisputes(tx: Transaction, paymentId: string, snapshot: PaymentSnapshot): Promise<Dispute[]> {
  const changes: Dispute[] = [];
  for (const { id: stripeDisputeId, withdrawals, ...facts } of snapshot.disputes) {
    const payment = await loadPayment(tx, paymentId);
    const known = payment.disputes.find((one) => one.stripeDisputeId === stripeDisputeId);
    const data = { ...facts, ...(facts.outcome === 'lost' && recoveryOf(payment, facts.amountMinor, known)) };
    const dispute = await tx.dispute.upsert({
      where: { stripeDisputeId },
      create: { ...data, stripeDisputeId, paymentId, createdAt: now() },
      update: data,
    });
    const needsNewAnswer = known?.status !== dispute.status && dispute.status.endsWith('needs_response');
    if (needsNewAnswer || known?.outcome !== dispute.outcome || known.recoverMinor !== dispute.recoverMinor)
      changes.push(dispute);
  }
  return changes;
}

/** Brings the payment, its actions, refunds, disputes and ledger into line with Stripe. Its owner is locked. */
export async function recordPayment(
  tx: Transaction,
  before: PaymentRecord,
  snapshot: PaymentSnapshot,
): Promise<PaymentChanges> {
  const where = { id: before.id };
  const snapshotHash = hashOf(snapshot);
  await tx.payment.updateMany({
    where,
    data: {
      state: snapshot.state,
      chargeId: snapshot.chargeId,
      card: snapshot.card,
      declineMessage: snapshot.declineMessage,
      capturedMinor: snapshot.capturedMinor,
      stripeFeeMinor: snapshot.stripeFeeMinor ?? undefined,
      feeMinor: Math.max(0, (snapshot.fee?.amountMinor ?? 0) - before.hubShareMinor),
      refundedMinor: sumOf(snapshot.refunds.filter(isSentToCard), (refund) => refund.amountMinor),
      snapshotHash,
      version: before.version + (snapshotHash === before.snapshotHash ? 0 : 1),
    },
  });
  await recordActions(tx, before, snapshot);
  const refunds = await recordRefunds(tx, before, snapshot);
  const disputes = await recordDisputes(tx, before.id, snapshot);
  const recorded = await loadPayment(tx, before.id);
  const payment = await recordOwed(tx, recorded, snapshot);
  await bookLedger(tx, payment, snapshot);
  return { payment, refunds, disputes };
}
