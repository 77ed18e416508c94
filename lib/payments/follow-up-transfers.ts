import { fromNow, HOUR } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import type { PaymentAction } from '#prisma/client/client.ts';
import { isPaidOut, type PaymentRecord } from './payment-record.ts';
import { requestAction, type NewAction } from './request-action.ts';
import type { Movement, PaymentSnapshot } from './snapshot.ts';

const RETRY_REFUSED_AFTER = HOUR;
const FOLLOW_UPS: PaymentAction['kind'][] = ['reversal', 'fee_refund', 'transfer', 'hub_payout'];

/** Money that went back to the buyer out of the platform's balance, and that the brewery is to bear. */
interface Debt {
  causeId: string;
  amountMinor: number;
  feeShareMinor: number;
  reversedByStripeMinor: number;
  /** False once the refund has failed or the dispute has been overturned. */
  isOwed: boolean;
}

const total = (movements: Pick<Movement, 'amountMinor'>[]): number => sumOf(movements, (one) => one.amountMinor);

// A refund made in Stripe's dashboard is booked as it was made: whoever made it chose who bears it.
function debtsOf(payment: PaymentRecord, snapshot: PaymentSnapshot): Debt[] {
  const refunds = payment.refunds
    .filter((refund) => refund.origin !== 'stripe' && refund.stripeRefundId)
    .map((refund) => ({
      causeId: refund.id,
      amountMinor: refund.amountMinor,
      feeShareMinor: refund.feeShareMinor,
      reversedByStripeMinor: snapshot.refunds.find(({ id }) => id === refund.stripeRefundId)?.reversedMinor ?? 0,
      isOwed: isPaidOut(refund),
    }));
  const disputes = payment.disputes.map((dispute) => ({
    causeId: dispute.id,
    amountMinor: dispute.recoverMinor,
    feeShareMinor: dispute.feeShareMinor,
    reversedByStripeMinor: 0,
    isOwed: dispute.outcome === 'lost',
  }));
  // The hub's share was taken as part of the fee, so it goes back as a share of the fee with nothing to reverse.
  const hubShare = {
    causeId: payment.orderId,
    amountMinor: 0,
    feeShareMinor: payment.hubShareMinor,
    reversedByStripeMinor: 0,
    isOwed: true,
  };
  return [...refunds, ...disputes, ...(payment.calledOff ? [hubShare] : [])];
}

/** The hub's share is part of Stripe's application fee, but no refund or dispute may draw on it. */
function feeLeftFor({ causeId }: Debt, payment: PaymentRecord, fee: PaymentSnapshot['fee']): number {
  if (!fee) return 0;
  const leftMinor = fee.amountMinor - total(fee.refunds);
  if (causeId === payment.orderId) return leftMinor;
  const hubShareReturned = payment.actions.filter(
    (action) => action.causeId === payment.orderId && action.status === 'done',
  );
  return Math.max(0, leftMinor - payment.hubShareMinor + total(hubShareReturned));
}

function nextStep(debt: Debt, payment: PaymentRecord, { fee, transfers }: PaymentSnapshot): NewAction | null {
  const { causeId } = debt;
  const done = payment.actions.filter((action) => action.causeId === causeId && action.status === 'done');
  const moved = (kind: PaymentAction['kind']): number => total(done.filter((action) => action.kind === kind));
  const borneMinor = debt.reversedByStripeMinor + moved('reversal') - moved('fee_refund') - moved('transfer');
  if (!debt.isOwed) {
    return borneMinor > 0 ? { kind: 'transfer', target: payment.destination, amountMinor: borneMinor, causeId } : null;
  }
  // Where the fee has already gone back, the brewery's share of it comes off the reversal instead.
  const feeDueMinor = Math.min(debt.feeShareMinor - moved('fee_refund'), feeLeftFor(debt, payment, fee));
  const shortMinor = debt.amountMinor - debt.feeShareMinor + feeDueMinor - borneMinor;
  const source = transfers.find((transfer) => transfer.amountMinor > total(transfer.reversals));
  if (shortMinor > 0 && source) {
    const amountMinor = Math.min(shortMinor, source.amountMinor - total(source.reversals));
    return { kind: 'reversal', target: source.id, amountMinor, causeId };
  }
  return fee && feeDueMinor > 0 ? { kind: 'fee_refund', target: fee.id, amountMinor: feeDueMinor, causeId } : null;
}

function isTryAt(action: PaymentAction, { kind, causeId = null }: NewAction): boolean {
  return action.kind === kind && action.causeId === causeId;
}

/** So that a refusal is asked again every hour, and not in a loop. */
export function wasJustRefused(payment: PaymentRecord, step: NewAction): boolean {
  return payment.actions.some(
    (action) =>
      action.status === 'failed' &&
      isTryAt(action, step) &&
      (action.finishedAt ?? action.createdAt) > fromNow(-RETRY_REFUSED_AFTER),
  );
}

/** The hub's payout, until it has been made. */
export function hubPayoutOf({ hubDestination, hubPayoutMinor, actions }: PaymentRecord): NewAction | null {
  const isMade = actions.some(({ kind, status }) => kind === 'hub_payout' && status !== 'failed');
  return hubDestination && hubPayoutMinor > 0 && !isMade
    ? { kind: 'hub_payout', target: hubDestination, amountMinor: hubPayoutMinor }
    : null;
}

/** The next movement for each thing that is not square between the platform, the brewery and the hub. */
function stepsDue(payment: PaymentRecord, snapshot: PaymentSnapshot): NewAction[] {
  // What is owed to the brewery goes first, since a later reversal may have to draw on it.
  const debts = debtsOf(payment, snapshot).toSorted((a, b) => Number(a.isOwed) - Number(b.isOwed));
  const steps = [...debts.map((debt) => nextStep(debt, payment, snapshot)), hubPayoutOf(payment)];
  return steps.filter((step) => step !== null);
}

/** Requests the first movement that is due. A refused one stays `failed` only while it is still due. No action is pending. */
export async function planFollowUpTransfer(
  tx: Transaction,
  payment: PaymentRecord,
  snapshot: PaymentSnapshot,
): Promise<void> {
  const due = stepsDue(payment, snapshot);
  const refused = payment.actions.filter(({ kind, status }) => status === 'failed' && FOLLOW_UPS.includes(kind));
  for (const action of refused) {
    if (due.some((step) => isTryAt(action, step))) continue;
    await tx.paymentAction.updateMany({ where: { id: action.id }, data: { status: 'dropped' } });
  }
  const next = due.find((step) => !wasJustRefused(payment, step));
  if (next) await requestAction(tx, payment.orderId, next);
}
