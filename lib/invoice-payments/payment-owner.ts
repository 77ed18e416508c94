import type { Transaction } from '#lib/core/db.ts';
import { announceDispute } from '#lib/payments/notices/disputes.ts';
import { alertOfWaitingRefund } from '#lib/payments/notices/operator.ts';
import { refundChanged } from '#lib/payments/notices/refunds.ts';
import type { PaymentOwner, WithLockedOwner } from '#lib/payments/payment-owner.ts';
import { isAsAgreed } from '#lib/payments/payment-record.ts';
import type { PaymentChanges } from '#lib/payments/record-payment.ts';
import { requestAction } from '#lib/payments/request-action.ts';
import type { PaymentSnapshot } from '#lib/payments/snapshot.ts';
import { takesCards } from '#lib/receivables/pay-link.ts';
import { bookCapture, bookReturns } from './book-on-account.ts';
import { cancelInvoicePayment } from './cancel.ts';
import { loadInvoicePayment, withLockedInvoicePayment, type InvoicePaymentRecord } from './invoice-payment-record.ts';
import { subjectOf } from './notifications.ts';

/** A browser tries cards at Stripe without asking us, so the only way to stop it is to cancel the intent. */
const MAX_DECLINES = 5;

async function countDecline(tx: Transaction, record: InvoicePaymentRecord, declineId?: string): Promise<void> {
  if (!declineId || record.declineIds.includes(declineId)) return;
  const declineIds = [...record.declineIds, declineId];
  await tx.invoicePayment.updateMany({ where: { id: record.id }, data: { declineIds } });
  if (declineIds.length >= MAX_DECLINES) await cancelInvoicePayment(tx, record, 'declined');
}

/** A card is held first and then captured, so that one which is no longer wanted is released and costs no one a fee. */
async function advance(tx: Transaction, record: InvoicePaymentRecord, snapshot: PaymentSnapshot): Promise<void> {
  const { id, payment, totalMinor, feeMinor } = record;
  if (record.paidAt || record.cancelReason) return;
  if (snapshot.state === 'unpaid') return countDecline(tx, record, snapshot.declineId);
  if (snapshot.state === 'released' || !isAsAgreed(payment, snapshot))
    return cancelInvoicePayment(tx, record, 'not_charged');
  if (snapshot.state === 'captured') return bookCapture(tx, record);
  if (!payment.paymentIntentId || payment.actions.some(({ kind }) => kind === 'capture')) return;
  if (!takesCards(record.team)) return cancelInvoicePayment(tx, record, 'cards_off');
  await requestAction(tx, id, { kind: 'capture', target: payment.paymentIntentId, amountMinor: totalMinor, feeMinor });
}

async function announce(
  tx: Transaction,
  record: InvoicePaymentRecord,
  { refunds, disputes }: Pick<PaymentChanges, 'refunds' | 'disputes'>,
): Promise<void> {
  const subject = subjectOf(record);
  for (const { refund, before } of refunds) await subject.announce(tx, refundChanged(subject, refund, before));
  for (const dispute of disputes) await announceDispute(tx, subject, dispute);
  for (const { refund } of refunds) if (refund.waitingFor) await alertOfWaitingRefund(tx, subject, refund);
}

export function invoicePaymentAsOwner(record: InvoicePaymentRecord): PaymentOwner {
  return {
    ...subjectOf(record),
    totalMinor: record.totalMinor,
    feeMinor: record.feeMinor,
    isCancelled: record.cancelReason !== null,
    async apply(tx, changes, snapshot) {
      await advance(tx, { ...record, payment: changes.payment }, snapshot);
      const after = await loadInvoicePayment(record.id, tx);
      await bookReturns(tx, after);
      await announce(tx, after, changes);
      return invoicePaymentAsOwner(after);
    },
    onRefundDelayed: (tx, change) => announce(tx, record, { refunds: [change], disputes: [] }),
    onCaptureRefused: (tx) => cancelInvoicePayment(tx, record, 'not_charged'),
  };
}

export const withInvoicePaymentAsOwner: WithLockedOwner = (id, work) =>
  withLockedInvoicePayment(id, (tx, record) => work(tx, invoicePaymentAsOwner(record)));
