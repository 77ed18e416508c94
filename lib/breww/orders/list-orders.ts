import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import type { BrewwOrderLine } from '#lib/breww/api/read-orders.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { BrewwOrderMatch } from '#prisma/client/enums.ts';
import { NOT_YET_DISPATCHED, ourLinesByProduct } from './our-orders.ts';

const MAX_CANDIDATES = 50;

const ourOrder = z.object({ id: z.string(), number: z.int(), businessName: z.string() });
type OurOrder = z.output<typeof ourOrder>;

const brewwOrder = z.object({
  id: z.string(),
  number: z.string(),
  customerName: z.string().nullable(),
  issueDate: z.string().nullable(),
  isOpen: z.boolean().describe('False once Breww has dispatched all of it'),
  lines: z.array(z.object({ productId: z.string(), productName: z.string(), ordered: z.int(), outstanding: z.int() })),
  order: ourOrder.nullable().describe('The order here that it is a copy of'),
  matchedBy: z.enum(BrewwOrderMatch).nullable(),
  candidates: z.array(ourOrder).describe(`The newest ${MAX_CANDIDATES} undispatched orders here that share a product`),
});
export type ListedBrewwOrder = z.output<typeof brewwOrder>;

function undispatchedOrders(teamId: string): Promise<(OurOrder & { productIds: string[] })[]> {
  return db().$queryRaw`
    SELECT o.id, o.number, o."businessName", array_agg(line."productId") AS "productIds"
    FROM (${ourLinesByProduct(teamId, NOT_YET_DISPATCHED)}) line JOIN "Order" o ON o.id = line."orderId"
    GROUP BY o.id ORDER BY o.number DESC`;
}

export const listBrewwOrders = defineOperation({
  route: 'GET /integrations/breww/orders',
  summary: 'List the Breww orders that affect what is on sale, newest first',
  description:
    'These are the orders that Breww has still to dispatch, and its copies of orders that have still to be dispatched here. ' +
    'They are as the last sync read them, with only their lines of beer.',
  access: teamManager,
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(brewwOrder),
  async run({ input }) {
    const { teamId } = input;
    const undispatched = await undispatchedOrders(teamId);
    const where = { teamId, OR: [{ isOpen: true }, { orderId: { in: undispatched.map((order) => order.id) } }] };
    const [total, rows] = await Promise.all([
      db().brewwOrder.count({ where }),
      db().brewwOrder.findMany({
        where,
        orderBy: [{ firstSeenAt: 'desc' }, { number: 'desc' }, { id: 'desc' }],
        ...pageWindow(input),
      }),
    ]);
    const orders = rows.map((row) => ({ ...row, lines: row.lines as BrewwOrderLine[] }));
    const productIds = orders.flatMap(({ lines }) => lines.map(({ productId }) => productId));
    const [products, matched] = await Promise.all([
      db().$queryRaw<{ productId: string; name: string }[]>`
        SELECT "productId", name FROM "BrewwProduct" WHERE "teamId" = ${teamId}::uuid AND "productId" = ANY(${productIds}::text[])`,
      db().$queryRaw<OurOrder[]>`
        SELECT id, number, "businessName" FROM "Order" WHERE id = ANY(${rows.flatMap(({ orderId }) => orderId ?? [])}::uuid[])`,
    ]);
    const names = new Map(products.map(({ productId, name }) => [productId, name]));
    const results = orders.map(({ lines, orderId, ...row }) => ({
      ...row,
      lines: lines.flatMap((line) => {
        const productName = names.get(line.productId);
        return productName ? { ...line, productName } : [];
      }),
      order: matched.find((order) => order.id === orderId) ?? null,
      candidates: undispatched
        .filter((order) => lines.some(({ productId }) => order.productIds.includes(productId)))
        .slice(0, MAX_CANDIDATES),
    }));
    return toPage(input, total, results);
  },
});
