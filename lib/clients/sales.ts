import { Prisma } from '#prisma/client/client.ts';

// Nearly every order keeps all of its money, and is read from one index. Only the rest need their refunds looked at.
const unadjusted = (scope: Prisma.Sql): Prisma.Sql =>
  Prisma.sql`o."soldAt" IS NOT NULL AND NOT o."isAdjusted" AND ${scope}`;

/**
 * Builds a subquery for the sold orders that lost some money. `unrefundedMinor` is the price of the units that no
 * refund named.
 */
function adjustedOrders(scope: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(
    SELECT o.id, o."clientId", o."soldAt", kept.minor AS "keptMinor", o."subtotalMinor" - units.beer AS "unrefundedMinor",
      CASE WHEN kept.minor >= o."totalMinor" THEN o."subtotalMinor" WHEN kept.minor = 0 THEN 0 ELSE (
        SELECT greatest(0, round(o."subtotalMinor" * (
          1 - greatest(0, o."totalMinor" - kept.minor - units.deposits) / greatest(1, sum(l."netMinor" + l."vatMinor"))
        ))) FROM "OrderLine" l WHERE l."orderId" = o.id
      ) END AS "salesMinor"
    FROM "Order" o
    LEFT JOIN "Payment" p ON p."orderId" = o.id,
    LATERAL (
      SELECT greatest(0, coalesce(p."capturedMinor", o."totalMinor") - coalesce(sum(back.minor), 0)) AS minor FROM (
        SELECT "amountMinor" AS minor FROM "Refund" WHERE "orderId" = o.id AND status <> 'failed'
        UNION ALL SELECT "recoverMinor" FROM "Dispute" WHERE "paymentId" = o.id AND outcome = 'lost'
      ) back
    ) kept,
    LATERAL (
      SELECT coalesce(sum(rl.quantity * l."unitPriceMinor"), 0) AS beer,
        coalesce(sum(rl."depositQuantity" * l."unitDepositMinor" * (1 + l."depositVatRateBps" / 10000.0)), 0) AS deposits
      FROM "Refund" r JOIN "RefundLine" rl ON rl."refundId" = r.id JOIN "OrderLine" l ON l.id = rl."orderLineId"
      WHERE kept.minor < o."totalMinor" AND r."orderId" = o.id AND r.status <> 'failed'
    ) units
    WHERE o."soldAt" IS NOT NULL AND o."isAdjusted" AND ${scope}
  )`;
}

/**
 * This lateral subquery counts the units of `"OrderLine" l` whose beer has been refunded, and those whose deposit has.
 */
export const REFUNDED_UNITS = Prisma.sql`LATERAL (
  SELECT coalesce(sum(rl.quantity), 0) AS beer, coalesce(sum(rl."depositQuantity"), 0) AS deposits
  FROM "RefundLine" rl JOIN "Refund" r ON r.id = rl."refundId" WHERE rl."orderLineId" = l.id AND r.status <> 'failed'
)`;

/**
 * Builds a subquery with a row for each sold order that `scope` selects from `"Order" o`. `salesMinor` is the value of
 * its beer before VAT, less any money that went back other than for deposits, also before VAT. `keptMinor` is all the
 * money that has not gone back.
 */
export function paidOrders(scope: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(
    SELECT o.id, o."clientId", o."soldAt", o."totalMinor" AS "keptMinor", o."subtotalMinor" AS "salesMinor"
    FROM "Order" o WHERE ${unadjusted(scope)}
    UNION ALL SELECT id, "clientId", "soldAt", "keptMinor"::int, "salesMinor"::int FROM ${adjustedOrders(scope)} adjusted
  )`;
}

/**
 * Builds a subquery with the units and sales of each variant on the sold orders that `scope` selects. A refund that
 * names no units is spread over all of its order's lines.
 */
export function soldVariants(scope: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(
    SELECT l."variantId", sum(l.quantity) AS units, sum(l."netMinor") AS "salesMinor"
    FROM "Order" o JOIN "OrderLine" l ON l."orderId" = o.id
    WHERE ${unadjusted(scope)} AND o."subtotalMinor" > 0 AND l.quantity > 0 GROUP BY 1
    UNION ALL SELECT l."variantId", l.quantity - refunded.beer,
      (l.quantity - refunded.beer) * l."unitPriceMinor" * least(1, paid."salesMinor" / greatest(1, paid."unrefundedMinor"))
    FROM ${adjustedOrders(scope)} paid JOIN "OrderLine" l ON l."orderId" = paid.id, ${REFUNDED_UNITS} refunded
    WHERE paid."salesMinor" > 0 AND l.quantity > refunded.beer
  )`;
}
