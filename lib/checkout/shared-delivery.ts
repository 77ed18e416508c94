import { momentOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { fieldError, notFound } from '#lib/core/errors.ts';
import { defaultDeliveryDay, openDeliveryDays } from '#lib/groups/delivery-days.ts';
import { servesPostcode } from '#lib/core/postcodes.ts';
import { lockGroupForShare } from '#lib/groups/memberships.ts';
import { GROUP_IN_SHOP } from '#lib/groups/shop-groups.ts';
import type { Group, GroupOrder } from '#prisma/client/client.ts';
import type { BasketPart } from './quote.ts';

const MAX_OFFERS = 5;

/** Finds the groups that all of the basket's breweries belong to, with the cheapest delivery first. */
export function sharedGroups(tx: Transaction, basket: BasketPart[], groupId?: string): Promise<Group[]> {
  return tx.group.findMany({
    where: {
      id: groupId,
      ...GROUP_IN_SHOP,
      AND: basket.map(({ team }) => ({ memberships: { some: { teamId: team.id, status: 'active' } } })),
    },
    orderBy: [{ deliveryMinor: 'asc' }, { id: 'asc' }],
    take: MAX_OFFERS,
  });
}

/** Returns the group that the buyer chose, or throws if it cannot make this delivery. */
export async function chosenGroup(
  tx: Transaction,
  basket: BasketPart[],
  groupId: string,
  postcode: string,
): Promise<Group> {
  await lockGroupForShare(tx, groupId);
  const [group] = await sharedGroups(tx, basket, groupId);
  if (!group) {
    if (!(await tx.group.count({ where: { id: groupId, ...GROUP_IN_SHOP } }))) throw notFound('group');
    throw fieldError('groupId', 'Not every brewery in your basket is in that group.', 'conflict');
  }
  if (!servesPostcode(group.postcodeAreas, postcode)) {
    throw fieldError('deliveryAddress.postcode', `${group.name} does not deliver to ${postcode}.`, 'conflict');
  }
  return group;
}

export async function openGroupOrder(
  tx: Transaction,
  group: Group,
  deliveryDate: string | undefined,
): Promise<GroupOrder> {
  const days = openDeliveryDays(group);
  const day = deliveryDate ? days.find(({ date }) => date === deliveryDate) : defaultDeliveryDay(days);
  if (!day)
    throw fieldError('deliveryDate', `${group.name} is not taking orders for that day. Choose another.`, 'conflict');
  return tx.groupOrder.create({
    data: {
      groupId: group.id,
      deliveryDate: day.date,
      deliveryDayAt: momentOf(day.date, group.timeZone),
      cutOffAt: day.cutOffAt,
      createdAt: now(),
    },
  });
}
