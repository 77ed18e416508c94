import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import type { Refund } from '#prisma/client/client.ts';
import { recordOwed } from './brewery-shares.ts';
import { fundsFor } from './debts/brewery-funds.ts';
import { lockDebtAccount } from './debts/debt-account.ts';
import type { BreweryBalance } from './debts/read-balance.ts';
import { nextRecovery, planPlatformPayment, wasJustRefused } from './follow-up-transfers.ts';
import { nextRefundStep, whyUnsendable } from './fund-refund.ts';
import type { PaymentOwner } from './payment-owner.ts';
import {
  hasOpenChargeback,
  hasPendingAction,
  keptMinor,
  loadPayment,
  OWN_FAILURES,
  type PaymentRecord,
} from './payment-record.ts';
import { requestAction, type NewAction } from './request-action.ts';
import { requestRefund } from './request-refund.ts';
import type { PaymentSnapshot } from './snapshot.ts';
import { delayRefund, failRefund } from './unsent-refunds.ts';

/** Money that was captured though the sale is off, or beyond what was accepted, and that no refund covers. */
export function overchargedMinor({ totalMinor, payment }: PaymentOwner): number {
  const excessMinor = payment.capturedMinor - (payment.calledOff ? 0 : totalMinor);
  const returned = payment.refunds.filter((refund) => refund.origin === 'automatic' && refund.status !== 'failed');
  return Math.max(0, Math.min(keptMinor(payment), excessMinor - sumOf(returned, (refund) => refund.amountMinor)));
}

/** Once Stripe has turned an automatic refund down, a person must find another way. Reconciliation lists the payment. */
function canRefundAutomatically(payment: PaymentRecord): boolean {
  const wasTurnedDown = ({ origin, status, failureReason }: Refund): boolean =>
    origin === 'automatic' && status === 'failed' && !Object.values(OWN_FAILURES).includes(failureReason ?? '');
  return !hasOpenChargeback(payment) && !payment.refunds.some(wasTurnedDown);
}

const unsentRefunds = ({ refunds }: PaymentRecord): Refund[] => refunds.filter(({ status }) => status === 'requested');

async function requestAutomaticRefund(
  tx: Transaction,
  owner: PaymentOwner,
  snapshot: PaymentSnapshot,
): Promise<PaymentOwner> {
  const { payment } = owner;
  const amountMinor = overchargedMinor(owner);
  if (amountMinor === 0 || snapshot.transfers.length === 0 || !canRefundAutomatically(payment)) return owner;
  const reason = payment.calledOff ? `The ${owner.noun} was cancelled.` : 'More was charged than was accepted.';
  await requestRefund(tx, payment, { origin: 'automatic', amountMinor, reason });
  return { ...owner, payment: await loadPayment(tx, payment.id) };
}

/**
 * Requests the next call that a locked payment needs. There is one call at a time, so each is planned on settled
 * facts. If the next one depends on the brewery's balance, the caller must read that and call `planWithBalance`.
 */
export async function planNextAction(
  tx: Transaction,
  locked: PaymentOwner,
  snapshot: PaymentSnapshot,
): Promise<{ needsBalance: boolean }> {
  const planned = { needsBalance: false };
  const { paymentIntentId, state } = locked.payment;
  if (!paymentIntentId || hasPendingAction(locked.payment)) return planned;

  if (locked.isCancelled && (state === 'held' || state === 'unpaid')) {
    const cancel: NewAction = { kind: 'cancel', target: paymentIntentId };
    if (!wasJustRefused(locked.payment, cancel)) await requestAction(tx, locked.payment.id, cancel);
    return planned;
  }

  const owner = await requestAutomaticRefund(tx, locked, snapshot);
  const { payment } = owner;
  for (const refund of unsentRefunds(payment)) {
    const reason = whyUnsendable(refund, payment, snapshot);
    if (!reason) continue;
    await failRefund(tx, owner, refund, reason);
    return planned;
  }
  // What is due to the brewery goes first, because a refund or a reversal may have to draw on it.
  if (await planPlatformPayment(tx, payment, snapshot)) return planned;
  return { needsBalance: unsentRefunds(payment).length > 0 || nextRecovery(payment, snapshot, Infinity) !== null };
}

/**
 * Requests the next call towards a locked payment's refunds or its debt, or marks its refunds as waiting.
 * The debt account stays locked until the commit, so two refunds cannot both use the last of the limit or the balance.
 */
export async function planWithBalance(
  tx: Transaction,
  owner: PaymentOwner,
  snapshot: PaymentSnapshot,
  balance: BreweryBalance,
): Promise<void> {
  const { payment } = owner;
  // The payment was unlocked while the balance was read, so another sync may have acted or another refund been requested.
  if (hasPendingAction(payment)) return;
  const refunds = unsentRefunds(payment).filter((refund) => !whyUnsendable(refund, payment, snapshot));
  await lockDebtAccount(tx, payment.teamId);
  const funds = await fundsFor(tx, payment, balance);
  const next =
    refunds.map((refund) => nextRefundStep(refund, payment, snapshot, funds)).find((step) => step !== null) ??
    nextRecovery(payment, snapshot, funds.usableMinor);
  if (next) {
    await requestAction(tx, payment.id, next);
    await recordOwed(tx, await loadPayment(tx, payment.id), snapshot);
  } else if (!funds.isContended) {
    // With contended funds no one is told yet: the other payment's call brings this one back here when it ends.
    for (const refund of refunds) if (!refund.waitingFor) await delayRefund(tx, owner, refund);
  }
}
