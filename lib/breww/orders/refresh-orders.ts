// Brewski caches a team's recent Breww orders, so that a sync has to read only those that changed.
import { BrewwError } from '#lib/breww/api/errors.ts';
import type { OnProgress } from '#lib/breww/api/read-list.ts';
import { readOrdersChangedSince, type OrderFromBreww } from '#lib/breww/api/read-orders.ts';
import { batchesOf } from '#lib/breww/batches.ts';
import { brewwWhere, requireConnected, transactionIfConnected, type Connection } from '#lib/breww/connection.ts';
import { DAY, fromNow, HOUR, now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';

const LOOK_BACK = 90 * DAY;
// A deleted order never shows as changed, so only a full read finds that it has gone.
const FULL_READ_EVERY = DAY;
// The overlap allows for Breww's clock differing from ours, even by the hour of summer time.
const OVERLAP = 2 * HOUR;
const BATCH = 1000;

export interface OrdersRefresh {
  /** Why the orders could not be read, or null if they were. */
  error: string | null;
  /** How many requests the next refresh is likely to make. */
  expectedPages: number;
}

async function storeOrders(tx: Transaction, teamId: string, orders: OrderFromBreww[]): Promise<void> {
  const records = orders.map((order) => ({ ...order, isOpen: order.lines.some(({ outstanding }) => outstanding > 0) }));
  await tx.$executeRaw`
    INSERT INTO "BrewwOrder" AS stored
      ("teamId", "firstSeenAt", id, number, "customerName", "issueDate", "quotedNumber", lines, "isOpen")
    SELECT ${teamId}::uuid, ${now()}, * FROM jsonb_to_recordset(${JSON.stringify(records)}::jsonb)
      AS new(id text, number text, "customerName" text, "issueDate" text, "quotedNumber" int, lines jsonb, "isOpen" boolean)
    ON CONFLICT ("teamId", id) DO UPDATE SET
      number = excluded.number, "customerName" = excluded."customerName", "issueDate" = excluded."issueDate",
      "quotedNumber" = excluded."quotedNumber", lines = excluded.lines, "isOpen" = excluded."isOpen"`;
}

function reasonOf({ failure, message }: BrewwError): string {
  // If the key itself is dead, reading the products finds that out.
  return failure === 'key_rejected' ? 'This API key is not allowed to read orders.' : message;
}

/**
 * Brings the cached orders up to date. A failure at Breww is recorded and returned, because the stock can still be synced.
 * Call this before reading the stock: an order dispatched between the two is then taken off twice, and never missed.
 */
export async function refreshOrders(connection: Connection, onProgress: OnProgress): Promise<OrdersRefresh> {
  const { teamId, client } = connection;
  const { ordersReadAt, allOrdersReadAt } = await requireConnected(teamId);
  const isFullRead = !ordersReadAt || !allOrdersReadAt || allOrdersReadAt < fromNow(-FULL_READ_EVERY);
  const since = isFullRead ? fromNow(-LOOK_BACK) : new Date(ordersReadAt.getTime() - OVERLAP);
  const startedAt = now();
  let pages = 0;
  try {
    const { rows, isConsistent } = await readOrdersChangedSince(client, since, (done, total) => {
      pages++;
      return onProgress(done, total);
    });
    await transactionIfConnected(connection, async (tx, { id }) => {
      const [kept, dropped] = [rows.filter(({ lines }) => lines.length), rows.filter(({ lines }) => !lines.length)];
      for (const batch of batchesOf(kept, BATCH)) await storeOrders(tx, teamId, batch);
      const gone =
        isFullRead && isConsistent
          ? { notIn: kept.map((order) => order.id) }
          : { in: dropped.map((order) => order.id) };
      await tx.brewwOrder.deleteMany({ where: { teamId, id: gone } });
      // A list that shifted between pages may have hidden an order, so the same period is read again next time.
      const readTimes = isConsistent && { ordersReadAt: startedAt, ...(isFullRead && { allOrdersReadAt: startedAt }) };
      await tx.teamIntegration.updateMany({ where: { id }, data: { ordersError: null, ...readTimes } });
    });
    return { error: null, expectedPages: isFullRead && isConsistent ? 1 : pages };
  } catch (failure) {
    if (!(failure instanceof BrewwError)) throw failure;
    const error = reasonOf(failure);
    await db().teamIntegration.updateMany({ where: brewwWhere(teamId), data: { ordersError: error } });
    return { error, expectedPages: pages + 1 };
  }
}

export async function clearOrderCache(tx: Transaction, teamId: string): Promise<void> {
  await tx.brewwOrder.deleteMany({ where: { teamId } });
  await tx.teamIntegration.updateMany({
    where: brewwWhere(teamId),
    data: { ordersReadAt: null, allOrdersReadAt: null, ordersError: null },
  });
}
