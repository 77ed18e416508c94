import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { wholePayment, type PaymentRecord } from '#lib/payments/payment-record.ts';
import { lockClientsOf } from '#lib/orders/client/lock.ts';
import type { Prisma } from '#prisma/client/client.ts';

export const invoicePaymentParts = {
  lines: { orderBy: { invoiceNumber: 'asc' } },
  payment: wholePayment,
  client: { include: { team: true } },
} satisfies Prisma.InvoicePaymentInclude;

type Row = Prisma.InvoicePaymentGetPayload<{ include: typeof invoicePaymentParts }>;

export type InvoicePaymentRecord = Row & { payment: PaymentRecord; team: Row['client']['team'] };

/** The two rows are created together, which Prisma's types cannot say. */
export function toRecord({ payment, ...row }: Row): InvoicePaymentRecord {
  if (!payment) throw new Error(`Invoice payment ${row.id} has no payment.`);
  return { ...row, payment, team: row.client.team };
}

export async function loadInvoicePayment(id: string, tx: Transaction = db()): Promise<InvoicePaymentRecord> {
  return toRecord(await tx.invoicePayment.findUniqueOrThrow({ where: { id }, include: invoicePaymentParts }));
}

/** Its client is found through one of its orders, because a merge can change the client while this waits. */
export function withLockedInvoicePayment<T>(
  id: string,
  work: (tx: Transaction, record: InvoicePaymentRecord) => Promise<T>,
): Promise<T> {
  return transaction(async (tx) => {
    const { firstOrderId } = await tx.invoicePayment.findUniqueOrThrow({ where: { id } });
    await lockClientsOf(tx, [firstOrderId]);
    return work(tx, await loadInvoicePayment(id, tx));
  });
}

export const STATUSES = ['unpaid', 'confirming', 'paid', 'cancelled'] as const;

export function statusOf({ paidAt, cancelReason, payment }: InvoicePaymentRecord): (typeof STATUSES)[number] {
  if (paidAt) return 'paid';
  if (cancelReason) return 'cancelled';
  return payment.state === 'unpaid' ? 'unpaid' : 'confirming';
}

/** Matches the payments of any of these invoices that are `unpaid` or `confirming`. */
export function underWayFor(orderIds: string[]): Prisma.InvoicePaymentWhereInput {
  return { paidAt: null, cancelReason: null, lines: { some: { orderId: { in: orderIds } } } };
}
