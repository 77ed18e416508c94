import { DAY, fromNow, HOUR } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { PaymentAction } from '#prisma/client/client.ts';
import { feeDueMinor, netDueMinor, overpaidMinor, reversalFor, sharesOf, type BreweryShare } from './brewery-shares.ts';
import type { PaymentRecord } from './payment-record.ts';
import { requestAction, type NewAction } from './request-action.ts';
import type { PaymentSnapshot } from './snapshot.ts';

const HOURLY_RETRIES = 24;

/** The calls that pay a brewery or a hub out of the platform's balance. */
export const PLATFORM_PAYMENTS: PaymentAction['kind'][] = ['fee_refund', 'transfer', 'hub_payout'];

function isAttemptAt(action: PaymentAction, { kind, causeId = null }: NewAction): boolean {
  return action.kind === kind && action.causeId === causeId;
}

export function isRecentRefusal({ status, finishedAt, createdAt }: PaymentAction, within = HOUR): boolean {
  return status === 'failed' && (finishedAt ?? createdAt) > fromNow(-within);
}

/** A refused call is asked again hourly at first and then daily, because each try costs about ten reads of Stripe. */
export function wasJustRefused(payment: PaymentRecord, step: NewAction): boolean {
  const attempts = payment.actions.filter((action) => isAttemptAt(action, step) && action.status === 'failed');
  return attempts.some((action) => isRecentRefusal(action, attempts.length > HOURLY_RETRIES ? DAY : HOUR));
}

/** The hub's payout, or null if there is none or it has already been asked for. */
export function hubPayoutOf({ hubDestination, hubPayoutMinor, actions }: PaymentRecord): NewAction | null {
  const isMade = actions.some(({ kind, status }) => kind === 'hub_payout' && status !== 'failed');
  return hubDestination && hubPayoutMinor > 0 && !isMade
    ? { kind: 'hub_payout', target: hubDestination, amountMinor: hubPayoutMinor }
    : null;
}

export function feeRefundFor(share: BreweryShare, payment: PaymentRecord, snapshot: PaymentSnapshot): NewAction | null {
  const amountMinor = feeDueMinor(share, payment, snapshot);
  if (!snapshot.fee || amountMinor === 0) return null;
  return { kind: 'fee_refund', target: snapshot.fee.id, amountMinor, causeId: share.causeId };
}

function paymentToBrewery(share: BreweryShare, payment: PaymentRecord, snapshot: PaymentSnapshot): NewAction | null {
  const { causeId, stage } = share;
  const amountMinor = overpaidMinor(share);
  if (amountMinor > 0) return { kind: 'transfer', target: payment.destination, amountMinor, causeId };
  // The fee goes back only once the brewery has paid its part and the buyer's money has left.
  const isUnpaid = reversalFor(share, netDueMinor(share), snapshot) !== null;
  const isWaiting = payment.refunds.some(({ id, waitingFor }) => id === causeId && waitingFor);
  return stage === 'due' && !isUnpaid && !isWaiting ? feeRefundFor(share, payment, snapshot) : null;
}

/**
 * Requests the first payment that the platform owes the brewery or the hub, and says whether there was one.
 * A refused payment that is no longer due is marked as dropped. The payment must have no pending action.
 */
export async function planPlatformPayment(
  tx: Transaction,
  payment: PaymentRecord,
  snapshot: PaymentSnapshot,
): Promise<boolean> {
  const toBrewery = sharesOf(payment, snapshot).map((share) => paymentToBrewery(share, payment, snapshot));
  const due = [...toBrewery, hubPayoutOf(payment)].filter((step) => step !== null);
  const refused = payment.actions.filter(({ kind, status }) => status === 'failed' && PLATFORM_PAYMENTS.includes(kind));
  for (const action of refused) {
    if (due.some((step) => isAttemptAt(action, step))) continue;
    await tx.paymentAction.updateMany({ where: { id: action.id }, data: { status: 'dropped' } });
  }
  const next = due.find((step) => !wasJustRefused(payment, step));
  if (next) await requestAction(tx, payment.id, next);
  return next !== undefined;
}

/**
 * The next reversal towards what the brewery owes, using no more than `usableMinor` of its balance.
 * A short balance pays the share net of the fee first. The fee is then returned, and reversed in a last step.
 */
export function nextRecovery(payment: PaymentRecord, snapshot: PaymentSnapshot, usableMinor: number): NewAction | null {
  for (const share of sharesOf(payment, snapshot)) {
    const netMinor = netDueMinor(share);
    if (netMinor <= 0 || (share.stage !== 'due' && share.stage !== 'void')) continue;
    const grossMinor = netMinor + feeDueMinor(share, payment, snapshot);
    return reversalFor(share, usableMinor >= grossMinor ? grossMinor : Math.min(usableMinor, netMinor), snapshot);
  }
  return null;
}
