import type { Refund } from '#prisma/client/client.ts';
import { netDueMinor, reversalFor, shareOfRefund, totalOf } from './brewery-shares.ts';
import type { BreweryFunds } from './debts/brewery-funds.ts';
import { feeRefundFor, wasJustRefused } from './follow-up-transfers.ts';
import { hasOpenChargeback, isActiveRefund, OWN_FAILURES, type PaymentRecord } from './payment-record.ts';
import type { NewAction } from './request-action.ts';
import type { PaymentSnapshot } from './snapshot.ts';

/** Says why a refund can no longer be made, if the buyer has had the money some other way since it was requested. */
export function whyUnsendable(refund: Refund, payment: PaymentRecord, snapshot: PaymentSnapshot): string | null {
  const unrefundedMinor = snapshot.capturedMinor - totalOf(snapshot.refunds.filter(isActiveRefund));
  if (refund.amountMinor > unrefundedMinor) return OWN_FAILURES.alreadyRefunded;
  const lostMinor = totalOf(payment.disputes.filter(({ outcome }) => outcome === 'lost'));
  return hasOpenChargeback(payment) || refund.amountMinor > unrefundedMinor - lostMinor ? OWN_FAILURES.disputed : null;
}

/**
 * Stripe works out a refund's reversal in proportion, which is right only while reversals have matched refunds so far.
 * They have not after a failed refund, a lost dispute, a reversal made apart from its refund, or an unpaid share.
 */
function canReverseWithRefund(refund: Refund, payment: PaymentRecord, snapshot: PaymentSnapshot): boolean {
  const wasTried = payment.actions.some(({ kind, causeId }) => causeId === refund.id && kind !== 'fee_refund');
  return (
    !wasTried &&
    payment.owedMinor === 0 &&
    snapshot.refunds.every(isActiveRefund) &&
    payment.disputes.every((dispute) => dispute.recoverMinor === 0) &&
    snapshot.transfers.length > 0 &&
    totalOf(snapshot.transfers.flatMap((transfer) => transfer.reversals)) <= totalOf(snapshot.refunds)
  );
}

/** Whether the platform may pay what is still missing of the brewery's share of a refund. */
export function fitsDebtLimit(refund: Refund, payment: PaymentRecord, { headroomMinor }: BreweryFunds): boolean {
  return netDueMinor(shareOfRefund(refund, payment)) <= headroomMinor;
}

/**
 * The next call towards a refund that has not been sent, or null if it must wait. The brewery pays all that it can,
 * and the platform pays the rest, up to the brewery's debt limit.
 */
export function nextRefundStep(
  refund: Refund,
  payment: PaymentRecord,
  snapshot: PaymentSnapshot,
  funds: BreweryFunds,
): NewAction | null {
  if (!payment.paymentIntentId) return null;
  const { id: causeId, amountMinor } = refund;
  const call: NewAction = { kind: 'refund', target: payment.paymentIntentId, amountMinor, causeId };
  const share = shareOfRefund(refund, payment);
  const netMinor = netDueMinor(share);
  // Earlier debts have the first claim on the balance.
  const spareMinor = funds.usableMinor - funds.owedMinor;

  if (spareMinor >= netMinor && canReverseWithRefund(refund, payment, snapshot)) {
    if (spareMinor >= amountMinor) return { ...call, reverseTransfer: true };
    // The brewery was paid net of the fee, so it can cover the whole reversal only once the fee is back.
    const feeRefund = feeRefundFor(share, payment, snapshot);
    if (feeRefund && !wasJustRefused(payment, feeRefund)) return feeRefund;
  }
  return (
    reversalFor(share, Math.min(spareMinor, netMinor), snapshot) ??
    (fitsDebtLimit(refund, payment, funds) ? call : null)
  );
}
