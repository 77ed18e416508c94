import { Prisma } from '#prisma/client/client.ts';

/**
 * Builds a query for a team's order lines in Breww's terms: a row for each order and linked product, with the quantity
 * ordered and the quantity that the order still holds. `condition` filters the orders, which it calls `o`.
 */
export function ourLinesByProduct(teamId: string, condition: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT o.id AS "orderId", link."productId",
      sum(line.quantity * per.units)::int AS ordered, sum(line."committedQuantity" * per.units)::int AS committed
    FROM "Order" o
    JOIN "OrderLine" line ON line."orderId" = o.id
    JOIN "BrewwVariantLink" link ON link."variantId" = line."variantId"
    CROSS JOIN LATERAL (SELECT CASE WHEN link."singlesOnly" THEN line."packSize" ELSE 1 END AS units) per
    WHERE o."teamId" = ${teamId}::uuid AND o.status IN ('review', 'accepted', 'paid') AND line.quantity > 0 AND ${condition}
    GROUP BY 1, 2`;
}

export const NOT_YET_DISPATCHED = Prisma.sql`o."dispatchStatus" = 'waiting'`;
