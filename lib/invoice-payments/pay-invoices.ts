import { z } from 'zod';
import { db, transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id, money, optionalEmail } from '#lib/core/fields.ts';
import { plural } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientAddress } from '#lib/core/request-context.ts';
import { payableIntent } from '#lib/payments/payable-intent.ts';
import { settleWhileWaiting } from '#lib/payments/settle-payment.ts';
import { syncBeforeGivingUp, syncPayment } from '#lib/payments/sync-payment.ts';
import { MAX_LINK_INVOICES, takesCards } from '#lib/receivables/pay-link.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { InvoicePaymentCancelReason } from '#prisma/client/enums.ts';
import { payLinkHolder, payToken, withPayToken } from './access.ts';
import { loadInvoicePayment, statusOf, underWayFor, type InvoicePaymentRecord } from './invoice-payment-record.ts';
import { withInvoicePaymentAsOwner } from './payment-owner.ts';
import { invoiceLine, status } from './present.ts';
import { startPayment } from './start-payment.ts';

const payersPayment = z
  .object({
    id: z.string(),
    number: z.int(),
    status,
    cancelReason: z.enum(InvoicePaymentCancelReason).nullable(),
    declineMessage: z.string().nullable(),
    totalMinor: z.int(),
    invoices: z.array(invoiceLine),
  })
  .meta({ id: 'PayersPayment' });

export type PayersPayment = z.output<typeof payersPayment>;

function forPayer(record: InvoicePaymentRecord): PayersPayment {
  return { ...record, status: statusOf(record), declineMessage: record.payment.declineMessage, invoices: record.lines };
}

export const startInvoicePayment = defineOperation({
  route: 'POST /pay/payments',
  summary: 'Begin a card payment of some of the invoices of a payment link',
  description:
    'Any credit that the client has is set against them, and it is for all that is left. ' +
    'Confirm its PaymentIntent with Stripe.js within 30 minutes, and then sync it. ' +
    'Repeating the request gives the same payment, and choosing differently, or giving another email, cancels the last.',
  status: 201,
  transport: withPayToken,
  access: payLinkHolder,
  input: z.object({
    payToken,
    orderIds: z.array(id).min(1, 'Choose an invoice.').max(MAX_LINK_INVOICES),
    expectedTotalMinor: money().optional().describe('409 if the total is now another'),
    email: optionalEmail.describe('The receipt goes here, as well as to the client’s own address'),
  }),
  output: z.object({ payment: payersPayment, clientSecret: z.string() }),
  async run({ input, link, team }) {
    if (!takesCards(team)) throw new AppError('wrong_state', `${team.name} is not taking card payments at the moment.`);
    const stranger = input.orderIds.findIndex((orderId) => !link.orderIds.includes(orderId));
    if (stranger >= 0) throw fieldError(`orderIds.${stranger}`, 'That invoice is not on this link.');
    const orderIds = [...new Set(input.orderIds)];
    // The narrowest limit is counted first, so that one misused link cannot use up the brewery's.
    const { clientId } = await db().order.findUniqueOrThrow({ where: { id: orderIds[0] } });
    await countUse(RATES.invoicePayments, String(clientId));
    await countUse(RATES.invoicePaymentsByAddress, clientAddress());
    await countUse(RATES.invoicePaymentsByTeam, team.id);

    for (const earlier of await db().invoicePayment.findMany({ where: underWayFor(orderIds) }))
      await syncBeforeGivingUp(withInvoicePaymentAsOwner, earlier.id);
    const record = await loadInvoicePayment(
      await transaction((tx) => startPayment(tx, link, team, { ...input, orderIds })),
    );
    const intent = await payableIntent(withInvoicePaymentAsOwner, {
      payment: record.payment,
      teamName: team.name,
      feeMinor: record.feeMinor,
      description: `Card payment ${record.number}, for ${plural(record.lines.length, 'invoice')}, ${team.name}`,
      metadata: { invoicePaymentId: record.id },
    });
    if (!intent?.client_secret)
      throw new AppError('conflict', 'Someone else has just begun to pay these invoices. Look again in a moment.');
    return { payment: forPayer(record), clientSecret: intent.client_secret };
  },
});

export const syncInvoicePayment = defineOperation({
  route: 'POST /pay/payments/:invoicePaymentId/sync',
  summary: 'Read a card payment of invoices from Stripe, and charge the card if it is held',
  description: 'Call it after confirming a card, to see the result without waiting for the webhook.',
  transport: withPayToken,
  access: payLinkHolder,
  input: z.object({ payToken, invoicePaymentId: id }),
  output: z.object({ payment: payersPayment }),
  async run({ input: { invoicePaymentId: id }, link }) {
    const known = await db().invoicePayment.findFirst({ where: { id, linkHash: link.tokenHash } });
    if (!known) throw notFound('payment');
    if (!known.paidAt && !known.cancelReason) {
      await askStripe(() => syncPayment(withInvoicePaymentAsOwner, id, { onlyIfChanged: true }));
      await settleWhileWaiting(withInvoicePaymentAsOwner, id);
    }
    return { payment: forPayer(await loadInvoicePayment(id)) };
  },
});
