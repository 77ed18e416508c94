import { z } from 'zod';
import { time } from '#lib/core/fields.ts';
import { presentRefund } from '#lib/orders/present.ts';
import { dispute, refund } from '#lib/orders/schemas.ts';
import { hasOpenChargeback, hasPendingAction, keptMinor } from '#lib/payments/payment-record.ts';
import { loadInvoicePayment, STATUSES, statusOf, type InvoicePaymentRecord } from './invoice-payment-record.ts';

export const status = z
  .enum(STATUSES)
  .meta({ id: 'InvoicePaymentStatus' })
  .describe('`confirming` from when the card is held until it is charged');

export const invoiceLine = z
  .object({
    orderId: z.string(),
    invoiceNumber: z.string(),
    amountMinor: z.int().describe('What was owed on it when the payment began'),
  })
  .meta({ id: 'InvoicePaymentLine' });

export const invoicePayment = z
  .object({
    id: z.string(),
    number: z.int(),
    teamId: z.string(),
    teamName: z.string(),
    timeZone: z.string(),
    clientId: z.string(),
    clientName: z.string(),
    status,
    confirming: z.boolean().describe('A call to Stripe is still waiting for its outcome'),
    card: z.string().nullable(),
    paymentIntentId: z.string().nullable(),
    totalMinor: z.int(),
    capturedMinor: z.int(),
    feeMinor: z.int(),
    refundedMinor: z.int(),
    refundableMinor: z.int(),
    owedMinor: z.int().describe('What the brewery owes the platform for its refunds and lost disputes'),
    createdAt: time,
    paidAt: time.nullable(),
    invoices: z.array(invoiceLine),
    refunds: z.array(refund),
    disputes: z.array(dispute),
  })
  .meta({ id: 'InvoicePayment' });

export const invoicePaymentReply = z.object({ invoicePayment }).meta({ id: 'InvoicePaymentReply' });

export type InvoicePaymentView = z.output<typeof invoicePayment>;

export function presentInvoicePayment(record: InvoicePaymentRecord): z.input<typeof invoicePayment> {
  const { payment, team, client, lines, paidAt } = record;
  const isPlanning = payment.refunds.some((one) => one.status === 'requested' && !one.waitingFor);
  return {
    ...payment,
    ...record,
    teamName: team.name,
    timeZone: team.timeZone,
    clientName: client.name,
    status: statusOf(record),
    confirming: hasPendingAction(payment) || isPlanning,
    // A capture made in Stripe's dashboard may have taken another fee than ours would have.
    feeMinor: payment.feeMinor || record.feeMinor,
    refundableMinor: paidAt && !hasOpenChargeback(payment) ? keptMinor(payment) : 0,
    invoices: lines,
    refunds: payment.refunds.map((one) => presentRefund(one, 'brewery')),
  };
}

export async function viewInvoicePayment(id: string): Promise<z.input<typeof invoicePaymentReply>> {
  return { invoicePayment: presentInvoicePayment(await loadInvoicePayment(id)) };
}
