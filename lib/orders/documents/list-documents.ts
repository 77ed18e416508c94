import { z } from 'zod';
import { teamMemberOrSelf } from '#lib/accounts/access.ts';
import { checkDateRange, dateRange } from '#lib/core/date-range.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { DEFAULT_TIME_ZONE } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { orderReader } from '#lib/orders/access.ts';
import { visibleTo, visibleToSql } from '#lib/orders/client/visible-orders.ts';
import { Prisma } from '#prisma/client/client.ts';
import { DocumentKind } from '#prisma/client/enums.ts';
import { documentContent } from './content.ts';
import { cancelledOn, documentParts, isCancelled } from './document-record.ts';
import { invoiceStatus, orderForStatus, statusFilter, statusOf, withStatus } from './invoice-status.ts';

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
    cancelledOn: z.string().nullable().describe('The day on which the books reverse it'),
    status: invoiceStatus.nullable().describe('Null for a credit note'),
    dueDate: z.string().nullable().describe('Set for an invoice on account'),
    outstandingMinor: z.int(),
    exported: z.boolean().nullable().describe("Whether it is marked as exported. It is given only in a brewery's list"),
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

const include = { ...documentParts, order: orderForStatus };

function present(
  row: Prisma.DocumentGetPayload<{ include: typeof include }>,
  isForStaff: boolean,
): z.input<typeof document> {
  const isInvoice = row.kind === 'invoice';
  const { seller, buyer, ...content } = documentContent.parse(row.content);
  const [copy] = row.corrections;
  const copyUrl = `/api/orders/${row.orderId}/documents/${row.id}/corrected-copy`;
  return {
    ...row,
    ...content,
    sellerName: seller.name,
    buyerName: buyer.name,
    cancelled: isCancelled(row),
    cancelledOn: cancelledOn(row) ?? null,
    status: isInvoice ? statusOf(row, content.timeZone, isForStaff) : null,
    dueDate: isInvoice ? row.order.dueDate : null,
    outstandingMinor: isInvoice ? row.order.outstandingMinor : 0,
    exported: isForStaff ? row.bookEntries.every(({ exportId }) => exportId) : null,
    correctedCopy: copy ? { issuedAt: copy.issuedAt, url: copyUrl } : null,
    url: `/api/orders/${row.orderId}/${isInvoice ? 'invoice' : `credit-notes/${row.id}`}`,
  };
}

/** Gives each order's invoice and then its credit notes. */
export async function documentsOfEach(orderIds: string[]): Promise<z.input<typeof document>[][]> {
  const rows = await db().document.findMany({
    where: { orderId: { in: orderIds } },
    include,
    orderBy: [{ kind: 'asc' }, { sequence: 'asc' }],
  });
  const byOrder = Map.groupBy(rows, ({ orderId }) => orderId);
  return orderIds.map((orderId) => (byOrder.get(orderId) ?? []).map((row) => present(row, false)));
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

const totals = z.object({
  count: z.int().describe('A cancellation counts as one too'),
  netMinor: z.int().describe('Invoices less credit notes, as in the VAT summary'),
  vatMinor: z.int(),
  outstandingMinor: z.int(),
  overdueMinor: z.int(),
});

export const listDocuments = defineOperation({
  route: 'GET /documents',
  summary: "List a brewery's invoices and credit notes or, without `teamId`, your own as a buyer",
  description:
    "`from` and `to` are days in the brewery's time zone, and both are included. A cancelled credit note is listed on its own day and on that of its cancellation.",
  access: teamMemberOrSelf,
  input: z.object({
    ...listFields,
    ...dateRange,
    teamId: id.optional(),
    kind: z.enum(DocumentKind).optional(),
    status: statusFilter.optional().describe('`unpaid` includes the overdue, and `paid` those that were credited'),
    exported: z.boolean().optional().describe('Only with `teamId`'),
    sort: z.enum(['issuedAt', 'totalMinor']).default('issuedAt'),
  }),
  output: pageOf(document).extend({ totals: totals.describe('Of every page') }),
  async run({ input, actor }) {
    const { teamId, kind, status, exported, from, to, search, sort, direction = 'desc' } = checkDateRange(input);
    const isForStaff = Boolean(teamId);
    const timeZone = actor.teams.find((team) => team.id === teamId)?.timeZone ?? DEFAULT_TIME_ZONE;
    const theirs = teamId
      ? Prisma.sql`s."teamId" = ${teamId}::uuid`
      : Prisma.sql`s."orderId" IN (SELECT id FROM "Order" o WHERE ${visibleToSql('o', actor.id)})`;
    const filters: Prisma.DocumentWhereInput[] = [
      ...(teamId ? [] : [{ order: await visibleTo(actor.id) }]),
      ...(kind ? [{ kind }] : []),
      ...(status ? [withStatus(status, timeZone, isForStaff)] : []),
      ...(await searchFilters(search, { table: 'Document', where: theirs, newestBy: 'issuedAt' })),
    ];
    const exportId = !isForStaff || exported === undefined ? undefined : exported ? { not: null } : null;
    const entries = { teamId, date: { gte: from, lte: to }, exportId };
    // A brewery can have very many documents, so they are joined to their entries only when a filter needs both.
    const where = {
      teamId,
      AND: filters,
      ...((from || to || exportId !== undefined) && { bookEntries: { some: entries } }),
    };
    const owedOn = async (owed: 'unpaid' | 'overdue'): Promise<number> => {
      const invoices = { AND: [where, withStatus(owed, timeZone, isForStaff)] };
      const { _sum: sum } = await db().accountEntry.aggregate({
        where: { teamId, openMinor: { not: 0 }, document: invoices },
        _sum: { openMinor: true },
      });
      return sum.openMinor ?? 0;
    };
    const orderBy = [{ [sort]: direction }, { id: direction }];
    const [total, rows, { _count: count, _sum: sum }, outstandingMinor, overdueMinor] = await Promise.all([
      db().document.count({ where }),
      db().document.findMany({ where, include, orderBy, ...pageWindow(input) }),
      db().bookEntry.aggregate({
        where: { ...entries, ...(filters.length > 0 && { document: { teamId, AND: filters } }) },
        _count: true,
        _sum: { netMinor: true, vatMinor: true },
      }),
      owedOn('unpaid'),
      owedOn('overdue'),
    ]);
    const results = rows.map((row) => present(row, isForStaff));
    return {
      ...toPage(input, total, results),
      totals: { count, netMinor: sum.netMinor ?? 0, vatMinor: sum.vatMinor ?? 0, outstandingMinor, overdueMinor },
    };
  },
});
