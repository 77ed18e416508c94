import { Prisma } from '#prisma/client/client.ts';
import { ORDER_FREQUENCY } from './vocabulary.ts';

/**
 * Builds the SQL that updates when clients last ordered and how often they do. `scope` is a condition on `"Client" c`.
 */
export function updateOrderFrequencySql(scope: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    UPDATE "Client" c SET ("lastOrderAt", "usualGapDays") = (
      SELECT max(latest), CASE WHEN count(*) >= ${ORDER_FREQUENCY.minOrderDays}::int THEN
        ceil(percentile_cont(0.5) WITHIN GROUP (ORDER BY gap) FILTER (WHERE recency <= ${ORDER_FREQUENCY.recentGaps}::int))::int
      END
      FROM (
        SELECT latest, day - lead(day) OVER newest AS gap, row_number() OVER newest AS recency FROM (
          SELECT (o."placedAt" AT TIME ZONE t."timeZone")::date AS day, max(o."placedAt") AS latest FROM "Order" o
          WHERE o."clientId" = c.id AND o."placedAt" IS NOT NULL GROUP BY 1
        ) days WINDOW newest AS (ORDER BY day DESC)
      ) gaps
    )
    FROM "Team" t WHERE t.id = c."teamId" AND ${scope}`;
}
