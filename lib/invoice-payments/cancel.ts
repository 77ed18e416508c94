import type { Transaction } from '#lib/core/db.ts';
import { requestAction } from '#lib/payments/request-action.ts';
import type { InvoicePaymentCancelReason } from '#prisma/client/enums.ts';
import type { InvoicePaymentRecord } from './invoice-payment-record.ts';

/** Gives up a locked payment that has not been paid. A hold on it is released, and a capture refunded. */
export async function cancelInvoicePayment(
  tx: Transaction,
  { id, payment: { paymentIntentId, state } }: InvoicePaymentRecord,
  cancelReason: InvoicePaymentCancelReason,
): Promise<void> {
  await tx.invoicePayment.updateMany({ where: { id }, data: { cancelReason, receiptEmail: null } });
  await tx.payment.updateMany({ where: { id }, data: { calledOff: true } });
  if (paymentIntentId && (state === 'unpaid' || state === 'held')) {
    await requestAction(tx, id, { kind: 'cancel', target: paymentIntentId });
  }
}
