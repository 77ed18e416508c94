import { comingClosedDates } from '#lib/accounts/closed-dates.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { Group } from '#prisma/client/client.ts';
import type { GroupDetail } from './schemas.ts';

const MAX_LISTED = 100;

export async function findGroupOrdersOnClosedDates(
  tx: Transaction,
  group: Group,
): Promise<GroupDetail['ordersOnClosedDates']> {
  const dates = comingClosedDates(group);
  if (dates.length === 0) return [];
  const due = await tx.groupOrder.findMany({
    where: {
      groupId: group.id,
      deliveryDate: { in: dates },
      groupClaimStatus: { in: ['unclaimed', 'collating'] },
      orders: { some: { status: { in: ['review', 'accepted', 'paid'] } } },
    },
    include: { orders: { select: { number: true }, orderBy: { number: 'asc' }, take: 1 } },
    orderBy: [{ deliveryDate: 'asc' }, { id: 'asc' }],
    take: MAX_LISTED,
  });
  return due.map(({ id, deliveryDate, orders }) => ({ id, deliveryDate, number: orders[0]?.number ?? 0 }));
}
