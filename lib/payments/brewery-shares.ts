import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import type { PaymentAction, Refund } from '#prisma/client/client.ts';
import type { PaymentRecord } from './payment-record.ts';
import type { NewAction } from './request-action.ts';
import type { Movement, PaymentSnapshot } from './snapshot.ts';

/** What a brewery is to bear of one refund or dispute, and how much of that has moved so far. */
export interface BreweryShare {
  causeId: string;
  /**
   * - `unsent`: the refund has not been asked of Stripe, or is being asked for together with its reversal.
   * - `awaiting_reversal`: the refund is pending, and Stripe may still make the reversal that it asked for.
   * - `due`: the platform has paid the buyer, or has undertaken to.
   * - `void`: the refund failed or the dispute was not lost, so the brewery is to bear nothing.
   */
  stage: 'unsent' | 'awaiting_reversal' | 'due' | 'void';
  amountMinor: number;
  feeShareMinor: number;
  /** Reversals, less the transfers that gave them back. */
  reversedMinor: number;
  feeReturnedMinor: number;
}

export const totalOf = (movements: Pick<Movement, 'amountMinor'>[]): number =>
  sumOf(movements, (one) => one.amountMinor);

function movedFor(
  causeId: string,
  { actions }: PaymentRecord,
  reversedByStripeMinor = 0,
): Pick<BreweryShare, 'causeId' | 'reversedMinor' | 'feeReturnedMinor'> {
  const done = actions.filter((action) => action.causeId === causeId && action.status === 'done');
  const moved = (kind: PaymentAction['kind']): number => totalOf(done.filter((action) => action.kind === kind));
  return {
    causeId,
    reversedMinor: reversedByStripeMinor + moved('reversal') - moved('transfer'),
    feeReturnedMinor: moved('fee_refund'),
  };
}

/** The call that makes a refund, unless there has been none or Stripe refused it. */
export function callFor(refund: Refund, { actions }: PaymentRecord): PaymentAction | undefined {
  return actions.find(({ kind, causeId, status }) => kind === 'refund' && causeId === refund.id && status !== 'failed');
}

function stageOf(refund: Refund, call: PaymentAction | undefined, isReversed: boolean): BreweryShare['stage'] {
  if (refund.status === 'failed') return 'void';
  if (refund.status === 'requested') return !call || call.reverseTransfer ? 'unsent' : 'due';
  return refund.status === 'pending' && call?.reverseTransfer && !isReversed ? 'awaiting_reversal' : 'due';
}

export function shareOfRefund(refund: Refund, payment: PaymentRecord, reversedByStripeMinor = 0): BreweryShare {
  return {
    ...movedFor(refund.id, payment, reversedByStripeMinor),
    stage: stageOf(refund, callFor(refund, payment), reversedByStripeMinor > 0),
    amountMinor: refund.amountMinor,
    feeShareMinor: refund.feeShareMinor,
  };
}

export function sharesOf(payment: PaymentRecord, snapshot: PaymentSnapshot): BreweryShare[] {
  // A refund made in Stripe's dashboard is booked as it was made, because whoever made it chose who bears it.
  const refunds = payment.refunds
    .filter((refund) => refund.origin !== 'stripe')
    .map((refund) =>
      shareOfRefund(refund, payment, snapshot.refunds.find(({ id }) => id === refund.stripeRefundId)?.reversedMinor),
    );
  const disputes = payment.disputes.map((dispute): BreweryShare => ({
    ...movedFor(dispute.id, payment),
    stage: dispute.outcome === 'lost' ? 'due' : 'void',
    amountMinor: dispute.recoverMinor,
    feeShareMinor: dispute.feeShareMinor,
  }));
  // The hub's share was taken as part of the fee, so it goes back as a share of the fee with nothing to reverse.
  const hubShare: BreweryShare = {
    ...movedFor(payment.id, payment),
    stage: 'due',
    amountMinor: 0,
    feeShareMinor: payment.hubShareMinor,
  };
  return [...refunds, ...disputes, ...(payment.calledOff ? [hubShare] : [])];
}

/** What the brewery has still to pay, after its part of the fee. It is negative when the platform is to pay. */
export function netDueMinor(share: BreweryShare): number {
  const borneMinor = share.reversedMinor - share.feeReturnedMinor;
  return (share.stage === 'void' ? 0 : share.amountMinor - share.feeShareMinor) - borneMinor;
}

/** The part of the fee that has still to go back, as far as Stripe has any left to return. */
export function feeDueMinor(share: BreweryShare, payment: PaymentRecord, { fee }: PaymentSnapshot): number {
  if (!fee || share.stage === 'void') return 0;
  // The hub's share is part of Stripe's application fee, but no refund or dispute may draw on it.
  const reservedMinor =
    share.causeId === payment.id ? 0 : payment.hubShareMinor - movedFor(payment.id, payment).feeReturnedMinor;
  const leftMinor = fee.amountMinor - totalOf(fee.refunds) - reservedMinor;
  return Math.max(0, Math.min(share.feeShareMinor - share.feeReturnedMinor, leftMinor));
}

/** What was taken from the brewery and must be given back: for a void share, or by a reversal that Stripe made late. */
export function overpaidMinor(share: BreweryShare): number {
  return Math.max(0, share.stage === 'void' ? -netDueMinor(share) : share.reversedMinor - share.amountMinor);
}

const unreversedMinor = (transfer: PaymentSnapshot['transfers'][number]): number =>
  transfer.amountMinor - totalOf(transfer.reversals);

/** A reversal of up to this amount, from the first of the payment's transfers that has anything left. */
export function reversalFor({ causeId }: BreweryShare, mostMinor: number, snapshot: PaymentSnapshot): NewAction | null {
  const source = snapshot.transfers.find((transfer) => unreversedMinor(transfer) > 0);
  if (!source || mostMinor <= 0) return null;
  return { kind: 'reversal', target: source.id, amountMinor: Math.min(mostMinor, unreversedMinor(source)), causeId };
}

/** Stores what the brewery owes on a locked payment. That is never more than its transfers can still give back. */
export async function recordOwed(
  tx: Transaction,
  payment: PaymentRecord,
  snapshot: PaymentSnapshot,
): Promise<PaymentRecord> {
  const shares = sharesOf(payment, snapshot).filter(({ stage }) => stage !== 'unsent');
  const owedMinor = Math.min(
    sumOf(shares, (share) => Math.max(0, netDueMinor(share))),
    sumOf(snapshot.transfers, unreversedMinor) + sumOf(shares, overpaidMinor),
  );
  if (owedMinor === payment.owedMinor) return payment;
  await tx.payment.updateMany({ where: { id: payment.id }, data: { owedMinor } });
  return { ...payment, owedMinor };
}
