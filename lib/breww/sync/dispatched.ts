// Brewski writes no orders into Breww, so until the brewer does, Breww's count still includes what has left here.
import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { lockIntegration } from '#lib/breww/connection.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma, type Beer, type Container, type Variant } from '#prisma/client/client.ts';

const MAX_LISTED = 50;

// A refund after dispatch counts its units as returned, but they come back into stock only if it restocks them.
const REFUNDED_AND_NOT_RESTOCKED = Prisma.sql`(
  SELECT coalesce(sum(rl.quantity), 0) FROM "RefundLine" rl JOIN "Refund" r ON r.id = rl."refundId"
  WHERE rl."orderLineId" = line.id AND NOT r.restock AND r.status <> 'failed' AND r."createdAt" > o."dispatchedAt"
)`;

/**
 * Builds a query for the units of each linked variant that were dispatched, or written off by a refund, since Breww's
 * count was last compared. It leaves out the dispatches that are known to be keyed into Breww.
 */
export function dispatchedSinceCount(teamId: string): Prisma.Sql {
  return Prisma.sql`
    SELECT "variantId", sum(quantity)::int AS quantity FROM (
      SELECT link."variantId",
        least(line.quantity, line.quantity - line."returnedQuantity" + ${REFUNDED_AND_NOT_RESTOCKED}) AS quantity
      FROM "Order" o
      JOIN "OrderLine" line ON line."orderId" = o.id
      JOIN "BrewwVariantLink" link ON link."variantId" = line."variantId"
      WHERE o."teamId" = ${teamId}::uuid AND o."dispatchedAt" > link."countedAt"
        AND NOT EXISTS (SELECT FROM "BrewwOrder" b WHERE b."teamId" = o."teamId" AND b."orderId" = o.id)
      UNION ALL
      SELECT link."variantId", -movement.quantity
      FROM "BrewwVariantLink" link JOIN "StockMovement" movement USING ("variantId")
      WHERE link."teamId" = ${teamId}::uuid AND movement.kind = 'written_off' AND movement.at > link."countedAt"
    ) units
    GROUP BY 1`;
}

const unrecorded = z.object({
  variantId: z.string(),
  beerId: z.string(),
  beerName: z.string(),
  format: z.string(),
  quantity: z.int(),
});
type UnrecordedDispatch = z.output<typeof unrecorded>;

type Row = Omit<UnrecordedDispatch, 'format'> & { packSize: number; containerName: string; total: number };

const FIELDS = selectList<Row, { v: Variant; b: Beer; c: Container }>({
  variantId: 'v.id',
  beerId: 'v.beerId',
  beerName: 'b.name',
  packSize: 'v.packSize',
  containerName: 'c.name',
  quantity: Prisma.sql`link.unrecorded + coalesce(gone.quantity, 0)`,
  total: Prisma.sql`(count(*) OVER ())::int`,
});

export const listBrewwUnrecorded = defineOperation({
  route: 'GET /integrations/breww/unrecorded',
  summary: "List stock dispatched here that Breww's count has not yet fallen by",
  description: `A sync puts such stock back on sale. Gives the ${MAX_LISTED} largest.`,
  access: teamManager,
  input: z.object({ teamId: id }),
  output: z.object({ total: z.int(), results: z.array(unrecorded) }),
  async run({ input: { teamId } }) {
    const rows = await db().$queryRaw<Row[]>`
      SELECT ${FIELDS}
      FROM "BrewwVariantLink" link
      LEFT JOIN (${dispatchedSinceCount(teamId)}) gone USING ("variantId")
      JOIN "Variant" v ON v.id = link."variantId"
      JOIN "Beer" b ON b.id = v."beerId"
      JOIN "Container" c ON c.id = v."containerId"
      WHERE link."teamId" = ${teamId}::uuid AND link.unrecorded + coalesce(gone.quantity, 0) > 0
      ORDER BY quantity DESC, b."sortName", v.id LIMIT ${MAX_LISTED}`;
    return {
      total: rows[0]?.total ?? 0,
      results: rows.map((row) => ({ ...row, format: formatOf({ ...row, container: { name: row.containerName } }) })),
    };
  },
});

export const clearBrewwUnrecorded = defineOperation({
  route: 'DELETE /integrations/breww/unrecorded',
  summary: 'Say that everything dispatched so far is recorded in Breww',
  status: 204,
  access: teamManager,
  input: z.object({ teamId: id }),
  output: noContent,
  run: ({ input: { teamId } }) =>
    transaction(async (tx) => {
      await lockIntegration(tx, teamId);
      await tx.brewwVariantLink.updateMany({ where: { teamId }, data: { unrecorded: 0, countedAt: now() } });
    }),
});
