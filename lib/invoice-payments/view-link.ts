import { z } from 'zod';
import { feeTermsFor } from '#lib/billing/fee-terms.ts';
import { smallestPaymentMinor } from '#lib/billing/fee.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { documentParts } from '#lib/orders/documents/document-record.ts';
import { issuedReply, PDF } from '#lib/orders/documents/download-documents.ts';
import { creditIn, OLDEST_FIRST, openCredits } from '#lib/receivables/allocate.ts';
import { takesCards } from '#lib/receivables/pay-link.ts';
import { payLinkHolder, payToken, withPayToken } from './access.ts';
import { underWayFor } from './invoice-payment-record.ts';

const linkedInvoice = z.object({
  orderId: z.string(),
  number: z.string(),
  date: z.string(),
  dueDate: z.string(),
  totalMinor: z.int(),
  outstandingMinor: z.int(),
  isOverdue: z.boolean(),
  isBeingPaid: z.boolean().describe('A card has been held for it, and is about to be charged'),
});

const payLink = z
  .object({
    brewery: z.object({
      name: z.string(),
      colour: z.string(),
      contactEmail: z.string().nullable(),
      phone: z.string().nullable(),
    }),
    takesCards: z.boolean().describe('While it is false, the link shows no client and no invoice'),
    clientName: z.string().nullable(),
    invoices: z.array(linkedInvoice).describe('Oldest first'),
    creditMinor: z.int().describe('The client’s credit, up to what is owed on these invoices. It comes off a payment'),
    smallestPaymentMinor: z.int(),
  })
  .meta({ id: 'PayLink' });

export type PayLinkView = z.output<typeof payLink>;

export const getPayLink = defineOperation({
  route: 'GET /pay/link',
  summary: 'Get the invoices of a payment link, with what is owed on each now',
  transport: withPayToken,
  access: payLinkHolder,
  input: z.object({ payToken }),
  output: z.object({ link: payLink }),
  async run({ link: { orderIds }, team }) {
    const terms = (await feeTermsFor(db(), [team.id]))(team.id);
    const about = { brewery: team, takesCards: takesCards(team), smallestPaymentMinor: smallestPaymentMinor(terms) };
    if (!about.takesCards) return { link: { ...about, clientName: null, invoices: [], creditMinor: 0 } };
    const [entries, held] = await Promise.all([
      db().accountEntry.findMany({
        where: { kind: 'invoice', orderId: { in: orderIds } },
        include: { client: { select: { name: true } } },
        orderBy: OLDEST_FIRST,
      }),
      db().invoicePaymentLine.findMany({
        where: { invoicePayment: { ...underWayFor(orderIds), payment: { state: 'held' } } },
      }),
    ]);
    const today = dayOf(now(), team.timeZone);
    const invoices = entries.flatMap(({ orderId, reference, date, dueDate, amountMinor, openMinor }) =>
      orderId && reference && dueDate
        ? {
            orderId,
            number: reference,
            date,
            dueDate,
            totalMinor: amountMinor,
            outstandingMinor: openMinor,
            isOverdue: openMinor > 0 && dueDate < today,
            isBeingPaid: held.some((line) => line.orderId === orderId),
          }
        : [],
    );
    const credits = entries[0] ? await openCredits(db(), entries[0].clientId) : [];
    const creditMinor = Math.min(
      creditIn(credits),
      sumOf(entries, ({ openMinor }) => openMinor),
    );
    return { link: { ...about, clientName: entries[0]?.client.name ?? null, invoices, creditMinor } };
  },
});

export const getLinkedInvoice = defineOperation({
  route: 'GET /pay/invoices/:orderId',
  summary: 'Get one of the invoices of a payment link, as a PDF',
  transport: withPayToken,
  access: payLinkHolder,
  rateLimit: [RATES.documents],
  input: z.object({ payToken, orderId: id }),
  output: rawReply(PDF),
  async run({ input: { orderId }, link, team }) {
    const invoice =
      takesCards(team) &&
      link.orderIds.includes(orderId) &&
      (await db().document.findFirst({ where: { orderId, kind: 'invoice' }, include: documentParts }));
    if (!invoice) throw notFound('invoice');
    return issuedReply(invoice);
  },
});
