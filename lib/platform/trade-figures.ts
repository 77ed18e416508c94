import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma } from '#prisma/client/client.ts';

export const tradeFigures = z.object({
  paidOrders: z.int().describe('Paid by card, or accepted on account'),
  paidMinor: z.int().describe('Their total, with VAT and before refunds'),
  disputes: z.int(),
  openDisputes: z.int(),
  owedMinor: z.int().describe('What the platform has paid for refunds and lost disputes, and not yet recovered'),
});

type Figures = z.output<typeof tradeFigures>;

const FIGURES = selectList<Figures>({
  paidOrders: Prisma.sql`paid.orders::int`,
  paidMinor: Prisma.sql`coalesce(paid.total, 0)::float8`,
  disputes: Prisma.sql`coalesce(disputed.total, 0)::int`,
  openDisputes: Prisma.sql`coalesce(disputed.open, 0)::int`,
  owedMinor: Prisma.sql`coalesce(owing.total, 0)::float8`,
});

/** Adds to each brewery the figures of its sales, or to each user those of their purchases, in one query. */
export async function withTradeFigures<Row extends { id: string }>(
  side: 'teamId' | 'buyerId',
  rows: Row[],
): Promise<(Row & Figures)[]> {
  const party = Prisma.raw(`o."${side}"`);
  // Only an order has a buyer, while a brewery's figures include the card payments of its invoices.
  const payer = Prisma.raw(side === 'teamId' ? 'p."teamId"' : 'o."buyerId"');
  const figures = await db().$queryRaw<Figures[]>`
    SELECT ${FIGURES} FROM unnest(${rows.map(({ id }) => id)}::uuid[]) WITH ORDINALITY AS wanted (id, place)
    CROSS JOIN LATERAL (
      SELECT count(*) AS orders, sum("totalMinor") AS total FROM "Order" o WHERE ${party} = wanted.id AND "soldAt" IS NOT NULL
    ) paid
    LEFT JOIN (
      SELECT ${payer} AS id, count(*) AS total, count(*) FILTER (WHERE d.outcome = 'open') AS open
      FROM "Dispute" d JOIN "Payment" p ON p.id = d."paymentId" LEFT JOIN "Order" o ON o.id = p."orderId" GROUP BY 1
    ) disputed ON disputed.id = wanted.id
    LEFT JOIN (
      SELECT ${payer} AS id, sum(p."owedMinor") AS total
      FROM "Payment" p LEFT JOIN "Order" o ON o.id = p."orderId" WHERE p."owedMinor" > 0 GROUP BY 1
    ) owing ON owing.id = wanted.id
    ORDER BY place`;
  return rows.map((row, place) => ({ ...row, ...tradeFigures.parse(figures[place]) }));
}
