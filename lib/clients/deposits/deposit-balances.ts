import { paidOrders, REFUNDED_UNITS } from '#lib/clients/sales.ts';
import { db } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';

/**
 * Sums `depositBalanceMinor` for each client. It is done in SQL, so that a list of clients need not load every order.
 */
export async function depositBalances(clientIds: string[]): Promise<Map<string, number>> {
  const scope = Prisma.sql`o."clientId" = ANY(${clientIds}::uuid[]) AND o."depositMinor" > 0`;
  const rows = await db().$queryRaw<{ clientId: string; minor: number }[]>`
    SELECT paid."clientId", sum(least(paid."keptMinor", coalesce(held.minor, 0)))::float8 AS minor
    FROM ${paidOrders(scope)} paid, LATERAL (
      SELECT sum(deposit.gross - round(deposit.gross * refunded.deposits / l.quantity)) AS minor
      FROM "OrderLine" l, ${REFUNDED_UNITS} refunded,
        LATERAL (SELECT round(l.quantity::numeric * l."unitDepositMinor" * (10000 + l."depositVatRateBps") / 10000) AS gross) deposit
      WHERE l."orderId" = paid.id AND l."unitDepositMinor" > 0 AND l.quantity > 0
    ) held
    GROUP BY 1`;
  return new Map(rows.map(({ clientId, minor }) => [clientId, minor]));
}
