import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { partThatEnds } from './rules.ts';

/** Throws unless the buyer's card is held for all of the order's shared delivery. The group order must be locked. */
export async function requireWholeDelivery(tx: Transaction, { number, groupOrder }: OrderRecord): Promise<void> {
  if (!groupOrder) return;
  const parts = await tx.order.findMany({
    where: { groupOrderId: groupOrder.id },
    select: { status: true, placedAt: true, cancelReason: true },
  });
  if (partThatEnds(groupOrder, parts)) {
    throw new AppError(
      'wrong_state',
      `Order ${number} cannot be accepted: the client did not go ahead with all of its shared delivery, so it is being cancelled.`,
    );
  }
  if (parts.some(({ status }) => status === 'pending')) {
    throw new AppError(
      'wrong_state',
      `Order ${number} cannot be accepted yet: the client is still paying for the rest of its shared delivery. That takes at most 30 minutes.`,
    );
  }
}
