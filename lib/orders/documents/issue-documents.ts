import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { CardOrder, OrderRecord } from '#lib/orders/order-record.ts';
import { grossOf } from '#lib/orders/pricing.ts';
import { isSentToCard } from '#lib/payments/payment-record.ts';
import type { Document } from '#prisma/client/client.ts';
import type { DocumentKind } from '#prisma/client/enums.ts';
import { enterInBooks } from './book-entries.ts';
import { documentContent, totalOf, type DocumentContent } from './content.ts';
import { creditLines } from './credit-lines.ts';
import { documentParts, latestContent } from './document-record.ts';
import { invoiceLines } from './invoice-lines.ts';
import { billedPartyOf, sellerOf } from './parties.ts';

const PREFIXES: Record<DocumentKind, string> = { invoice: 'INV', credit_note: 'CN' };

/**
 * A number series stays locked until the commit, so a transaction must take its other locks first. Then nothing that
 * holds a series waits for a client, an order or a variant, and there can be no deadlock.
 */
async function issue(
  tx: Transaction,
  { id: orderId, teamId }: OrderRecord,
  content: DocumentContent,
  refundId: string | null,
): Promise<Document> {
  const kind = refundId ? 'credit_note' : 'invoice';
  const [{ sequence }] = await tx.$queryRaw<[{ sequence: number }]>`
    INSERT INTO "DocumentSeries" ("teamId", kind, "lastSequence") VALUES (${teamId}::uuid, ${kind}::"DocumentKind", 1)
    ON CONFLICT ("teamId", kind) DO UPDATE SET "lastSequence" = "DocumentSeries"."lastSequence" + 1
    RETURNING "lastSequence" AS sequence`;
  const number = `${PREFIXES[kind]}-${String(sequence).padStart(5, '0')}`;
  const total = totalOf(content.lines);
  const document = await tx.document.create({
    data: {
      kind,
      teamId,
      orderId,
      refundId,
      sequence,
      number,
      ...total,
      totalMinor: grossOf(total),
      content,
      logoHash: content.seller.logoHash,
      issuedAt: now(),
    },
  });
  await enterInBooks(tx, document, content.timeZone);
  return document;
}

/** What an invoice says of how it is paid. */
type PaymentDetails = Pick<DocumentContent, 'card' | 'account'> & { taxPoint: Date };

export async function issueInvoice(
  tx: Transaction,
  order: OrderRecord,
  { taxPoint, ...paying }: PaymentDetails,
): Promise<Document> {
  const team = await tx.team.findUniqueOrThrow({ where: { id: order.teamId } });
  const lines = invoiceLines(order);
  const content = {
    seller: sellerOf(team),
    buyer: await billedPartyOf(tx, order),
    // VAT that was charged at checkout is shown, even if the brewery has deregistered since.
    showsVat: team.vatRegistered || lines.some((line) => line.vatMinor !== 0),
    timeZone: team.timeZone,
    taxPoint: taxPoint.toISOString(),
    orderNumber: order.number,
    purchaseOrder: order.purchaseOrder,
    ...paying,
    lines,
  };
  return issue(tx, order, content, null);
}

/** Issues a credit note for each refund of a locked, invoiced order that has been sent and has none. It gives the new ones. */
export async function issueCreditNotes(tx: Transaction, order: OrderRecord): Promise<Document[]> {
  const refunds = order.refunds.filter(isSentToCard);
  if (refunds.length === 0) return [];
  const issued = await tx.document.findMany({
    where: { orderId: order.id },
    include: { corrections: documentParts.corrections },
  });
  const invoice = issued.find(({ kind }) => kind === 'invoice');
  if (!invoice) throw new Error(`Order ${order.id} has no invoice to credit.`);
  const uncredited = refunds.filter(({ id }) => !issued.some(({ refundId }) => refundId === id));

  const invoiced = latestContent(invoice);
  // A credit note repeats its invoice's parties, but it is a new document, so it has today's logo.
  const seller = { ...invoiced.seller, logoHash: order.team.logoHash };
  const credited = issued
    .filter(({ refundId }) => refunds.some(({ id }) => id === refundId))
    .flatMap((note) => documentContent.parse(note.content).lines);
  const notes: Document[] = [];
  for (const refund of uncredited) {
    const lines = creditLines(invoiced.lines, credited, refund);
    const credits = { number: invoice.number, issuedAt: invoice.issuedAt.toISOString(), reason: refund.reason };
    notes.push(
      await issue(tx, order, { ...invoiced, seller, taxPoint: now().toISOString(), lines, credits }, refund.id),
    );
    credited.push(...lines);
  }
  return notes;
}

/** Issues what a locked card order lacks: its invoice once it is paid, and its credit notes. */
export async function issueDocuments(tx: Transaction, order: CardOrder): Promise<void> {
  if (order.status !== 'paid') return;
  if ((await tx.document.count({ where: { orderId: order.id, kind: 'invoice' } })) === 0) {
    await issueInvoice(tx, order, { taxPoint: order.paidAt ?? now(), card: order.payment.card });
  }
  await issueCreditNotes(tx, order);
}
