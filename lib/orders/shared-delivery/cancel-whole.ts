import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { returnToBasket } from '#lib/orders/basket-lines.ts';
import { cancelLockedOrder } from '#lib/orders/cancel.ts';
import { lockOrders } from '#lib/orders/lock-orders.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { wrongState } from '#lib/orders/wrong-state.ts';
import type { CancelReason } from '#prisma/client/enums.ts';
import { lockGroupOrderRow } from './lock.ts';
import { isAbandoned, isAccepted, isUndecided, partAbandoned, partThatEnds } from './rules.ts';

type By = Parameters<typeof cancelLockedOrder>[3];

/** Locks the buyer's cart, then the group order, then all of its parts. */
async function lockDelivery(tx: Transaction, groupOrderId: string): Promise<OrderRecord[]> {
  await tx.$executeRaw`
    SELECT 1 FROM "Cart" WHERE "userId" IN (SELECT "buyerId" FROM "Order" WHERE "groupOrderId" = ${groupOrderId}::uuid)
    FOR NO KEY UPDATE`;
  await lockGroupOrderRow(tx, groupOrderId);
  const parts = await tx.order.findMany({ where: { groupOrderId }, select: { id: true } });
  return lockOrders(
    tx,
    parts.map(({ id }) => id),
  );
}

async function cancelUndecided(tx: Transaction, parts: OrderRecord[], reason: CancelReason, by?: By): Promise<void> {
  const undecided = parts.filter(isUndecided);
  if (undecided.length === 0) return;
  for (const part of undecided) await cancelLockedOrder(tx, part, reason, by);
  // The beer of a part that was never held has not left the basket.
  await returnToBasket(
    tx,
    parts.filter((part) => part.placedAt && (isUndecided(part) || isAbandoned(part))),
  );
}

/** Withdraws the whole shared delivery that an order is part of. Returns the ids of all its parts. */
export function withdrawDelivery(groupOrderId: string, orderId: string, by: By): Promise<string[]> {
  return transaction(async (tx) => {
    const parts = await lockDelivery(tx, groupOrderId);
    const named = parts.find(({ id }) => id === orderId);
    if (!named || named.status === 'cancelled') return [orderId];
    if (!isUndecided(named)) throw wrongState(named, 'withdrawn');
    const accepted = parts.find(isAccepted);
    if (accepted) {
      throw new AppError(
        'wrong_state',
        `Order ${named.number} cannot be withdrawn: ${accepted.team.name} has already accepted its part of the same shared delivery.`,
      );
    }
    await cancelUndecided(tx, parts, 'withdrawn', by);
    return parts.map(({ id }) => id);
  });
}

function cancelIfAbandoned(groupOrderId: string): Promise<void> {
  return transaction(async (tx) => {
    const parts = await lockDelivery(tx, groupOrderId);
    const groupOrder = parts[0]?.groupOrder;
    const lost = groupOrder && partThatEnds(groupOrder, parts);
    if (lost) await cancelUndecided(tx, parts, lost.cancelReason === 'replaced' ? 'replaced' : 'unpaid');
  });
}

/** Cancels at once the held parts of a delivery whose unpaid parts a new checkout has replaced. The job would follow. */
export async function cancelReplacedDeliveries(cartId: string): Promise<void> {
  const held = await db().order.findMany({
    where: { checkout: { cartId }, status: 'review', groupOrder: { orders: { some: { cancelReason: 'replaced' } } } },
    select: { groupOrderId: true },
    distinct: 'groupOrderId',
  });
  for (const { groupOrderId } of held) if (groupOrderId) await cancelIfAbandoned(groupOrderId);
}

export const cancelAbandonedDelivery = defineJob({
  ...partAbandoned,
  run: ({ groupOrderId }) => cancelIfAbandoned(groupOrderId),
});
