import { z } from 'zod';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatDay } from '#lib/core/format.ts';
import type { Team } from '#prisma/client/client.ts';

const MAX_LISTED = 100;

type Closing = Pick<Team, 'closedDates' | 'timeZone'>;

export const ordersOnClosedDates = z
  .array(
    z
      .object({ id: z.string(), number: z.int(), businessName: z.string(), deliveryDate: z.string() })
      .meta({ id: 'OrderOnClosedDate' }),
  )
  .describe(`The first ${MAX_LISTED} orders still to go out on a closed date. Closing a date moves no order.`);

export type OrderOnClosedDate = z.output<typeof ordersOnClosedDates>[number];

export function comingClosedDates({ closedDates, timeZone }: Closing): string[] {
  return closedDates.length > 0 ? closedDates.filter((date) => date >= dayOf(now(), timeZone)) : [];
}

/** Writes sentences for an audit log. A date that has passed is dropped without a word. */
export function describeClosedDates(before: Closing, after: Closing, subject: string = ''): string[] {
  const say = (verb: string, one: Closing, other: Closing): string[] => {
    const dates = comingClosedDates(one).filter((date) => !other.closedDates.includes(date));
    return dates.length > 0 ? [`${verb} ${subject && `${subject} on `}${dates.map(formatDay).join(', ')}`] : [];
  };
  return [...say('Closed', after, before), ...say('Reopened', before, after)];
}

export async function findOrdersOnClosedDates(tx: Transaction, team: Team): Promise<OrderOnClosedDate[]> {
  const dates = comingClosedDates(team);
  if (dates.length === 0) return [];
  const orders = await tx.order.findMany({
    where: {
      teamId: team.id,
      deliveryDate: { in: dates },
      status: { in: ['review', 'accepted', 'paid'] },
      dispatchStatus: 'waiting',
    },
    select: { id: true, number: true, businessName: true, deliveryDate: true },
    orderBy: [{ deliveryDate: 'asc' }, { number: 'asc' }],
    take: MAX_LISTED,
  });
  return orders.map((order) => ({ ...order, deliveryDate: order.deliveryDate ?? '' }));
}
