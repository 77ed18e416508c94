import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { calendarDate, id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { HAS_LIVE_PART } from '#lib/groups/orders/filters.ts';
import { toOrderRecord } from '#lib/orders/order-record.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { cargoOf, weightOf } from './cargo.ts';
import { destinationOfOrder } from './destination.ts';
import { groupOrderOnRun, orderOnRun, type OrderOnRun } from './run-record.ts';
import { byPostcode } from './stop-order.ts';
import { MAX_STOPS } from './vocabulary.ts';

const unplannedStop = z
  .object({
    id: z.string().describe('Of the group order for `group_order`, and otherwise of the order'),
    kind: z.enum(['order', 'group_order', 'hub_drop_off']),
    number: z.int(),
    name: z.string(),
    place: z.string().nullable().describe('The town and postcode'),
    dueDate: z.string().nullable(),
    weightKg: z.int(),
    failure: z.string().nullable().describe('Why the last try to deliver it failed'),
  })
  .meta({ id: 'UnplannedStop' });

export type UnplannedStop = z.output<typeof unplannedStop>;

const lastFailure = { where: { status: 'failed' }, orderBy: { closedAt: 'desc' }, take: 1 } as const;

function present(
  facts: Pick<UnplannedStop, 'id' | 'kind' | 'dueDate'>,
  parts: OrderOnRun[],
  [failed]: { reason: string | null }[],
): (UnplannedStop & { address: { postcode: string } | null })[] {
  const lines = parts.flatMap((part) => cargoOf(toOrderRecord(part)));
  if (!parts[0] || lines.length === 0) return [];
  const { name, address } = destinationOfOrder(facts.kind, parts[0]);
  const place = address && `${address.city} ${address.postcode}`;
  const failure = failed ? (failed.reason ?? 'No reason given') : null;
  return [{ ...facts, number: parts[0].number, name, address, place, weightKg: weightOf(lines), failure }];
}

export const listUnplannedStops = defineOperation({
  route: 'GET /runs/to-plan',
  summary: 'List what is waiting to be put on a run',
  description:
    'Accepted orders that go by van, group orders that the brewery is the hub of, and its parts for other hubs. ' +
    `Failed deliveries come first, then the earliest due, up to ${MAX_STOPS}.`,
  access: teamMember,
  input: z.object({
    teamId: id,
    date: calendarDate.optional().describe('Only what is due on this day'),
    failed: z.boolean().optional().describe('Only what has failed to be delivered'),
  }),
  output: z.object({ stops: z.array(unplannedStop), total: z.int() }),
  async run({ input: { teamId, date, failed } }) {
    const runStops: Prisma.RunStopListRelationFilter = {
      none: { status: 'pending' },
      some: failed ? { status: 'failed' } : undefined,
    };
    const ofOrders: Prisma.OrderWhereInput = {
      teamId,
      // `soldAt` decides. The statuses are named so that their index is used.
      status: { in: ['accepted', 'paid'] },
      soldAt: { not: null },
      dispatchStatus: 'waiting',
      runStops,
      OR: [
        { groupOrderId: null, deliveryMethod: 'van', deliveryDate: date },
        { groupOrder: { groupClaimStatus: 'collating', hubTeamId: { not: teamId }, dropOffDate: date } },
      ],
    };
    const ofGroupOrders: Prisma.GroupOrderWhereInput = {
      hubTeamId: teamId,
      groupClaimStatus: 'collating',
      deliveryDate: date,
      runStops,
      ...HAS_LIVE_PART,
    };
    const [orders, groupOrders] = await Promise.all([
      db().order.findMany({
        where: ofOrders,
        include: { ...orderOnRun, runStops: lastFailure },
        orderBy: [{ deliveryDate: { sort: 'asc', nulls: 'last' } }, { number: 'asc' }],
        take: MAX_STOPS,
      }),
      db().groupOrder.findMany({
        where: ofGroupOrders,
        // An earlier hub's reason for failing is its own.
        include: { ...groupOrderOnRun, runStops: { ...lastFailure, where: { status: 'failed', run: { teamId } } } },
        orderBy: { deliveryDate: 'asc' },
        take: MAX_STOPS,
      }),
    ]);
    const stops = [
      ...orders.flatMap((order) => {
        const dueDate = order.groupOrder?.dropOffDate ?? order.deliveryDate;
        return present(
          { id: order.id, kind: order.groupOrder ? 'hub_drop_off' : 'order', dueDate },
          [order],
          order.runStops,
        );
      }),
      ...groupOrders.flatMap((one) =>
        present({ id: one.id, kind: 'group_order', dueDate: one.deliveryDate }, one.orders, one.runStops),
      ),
    ].filter(({ failure }) => failure || !failed);
    const groupOf = ({ failure, dueDate }: UnplannedStop): string => (failure ? '0' : (dueDate ?? '9'));
    stops.sort((a, b) => groupOf(a).localeCompare(groupOf(b)) || byPostcode(a, b));
    const unread = orders.length === MAX_STOPS ? (await db().order.count({ where: ofOrders })) - MAX_STOPS : 0;
    return { stops: stops.slice(0, MAX_STOPS), total: stops.length + unread };
  },
});
