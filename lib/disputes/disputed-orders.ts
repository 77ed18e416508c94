import type { Transaction } from '#lib/core/db.ts';
import { orderParts, toOrderRecord, type OrderRecord } from '#lib/orders/order-record.ts';

/** Card networks read only so many pages of evidence, and each order adds an invoice and a delivery note. */
const MAX_ORDERS = 8;

/** Gives the order that a payment was for or, for a payment of invoices, the largest of their orders, oldest first. */
export async function disputedOrders(tx: Transaction, paymentId: string): Promise<OrderRecord[]> {
  const lines = await tx.invoicePaymentLine.findMany({
    where: { invoicePaymentId: paymentId },
    orderBy: [{ amountMinor: 'desc' }, { orderId: 'asc' }],
    take: MAX_ORDERS,
  });
  const orders = await tx.order.findMany({
    where: { id: { in: [paymentId, ...lines.map(({ orderId }) => orderId)] } },
    include: orderParts,
    orderBy: { number: 'asc' },
  });
  return orders.map(toOrderRecord);
}
