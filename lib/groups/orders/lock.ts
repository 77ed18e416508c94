import { requireTeam } from '#lib/accounts/access.ts';
import type { Actor } from '#lib/core/caller.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { lockOrders } from '#lib/orders/lock-orders.ts';
import { asCardOrder, type CardOrder } from '#lib/orders/order-record.ts';
import { lockGroupOrderRow } from '#lib/orders/shared-delivery/lock.ts';
import type { Prisma, Team } from '#prisma/client/client.ts';
import { isNotCancelled } from './filters.ts';

const include = {
  group: true,
  hubTeam: true,
  orders: { orderBy: { number: 'asc' } },
} satisfies Prisma.GroupOrderInclude;

export type LockedGroupOrder = Prisma.GroupOrderGetPayload<{ include: typeof include }>;

export async function lockGroupOrder(tx: Transaction, groupOrderId: string): Promise<LockedGroupOrder> {
  await lockGroupOrderRow(tx, groupOrderId);
  return tx.groupOrder.findUniqueOrThrow({ where: { id: groupOrderId }, include });
}

export async function lockParts(tx: Transaction, { orders }: LockedGroupOrder): Promise<CardOrder[]> {
  const parts = await lockOrders(
    tx,
    orders.map((order) => order.id),
  );
  return parts.map(asCardOrder);
}

export function requireOpen({ groupClaimStatus, orders }: LockedGroupOrder): void {
  if (groupClaimStatus === 'completed')
    throw new AppError('wrong_state', 'This group order has already been delivered.');
  if (groupClaimStatus === 'cancelled' || !orders.some(isNotCancelled)) {
    throw new AppError('wrong_state', 'This group order has been cancelled.');
  }
}

export function requireHub(locked: LockedGroupOrder, actor: Actor): Team {
  requireOpen(locked);
  if (!locked.hubTeam) throw new AppError('wrong_state', 'No one has claimed this group order yet.');
  requireTeam(actor, locked.hubTeam.id, 'manager');
  return locked.hubTeam;
}
