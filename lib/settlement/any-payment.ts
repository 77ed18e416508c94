// For code that has a payment's id, and does not know what it belongs to.
import { db } from '#lib/core/db.ts';
import { loadInvoicePayment } from '#lib/invoice-payments/invoice-payment-record.ts';
import { invoicePaymentAsOwner, withInvoicePaymentAsOwner } from '#lib/invoice-payments/payment-owner.ts';
import { orderAsOwner, withOrderAsOwner } from '#lib/orders/order-payment.ts';
import { loadCardOrder } from '#lib/orders/order-record.ts';
import type { PaymentOwner, WithLockedOwner } from '#lib/payments/payment-owner.ts';

const paysInvoices = async (id: string): Promise<boolean> => (await db().invoicePayment.count({ where: { id } })) > 0;

export const withAnyOwner: WithLockedOwner = async (id, work) =>
  (await paysInvoices(id)) ? withInvoicePaymentAsOwner(id, work) : withOrderAsOwner(id, work);

/** This takes no lock, so it is only for reading. */
export async function loadOwner(id: string): Promise<PaymentOwner> {
  if (await paysInvoices(id)) return invoicePaymentAsOwner(await loadInvoicePayment(id));
  return orderAsOwner(await loadCardOrder(id));
}
