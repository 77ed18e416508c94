import { z } from 'zod';
import { platformStaff, superUser, teamMember } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { inspectPayment, paymentInspection } from '#lib/payments/inspect-payment.ts';
import { settleWhileWaiting } from '#lib/payments/settle-payment.ts';
import { syncPayment } from '#lib/payments/sync-payment.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { invoicePaymentReader } from './access.ts';
import { invoicePaymentParts, toRecord } from './invoice-payment-record.ts';
import { withInvoicePaymentAsOwner } from './payment-owner.ts';
import { invoicePayment, invoicePaymentReply, presentInvoicePayment, viewInvoicePayment } from './present.ts';

const input = z.object({ invoicePaymentId: id });

export const listInvoicePayments = defineOperation({
  route: 'GET /invoice-payments',
  summary: 'List the card payments that clients have made of their invoices, newest first',
  access: teamMember,
  input: z.object({
    teamId: id,
    clientId: id.optional(),
    orderId: id.optional().describe('Only those of this order’s invoice'),
    ...paging,
  }),
  output: pageOf(invoicePayment),
  async run({ input }) {
    const { teamId, clientId, orderId } = input;
    const where = { teamId, clientId, paidAt: { not: null }, lines: orderId ? { some: { orderId } } : undefined };
    const [total, rows] = await Promise.all([
      db().invoicePayment.count({ where }),
      db().invoicePayment.findMany({
        where,
        include: invoicePaymentParts,
        orderBy: [{ paidAt: 'desc' }, { number: 'desc' }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(input, total, rows.map(toRecord).map(presentInvoicePayment));
  },
});

export const getInvoicePayment = defineOperation({
  route: 'GET /invoice-payments/:invoicePaymentId',
  summary: 'Get a card payment of invoices, with its refunds and disputes',
  access: invoicePaymentReader,
  input,
  output: invoicePaymentReply,
  run: ({ input }) => viewInvoicePayment(input.invoicePaymentId),
});

const inspection = z.object({ invoicePayment, ...paymentInspection.shape }).meta({ id: 'InvoicePaymentInspection' });

async function numberOf(id: string): Promise<number> {
  const found = await db().invoicePayment.findUnique({ where: { id }, select: { number: true } });
  if (!found) throw notFound('card payment');
  return found.number;
}

async function inspect(id: string): Promise<z.input<typeof inspection>> {
  return { ...(await viewInvoicePayment(id)), ...(await inspectPayment(id)) };
}

export const inspectInvoicePayment = defineOperation({
  route: 'GET /platform/invoice-payments/:invoicePaymentId',
  summary: 'Get a card payment of invoices with its calls to Stripe and its ledger entries',
  access: platformStaff,
  input,
  output: inspection,
  async run({ input: { invoicePaymentId: id } }) {
    await numberOf(id);
    return inspect(id);
  },
});

export const resyncInvoicePayment = defineOperation({
  route: 'POST /platform/invoice-payments/:invoicePaymentId/sync',
  summary: 'Read a card payment of invoices from Stripe again, and make any call that is waiting',
  access: superUser,
  input,
  output: inspection,
  async run({ input: { invoicePaymentId: id } }) {
    await auditPlatform(db(), 'upkeep', `Checked card payment ${await numberOf(id)} with Stripe`);
    await askStripe(() => syncPayment(withInvoicePaymentAsOwner, id));
    await settleWhileWaiting(withInvoicePaymentAsOwner, id);
    return inspect(id);
  },
});
