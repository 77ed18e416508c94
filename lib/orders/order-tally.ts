import { runSql, transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { Prisma, type OrderTally } from '#prisma/client/client.ts';
import { isSold } from './states.ts';

type TallyFilter = Partial<Pick<OrderTally, 'status' | 'dispatchStatus' | 'paymentMethod'>> & { sold?: boolean };
export type CountOrders = (filter?: TallyFilter) => number;

function passes(row: OrderTally, { status, dispatchStatus, paymentMethod, sold }: TallyFilter): boolean {
  return (
    row.status === (status ?? row.status) &&
    row.dispatchStatus === (dispatchStatus ?? row.dispatchStatus) &&
    row.paymentMethod === (paymentMethod ?? row.paymentMethod) &&
    isSold(row) === (sold ?? isSold(row))
  );
}

/** Counts a brewery's placed orders in each state without reading any order. With no `teamId`, it counts every brewery's. */
export async function readOrderTally(teamId: string | undefined): Promise<CountOrders> {
  const rows = await runSql<OrderTally[]>(Prisma.sql`
    SELECT * FROM "OrderTally" ${teamId ? Prisma.sql`WHERE "teamId" = ${teamId}::uuid` : Prisma.empty}`);
  return (filter = {}) => sumOf(rows, (row) => (passes(row, filter) ? row.count : 0));
}

/**
 * Checks the tally against the orders, and adds a row to make up each difference. It returns how many counts were wrong.
 *
 * One statement sees both tables at the same moment, and an order changes its count in the same transaction as itself.
 * So the difference stays true while orders are being placed, and no order has to wait.
 */
export function repairOrderTally(): Promise<number> {
  return transaction(async (tx) => {
    // Two repairs at once would each make up the same difference.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('repair-order-tally', 0))`;
    return tx.$executeRaw`
      INSERT INTO "OrderTally" ("teamId", status, "dispatchStatus", "paymentMethod", count)
      SELECT "teamId", status, "dispatchStatus", "paymentMethod", sum(count) FROM (
        SELECT "teamId", status, "dispatchStatus", "paymentMethod", count(*) FROM "Order" WHERE "placedAt" IS NOT NULL GROUP BY 1, 2, 3, 4
        UNION ALL SELECT "teamId", status, "dispatchStatus", "paymentMethod", -count FROM "OrderTally"
      ) counts GROUP BY 1, 2, 3, 4 HAVING sum(count) <> 0`;
  });
}
