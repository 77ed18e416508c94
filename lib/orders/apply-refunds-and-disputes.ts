import type { Transaction } from '#lib/core/db.ts';
import { announceDispute } from '#lib/payments/notices/disputes.ts';
import { alertOfWaitingRefund } from '#lib/payments/notices/operator.ts';
import { refundChanged } from '#lib/payments/notices/refunds.ts';
import { lostToDisputesMinor } from '#lib/payments/payment-record.ts';
import type { PaymentChanges } from '#lib/payments/record-payment.ts';
import { cancelCreditNote } from './documents/book-entries.ts';
import { subjectOf } from './notifications/payment-subject.ts';
import type { CardOrder } from './order-record.ts';
import { restockRefunds } from './restock-refunds.ts';
import { closeUndoWindow } from './undo-window.ts';

/** Sends the notifications for changed refunds and disputes, and updates stock to match. */
export async function applyRefundsAndDisputes(
  tx: Transaction,
  order: CardOrder,
  changes: Pick<PaymentChanges, 'refunds' | 'disputes'>,
): Promise<void> {
  const subject = subjectOf(order);
  // What follows treats the beer as gone, so its dispatch can no longer be taken back.
  if (changes.refunds.length + changes.disputes.length > 0) await closeUndoWindow(tx, order);
  for (const { refund, before } of changes.refunds) {
    await subject.announce(tx, refundChanged(subject, refund, before));
    if (refund.status === 'failed') await cancelCreditNote(tx, refund.id, order.team.timeZone);
  }
  for (const dispute of changes.disputes) await announceDispute(tx, subject, dispute);
  if (order.status === 'paid' && changes.refunds.length + changes.disputes.length > 0) {
    await restockRefunds(tx, order, order.payment.capturedMinor - lostToDisputesMinor(order.payment));
  }
  for (const { refund } of changes.refunds) if (refund.waitingFor) await alertOfWaitingRefund(tx, subject, refund);
}
