import type { Transaction } from '#lib/core/db.ts';
import { lostToDisputesMinor } from '#lib/payments/payment-record.ts';
import type { PaymentChanges } from '#lib/payments/record-payment.ts';
import { cancelCreditNote } from './documents/book-entries.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { disputeChanged, tellOperatorOfDispute } from './notifications/disputes.ts';
import { alertOfWaitingRefund } from './notifications/operator.ts';
import { refundChanged } from './notifications/refunds.ts';
import type { CardOrder } from './order-record.ts';
import { restockRefunds } from './restock-refunds.ts';
import { closeUndoWindow } from './undo-window.ts';

/** Sends the notifications for changed refunds and disputes, and updates stock to match. */
export async function applyRefundsAndDisputes(
  tx: Transaction,
  order: CardOrder,
  changes: Pick<PaymentChanges, 'refunds' | 'disputes'>,
): Promise<void> {
  // What follows treats the beer as gone, so its dispatch can no longer be taken back.
  if (changes.refunds.length + changes.disputes.length > 0) await closeUndoWindow(tx, order);
  for (const { refund, before } of changes.refunds) {
    await recordOrderEvent(tx, order, refundChanged(order, refund, before));
    if (refund.status === 'failed') await cancelCreditNote(tx, refund.id, order.team.timeZone);
  }
  for (const dispute of changes.disputes) {
    await recordOrderEvent(tx, order, disputeChanged(order, dispute));
    await tellOperatorOfDispute(tx, order, dispute);
  }
  if (order.status === 'paid' && changes.refunds.length + changes.disputes.length > 0) {
    await restockRefunds(tx, order, order.payment.capturedMinor - lostToDisputesMinor(order.payment));
  }
  for (const { refund } of changes.refunds) if (refund.waitingFor) await alertOfWaitingRefund(tx, order, refund);
}
