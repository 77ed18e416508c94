import type { Transaction } from '#lib/core/db.ts';
import { NOT_YET_DISPATCHED, ourLinesByProduct } from './our-orders.ts';

export interface Promised {
  /** What Breww's orders have still to dispatch. */
  outstanding: number;
  /**
   * What is on Breww orders that are ours, and is also committed here. Breww has taken it off already, as outstanding
   * or as dispatched, so it is added back and only our own commitment counts.
   */
  countedTwice: number;
}

/** Gives, by product id, what the team's orders in Breww promise. */
export async function readPromised(tx: Transaction, teamId: string): Promise<Map<string, Promised>> {
  const rows = await tx.$queryRaw<(Promised & { productId: string })[]>`
    WITH ours AS (${ourLinesByProduct(teamId, NOT_YET_DISPATCHED)}),
    theirs AS (
      SELECT b."orderId", line."productId", sum(line.ordered) AS ordered, sum(line.outstanding) AS outstanding
      FROM "BrewwOrder" b, jsonb_to_recordset(b.lines) AS line("productId" text, ordered int, outstanding int)
      WHERE b."teamId" = ${teamId}::uuid AND (b."isOpen" OR b."orderId" IN (SELECT "orderId" FROM ours))
      GROUP BY 1, 2
    )
    SELECT "productId", least(sum(theirs.outstanding), 1e9)::int AS outstanding,
      sum(least(theirs.ordered, coalesce(ours.committed, 0)))::int AS "countedTwice"
    FROM theirs LEFT JOIN ours USING ("orderId", "productId")
    GROUP BY 1`;
  return new Map(rows.map(({ productId, ...promised }) => [productId, promised]));
}
