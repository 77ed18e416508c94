import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { slugify } from '#lib/core/text.ts';
import { orderReader } from '#lib/orders/access.ts';
import { payLinkFor } from '#lib/receivables/pay-link.ts';
import { documentContent } from './content.ts';
import { cancelledOn, documentParts, isCancelled, latestContent, type DocumentRecord } from './document-record.ts';
import { drawInvoice, type Issued } from './pdf/draw-invoice.ts';

export const PDF = 'application/pdf';

export function pdfReply(bytes: Uint8Array<ArrayBuffer>, brewery: string, number: string): Response {
  const name = [slugify(brewery).slice(0, 60), number].filter(Boolean).join('-');
  return new Response(bytes, {
    headers: { 'Content-Type': PDF, 'Content-Disposition': `inline; filename="${name}.pdf"` },
  });
}

const asIssued = (row: DocumentRecord): Issued => ({
  ...row,
  ...documentContent.parse(row.content),
  cancelledOn: cancelledOn(row),
});

/** Draws documents for the record, in one PDF and with no payment link. */
export function drawForTheRecord(first: DocumentRecord, ...more: DocumentRecord[]): Promise<Uint8Array<ArrayBuffer>> {
  return drawInvoice(asIssued(first), isCancelled(first), more.map(asIssued));
}

/** The link is no part of what was issued. It is printed only while a card could pay the invoice. */
async function payUrlOf({ id: documentId, kind, orderId }: DocumentRecord): Promise<string | undefined> {
  if (kind !== 'invoice') return undefined;
  const owed = await db().accountEntry.findFirst({ where: { documentId, openMinor: { gt: 0 } } });
  return owed ? (await payLinkFor(db(), { id: owed.clientId, teamId: owed.teamId }, [orderId]))?.url : undefined;
}

export async function drawIssued(row: DocumentRecord): Promise<Uint8Array<ArrayBuffer>> {
  return drawInvoice({ ...asIssued(row), payUrl: await payUrlOf(row) }, isCancelled(row));
}

export function drawCorrectedCopy(row: DocumentRecord): Promise<Uint8Array<ArrayBuffer>> {
  const marks = { correctedAt: row.corrections[0]?.issuedAt, cancelledOn: cancelledOn(row) };
  return drawInvoice({ ...row, ...latestContent(row), ...marks }, isCancelled(row));
}

export async function issuedReply(row: DocumentRecord): Promise<Response> {
  return pdfReply(await drawIssued(row), documentContent.parse(row.content).seller.name, row.number);
}

export const getInvoice = defineOperation({
  route: 'GET /orders/:orderId/invoice',
  summary: "Get an order's invoice, as a PDF",
  description:
    'It is issued when a card is charged, for the amount captured, or when an order on account is dispatched. It never changes, except that it has a payment link while a card can pay it. 409 before then.',
  access: orderReader,
  rateLimit: [RATES.documents],
  input: z.object({ orderId: id }),
  output: rawReply(PDF),
  async run({ input: { orderId } }) {
    const invoice = await db().document.findFirst({ where: { orderId, kind: 'invoice' }, include: documentParts });
    if (!invoice)
      throw new AppError(
        'wrong_state',
        'This order has no invoice, because it has not been paid for, or dispatched on account.',
      );
    return issuedReply(invoice);
  },
});

export const getCreditNote = defineOperation({
  route: 'GET /orders/:orderId/credit-notes/:creditNoteId',
  summary: "Get a refund's credit note, as a PDF",
  access: orderReader,
  rateLimit: [RATES.documents],
  input: z.object({ orderId: id, creditNoteId: id }),
  output: rawReply(PDF),
  async run({ input: { orderId, creditNoteId } }) {
    const where = { id: creditNoteId, orderId, kind: 'credit_note' } as const;
    const note = await db().document.findFirst({ where, include: documentParts });
    if (!note) throw notFound('credit note');
    return issuedReply(note);
  },
});

export const getCorrectedCopy = defineOperation({
  route: 'GET /orders/:orderId/documents/:documentId/corrected-copy',
  summary: 'Get the latest corrected copy of an invoice or credit note, as a PDF',
  access: orderReader,
  rateLimit: [RATES.documents],
  input: z.object({ orderId: id, documentId: id }),
  output: rawReply(PDF),
  async run({ input: { orderId, documentId } }) {
    const row = await db().document.findFirst({ where: { id: documentId, orderId }, include: documentParts });
    if (!row?.corrections[0]) throw notFound('corrected copy');
    return pdfReply(await drawCorrectedCopy(row), latestContent(row).seller.name, `${row.number}-corrected`);
  },
});
