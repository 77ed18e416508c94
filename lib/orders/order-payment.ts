import type { PaymentOwner, WithLockedOwner } from '#lib/payments/payment-owner.ts';
import { settleWhileWaiting } from '#lib/payments/settle-payment.ts';
import { syncPayment } from '#lib/payments/sync-payment.ts';
import { applyPayment } from './apply-payment.ts';
import { applyRefundsAndDisputes } from './apply-refunds-and-disputes.ts';
import { cancelLockedOrder } from './cancel.ts';
import { issueDocuments } from './documents/issue-documents.ts';
import { subjectOf } from './notifications/payment-subject.ts';
import { loadCardOrder, withLockedCardOrder, type CardOrder } from './order-record.ts';

/** A card order's payment has the order's id, and is guarded by its lock. */
export function orderAsOwner(order: CardOrder): PaymentOwner {
  return {
    ...subjectOf(order),
    totalMinor: order.totalMinor,
    feeMinor: order.feeMinor,
    isCancelled: order.status === 'cancelled',
    apply: async (tx, changes, snapshot) => orderAsOwner(await applyPayment(tx, order, changes, snapshot)),
    issueDocuments: (tx) => issueDocuments(tx, order),
    onRefundDelayed: async (tx, change) =>
      applyRefundsAndDisputes(tx, await loadCardOrder(order.id, tx), { refunds: [change], disputes: [] }),
    async onCaptureRefused(tx) {
      if (order.status === 'accepted') await cancelLockedOrder(tx, order, 'capture_refused');
    },
  };
}

export const withOrderAsOwner: WithLockedOwner = (orderId, work) =>
  withLockedCardOrder(orderId, (tx, order) => work(tx, orderAsOwner(order)));

/** Reads an order's payment from Stripe and applies it. An order on account has none, and is left alone. */
export function syncOrder(orderId: string, options?: { onlyIfChanged: boolean }): Promise<boolean> {
  return syncPayment(withOrderAsOwner, orderId, options);
}

/** Makes an order's calls to Stripe while a user waits. If Stripe is slow or down, a job finishes the work. */
export function settleForUser(orderId: string): Promise<void> {
  return settleWhileWaiting(withOrderAsOwner, orderId);
}
