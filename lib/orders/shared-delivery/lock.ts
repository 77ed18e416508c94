import { transaction, type Transaction } from '#lib/core/db.ts';
import { lockOrder, type OrderRecord } from '#lib/orders/order-record.ts';

/** This lock must be taken before those of the group order's parts. */
export async function lockGroupOrderRow(tx: Transaction, groupOrderId: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM "GroupOrder" WHERE id = ${groupOrderId}::uuid FOR NO KEY UPDATE`;
}

/** Locks an order, after its group order if it has one. The buyer can then withdraw none of the other parts. */
export function withLockedPart<T>(
  orderId: string,
  work: (tx: Transaction, order: OrderRecord) => Promise<T>,
): Promise<T> {
  return transaction(async (tx) => {
    const { groupOrderId } = await tx.order.findUniqueOrThrow({
      where: { id: orderId },
      select: { groupOrderId: true },
    });
    if (groupOrderId) await lockGroupOrderRow(tx, groupOrderId);
    return work(tx, await lockOrder(tx, orderId));
  });
}
