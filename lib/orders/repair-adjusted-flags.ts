import { db, transaction } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';

const ORDERS_PER_TRANSACTION = 500;

/** Builds a query for the ids of the orders in `scope` whose `isAdjusted` flag is wrong. */
function wronglyFlagged(scope: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT o.id FROM "Order" o
    LEFT JOIN "Payment" p ON p."orderId" = o.id
    LEFT JOIN (SELECT DISTINCT "orderId" FROM "Refund") r ON r."orderId" = o.id
    LEFT JOIN (SELECT DISTINCT "paymentId" FROM "Dispute") d ON d."paymentId" = o.id
    WHERE ${scope} AND o."isAdjusted" <> (
      coalesce(p."capturedMinor", 0) NOT IN (0, o."totalMinor") OR r."orderId" IS NOT NULL OR d."paymentId" IS NOT NULL
    )`;
}

/** An order that another transaction has locked is left for the next run, so this never waits and cannot deadlock. */
function repairBatch(orderIds: string[]): Promise<number> {
  return transaction(async (tx) => {
    const locked = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM "Order" WHERE id = ANY(${orderIds}::uuid[]) FOR NO KEY UPDATE SKIP LOCKED`;
    // A refund may have arrived since the first look, so each order is checked again now that it is locked.
    const stillWrong = wronglyFlagged(Prisma.sql`o.id = ANY(${locked.map(({ id }) => id)}::uuid[])`);
    return tx.$executeRaw`UPDATE "Order" SET "isAdjusted" = NOT "isAdjusted" WHERE id IN (${stillWrong})`;
  });
}

/** Checks every order's `isAdjusted` against its payment, refunds and disputes. It returns how many it corrected. */
export async function repairAdjustedFlags(): Promise<number> {
  const wrong = await db().$queryRaw<{ id: string }[]>(wronglyFlagged(Prisma.sql`true`));
  let repaired = 0;
  for (let start = 0; start < wrong.length; start += ORDERS_PER_TRANSACTION) {
    repaired += await repairBatch(wrong.slice(start, start + ORDERS_PER_TRANSACTION).map(({ id }) => id));
  }
  return repaired;
}
