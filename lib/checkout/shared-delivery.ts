import { momentOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { fieldError, notFound } from '#lib/core/errors.ts';
import { servesPostcode } from '#lib/delivery/areas.ts';
import { GROUP_IN_SHOP } from '#lib/delivery/reach.ts';
import { defaultGroupDay, openGroupDays, type DeliveryDay } from '#lib/delivery/schedule.ts';
import { shortDay } from '#lib/delivery/words.ts';
import { lockGroupForShare } from '#lib/groups/memberships.ts';
import type { Group, GroupOrder } from '#prisma/client/client.ts';
import { areasInWords, daysThatWork } from './own-delivery.ts';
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
    const message = `${group.name} does not deliver to ${postcode}. It goes to ${areasInWords(group.postcodeAreas)}.`;
    throw fieldError('deliveryAddress.postcode', message, 'conflict');
  }
  return group;
}

export function sharedDays(group: Group, basket: BasketPart[]): DeliveryDay[] {
  return [
    ...openGroupDays(
      group,
      basket.map(({ team }) => team),
    ),
  ];
}

export async function openGroupOrder(
  tx: Transaction,
  group: Group,
  basket: BasketPart[],
  deliveryDate: string | undefined,
): Promise<GroupOrder> {
  const days = sharedDays(group, basket);
  const day = deliveryDate ? days.find(({ date }) => date === deliveryDate) : defaultGroupDay(days);
  if (!day) {
    const refusal = `${group.name} is not taking orders for ${deliveryDate ? shortDay(deliveryDate) : 'that day'}.`;
    throw fieldError('deliveryDate', `${refusal} ${daysThatWork(days)}`, 'conflict');
  }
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
