import { z } from 'zod';
import type { Prisma } from '#prisma/client/client.ts';

export const invoicePaymentName = z
  .object({ id: z.string(), number: z.int() })
  .meta({ id: 'InvoicePaymentName' })
  .nullable()
  .describe('Set for a card payment of invoices. The order is then that of its oldest invoice.');

const order = {
  select: { id: true, number: true, businessName: true, totalMinor: true, groupOrderId: true, dispatchStatus: true },
} satisfies Prisma.OrderDefaultArgs;

/** Include this as a row's `payment`, and pass that to `paidFor`. */
export const whatWasPaidFor = {
  select: { order, invoicePayment: { select: { id: true, number: true, firstOrder: order } } },
} satisfies Prisma.PaymentDefaultArgs;

interface PaidFor {
  order: Prisma.OrderGetPayload<typeof order>;
  invoicePayment: z.output<typeof invoicePaymentName>;
}

/** Replies have always named one order for each payment, so a payment of invoices names its first. */
export function paidFor(payment: Prisma.PaymentGetPayload<typeof whatWasPaidFor>): PaidFor {
  const named = payment.order ?? payment.invoicePayment?.firstOrder;
  if (!named) throw new Error('A payment belongs to nothing.');
  return { order: named, invoicePayment: payment.invoicePayment };
}
