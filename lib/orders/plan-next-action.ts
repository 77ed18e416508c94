import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { planFollowUpTransfer, wasJustRefused } from '#lib/payments/follow-up-transfers.ts';
import { hasOpenChargeback, hasPendingAction, keptMinor } from '#lib/payments/payment-record.ts';
import { requestAction, type NewAction } from '#lib/payments/request-action.ts';
import { requestRefund } from '#lib/payments/request-refund.ts';
import type { PaymentSnapshot } from '#lib/payments/snapshot.ts';
import type { OrderRecord } from './order-record.ts';

/** Money that was captured though the sale is off, or beyond what was accepted, and has not gone back. */
export function overchargedMinor({ totalMinor, payment }: OrderRecord): number {
  const excessMinor = payment.capturedMinor - (payment.calledOff ? 0 : totalMinor);
  const returned = payment.refunds.filter((refund) => refund.origin === 'automatic' && refund.status !== 'failed');
  return Math.max(0, Math.min(keptMinor(payment), excessMinor - sumOf(returned, (refund) => refund.amountMinor)));
}

/** Requests whatever the order's money needs next. One action at a time, so each is planned on settled facts. */
export async function planNextAction(tx: Transaction, order: OrderRecord, snapshot: PaymentSnapshot): Promise<void> {
  const { payment } = order;
  if (!payment.paymentIntentId || hasPendingAction(payment)) return;

  if (order.status === 'cancelled' && (payment.state === 'held' || payment.state === 'unpaid')) {
    const cancel: NewAction = { kind: 'cancel', target: payment.paymentIntentId };
    if (!wasJustRefused(payment, cancel)) await requestAction(tx, order.id, cancel);
    return;
  }

  // Once a card has turned a refund down, a person must find another way. Reconciliation lists the order.
  const cannotRefund =
    hasOpenChargeback(payment) ||
    payment.refunds.some(({ origin, status }) => origin === 'automatic' && status === 'failed');
  const amountMinor = overchargedMinor(order);
  if (amountMinor > 0 && snapshot.transfers.length > 0 && !cannotRefund) {
    const reason = payment.calledOff ? 'The order was cancelled.' : 'More was charged than was accepted.';
    await requestRefund(tx, payment, { origin: 'automatic', amountMinor, reason });
    return;
  }

  await planFollowUpTransfer(tx, payment, snapshot);
}
