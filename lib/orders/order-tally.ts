import { runSql } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { Prisma, type OrderTally } from '#prisma/client/client.ts';
import type { DispatchStatus, OrderStatus } from '#prisma/client/enums.ts';

export type CountOrders = (status?: OrderStatus, dispatchStatus?: DispatchStatus) => number;

/** How many placed orders a brewery has in each state, or without `teamId` the platform, without reading any order. */
export async function readOrderTally(teamId: string | undefined): Promise<CountOrders> {
  const rows = await runSql<Pick<OrderTally, 'status' | 'dispatchStatus' | 'count'>[]>(Prisma.sql`
    SELECT status, "dispatchStatus", count FROM "OrderTally" ${teamId ? Prisma.sql`WHERE "teamId" = ${teamId}::uuid` : Prisma.empty}`);
  return (status, dispatchStatus) =>
    sumOf(rows, (row) =>
      row.status === (status ?? row.status) && row.dispatchStatus === (dispatchStatus ?? row.dispatchStatus)
        ? row.count
        : 0,
    );
}
