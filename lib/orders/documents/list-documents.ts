import { z } from 'zod';
import { teamMemberOrSelf } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { orderReader } from '#lib/orders/access.ts';
import { visibleTo, visibleToSql } from '#lib/orders/client/visible-orders.ts';
import { Prisma } from '#prisma/client/client.ts';
import { DocumentKind } from '#prisma/client/enums.ts';
import { documentContent } from './content.ts';
import { documentParts, isCancelled, type DocumentRecord } from './document-record.ts';

const document = z
  .object({
    id: z.string(),
    kind: z.enum(DocumentKind),
    number: z.string().describe("Such as INV-00042. Each brewery's two series have no gaps."),
    orderId: z.string(),
    orderNumber: z.int(),
    refundId: z.string().nullable(),
    sellerName: z.string(),
    buyerName: z.string(),
    purchaseOrder: z.string().nullable(),
    netMinor: z.int(),
    vatMinor: z.int(),
    totalMinor: z.int().describe('Positive for a credit note too'),
    cancelled: z.boolean().describe('A credit note whose refund failed'),
    issuedAt: time,
    timeZone: z.string(),
    url: z.string().describe('The path of its PDF'),
    correctedCopy: z
      .object({ issuedAt: time, url: z.string() })
      .nullable()
      .describe('The latest copy that adds a missing VAT number. `url` above always gives the original.'),
  })
  .meta({ id: 'Document' });

export type IssuedDocument = z.output<typeof document>;

function present(row: DocumentRecord): z.input<typeof document> {
  const { seller, buyer, ...content } = documentContent.parse(row.content);
  const [copy] = row.corrections;
  const copyUrl = `/api/orders/${row.orderId}/documents/${row.id}/corrected-copy`;
  return {
    ...row,
    ...content,
    sellerName: seller.name,
    buyerName: buyer.name,
    cancelled: isCancelled(row),
    correctedCopy: copy ? { issuedAt: copy.issuedAt, url: copyUrl } : null,
    url: `/api/orders/${row.orderId}/${row.kind === 'invoice' ? 'invoice' : `credit-notes/${row.id}`}`,
  };
}

/** Gives each order's invoice and then its credit notes. */
export async function documentsOfEach(orderIds: string[]): Promise<z.input<typeof document>[][]> {
  const rows = await db().document.findMany({
    where: { orderId: { in: orderIds } },
    include: documentParts,
    orderBy: [{ kind: 'asc' }, { sequence: 'asc' }],
  });
  const byOrder = Map.groupBy(rows, ({ orderId }) => orderId);
  return orderIds.map((orderId) => (byOrder.get(orderId) ?? []).map(present));
}

export const listOrderDocuments = defineOperation({
  route: 'GET /orders/:orderId/documents',
  summary: "List an order's invoice and credit notes",
  access: orderReader,
  input: z.object({ orderId: id }),
  output: z.object({
    documents: z.array(document),
    deliveryNoteUrl: z
      .string()
      .nullable()
      .describe('Null until the order is sold, and when nothing is left to deliver'),
  }),
  async run({ input: { orderId } }) {
    const { soldAt, dispatchStatus } = await db().order.findUniqueOrThrow({ where: { id: orderId } });
    const [documents = []] = await documentsOfEach([orderId]);
    const isDeliverable = soldAt !== null && dispatchStatus !== 'cancelled';
    return {
      documents,
      deliveryNoteUrl: isDeliverable ? `/api/orders/${orderId}/delivery-note` : null,
    };
  },
});

export const listDocuments = defineOperation({
  route: 'GET /documents',
  summary: "List a brewery's invoices and credit notes or, without `teamId`, your own as a buyer",
  access: teamMemberOrSelf,
  input: z.object({
    ...listFields,
    teamId: id.optional(),
    kind: z.enum(DocumentKind).optional(),
    sort: z.enum(['issuedAt', 'totalMinor']).default('issuedAt'),
  }),
  output: pageOf(document),
  async run({ input, actor }) {
    const { teamId, kind, search, sort, direction = 'desc' } = input;
    const theirs = teamId
      ? Prisma.sql`s."teamId" = ${teamId}::uuid`
      : Prisma.sql`s."orderId" IN (SELECT id FROM "Order" o WHERE ${visibleToSql('o', actor.id)})`;
    const where: Prisma.DocumentWhereInput = {
      ...(teamId ? { teamId } : { order: await visibleTo(actor.id) }),
      kind,
      AND: await searchFilters(search, { table: 'Document', where: theirs, newestBy: 'issuedAt' }),
    };
    const orderBy = [{ [sort]: direction }, { id: direction }];
    const [total, rows] = await Promise.all([
      db().document.count({ where }),
      db().document.findMany({ where, include: documentParts, orderBy, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(present));
  },
});
