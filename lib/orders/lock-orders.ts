import { lockVariants } from '#lib/catalog/stock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { lockClientsOf } from './client/lock.ts';
import { orderParts, toOrderRecord, type OrderRecord } from './order-record.ts';

/** Locks several orders after their clients, and then all of their variants, each in id order. */
export async function lockOrders(tx: Transaction, orderIds: string[]): Promise<OrderRecord[]> {
  await lockClientsOf(tx, orderIds);
  await tx.$executeRaw`SELECT 1 FROM "Order" WHERE id = ANY(${orderIds}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const orders = await tx.order.findMany({
    where: { id: { in: orderIds } },
    include: orderParts,
    orderBy: { number: 'asc' },
  });
  await lockVariants(
    tx,
    orders.flatMap((order) => order.lines.map((line) => line.variantId)),
  );
  return orders.map(toOrderRecord);
}
