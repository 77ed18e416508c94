interface PaidFor {
  invoicePayment: { id: string; number: number } | null;
}

export const cardPaymentHref = (id: string): string => `/invoices/card-payments/${id}`;

/** A row about a payment names an order, but leads to the card payment of invoices if that is what it is. */
export function paidForHref({ invoicePayment }: PaidFor, orderId: string): string {
  return invoicePayment ? cardPaymentHref(invoicePayment.id) : `/orders/${orderId}`;
}

export function paidForLabel({ invoicePayment }: PaidFor, orderNumber: number): string {
  return invoicePayment ? `Card payment ${invoicePayment.number}` : `#${orderNumber}`;
}
