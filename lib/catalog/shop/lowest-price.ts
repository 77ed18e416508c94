import type { Actor } from '#lib/core/caller.ts';
import { Prisma } from '#prisma/client/client.ts';
import { inContainers, type ContainerFilter } from './container-filter.ts';

const { sql } = Prisma;

/** This is `pricesFor` in SQL, for variant `v` of beer `b`. It only orders a page, whose prices are then read as usual. */
function buyersPrice(buyerId: string): Prisma.Sql {
  const lists = sql`"ClientLogin" me JOIN "Client" c ON c.id = me."clientId" AND me."userId" = ${buyerId}::uuid
    JOIN "PriceList" l ON l.id = c."priceListId"`;
  return sql`CASE WHEN b."teamId" IN (SELECT l."teamId" FROM ${lists}) THEN (
    SELECT coalesce(p."priceMinor", round(v."priceMinor" * ((10000 - l."discountBps") / 10000.0))::int)
    FROM ${lists} LEFT JOIN "PriceListPrice" p ON p."priceListId" = l.id AND p."variantId" = v.id
    WHERE me."teamId" = b."teamId"
  ) ELSE v."priceMinor" END`;
}

/** Builds an expression for the price on beer `b`'s card: its cheapest variant, of those in stock if any is. */
export function lowestPriceSql(buyer: Actor | null, containers: ContainerFilter): Prisma.Sql {
  return sql`(
    SELECT ${buyer ? buyersPrice(buyer.id) : sql`v."priceMinor"`} AS price FROM "Variant" v
    WHERE v."beerId" = b.id AND v."archivedAt" IS NULL ${inContainers(containers)}
    ORDER BY v.stock > v.committed DESC, price LIMIT 1
  )`;
}
