import { z } from 'zod';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id, optionalText } from '#lib/core/fields.ts';
import { lockGroupOrder, requireOpen, type LockedGroupOrder } from '#lib/groups/orders/lock.ts';
import { MAIN_SITE_FIRST, placeOf } from '#lib/orders/client/sites.ts';
import { lockOrders } from '#lib/orders/lock-orders.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { addressFields } from '#lib/orders/schemas.ts';
import { isSold } from '#lib/orders/states.ts';
import { wrongState } from '#lib/orders/wrong-state.ts';
import type { Prisma, Run } from '#prisma/client/client.ts';
import { cargoOf } from './cargo.ts';
import type { Refusal } from './schemas.ts';
import { placeNewStops } from './stop-order.ts';
import { MAX_STOPS, runName } from './vocabulary.ts';

const ids = z.array(id).max(MAX_STOPS).default([]);

const emptiesCall = z
  .object({
    clientId: id,
    address: addressFields.optional().describe('By default, the client’s main site'),
    instructions: optionalText(1000),
  })
  .meta({ id: 'EmptiesCallInput' });

export const wantedStops = z.object({
  orderIds: ids.describe('A part of a group order becomes a drop-off at its hub, or the whole delivery for the hub'),
  groupOrderIds: ids.describe('Group orders that the brewery is the hub of'),
  emptiesCalls: z.array(emptiesCall).max(MAX_STOPS).default([]),
  skipRefused: z.boolean().default(false).describe('Adds what it can, and lists the rest in `refused`'),
});

type Wanted = z.output<typeof wantedStops>;
type NewStop = Pick<
  Prisma.RunStopCreateManyInput,
  'kind' | 'orderId' | 'groupOrderId' | 'clientId' | 'address' | 'instructions'
>;

/** A stop, and what a message calls it. */
type Planned = [stop: NewStop, name: string];

function planGroupOrder(groupOrder: LockedGroupOrder | undefined, teamId: string): Planned {
  if (groupOrder?.hubTeamId !== teamId) throw new AppError('not_found', 'You are not the hub of that group order.');
  requireOpen(groupOrder);
  return [{ kind: 'group_order', groupOrderId: groupOrder.id }, `Group order ${groupOrder.orders[0]?.number}`];
}

/** Says why an order cannot go on a run, or gives null if it can. */
export function whyNotPlannable(order: OrderRecord): AppError | null {
  const refuse = (why: string): AppError =>
    new AppError('wrong_state', `Order ${order.number} cannot be put on a run: ${why}.`);
  if (!isSold(order)) return wrongState(order, 'put on a run');
  if (order.dispatchStatus === 'delivered') return refuse('it has been delivered');
  if (cargoOf(order).length === 0) return refuse('nothing is left to deliver');
  if (order.deliveryMethod === 'collection') return refuse('its buyer is collecting it');
  if (!order.groupOrder) return null;
  const { hubTeamId } = order.groupOrder;
  if (!hubTeamId) return refuse('its shared delivery has no hub yet');
  return hubTeamId !== order.teamId && order.receivedAt ? refuse('the hub has it already') : null;
}

function planOrder(order: OrderRecord | undefined, groupOrders: Map<string, LockedGroupOrder>): Planned {
  if (!order) throw notFound('order');
  const refusal = whyNotPlannable(order);
  if (refusal) throw refusal;
  const groupOrder = groupOrders.get(order.groupOrderId ?? '');
  if (groupOrder?.hubTeamId === order.teamId) return planGroupOrder(groupOrder, order.teamId);
  return [{ kind: groupOrder ? 'hub_drop_off' : 'order', orderId: order.id }, `Order ${order.number}`];
}

async function planCall(tx: Transaction, teamId: string, call: z.output<typeof emptiesCall>): Promise<Planned> {
  const client = await tx.client.findFirst({
    where: { id: call.clientId, teamId },
    include: { sites: { orderBy: MAIN_SITE_FIRST, take: 1 } },
  });
  if (!client) throw notFound('client');
  const address = call.address ?? client.sites[0]?.address;
  if (!address) throw new AppError('wrong_state', `${client.name} has no address to call at. Add one on their page.`);
  return [{ kind: 'empties', clientId: client.id, address, instructions: call.instructions }, client.name];
}

const subjectOf = (stop: {
  orderId?: string | null;
  groupOrderId?: string | null;
  clientId?: string | null;
  address?: unknown;
}): string => stop.orderId ?? stop.groupOrderId ?? `${stop.clientId} ${placeOf(stop.address)}`;

/** Locks only what is the brewery's own, so that naming another's order holds up nobody. */
async function lockWanted(
  tx: Transaction,
  teamId: string,
  { orderIds, groupOrderIds }: Wanted,
): Promise<{ orders: Map<string, OrderRecord>; groupOrders: Map<string, LockedGroupOrder> }> {
  const own = await tx.order.findMany({ where: { id: { in: orderIds }, teamId }, select: { id: true } });
  const ownIds = own.map((order) => order.id);
  const involved = await tx.groupOrder.findMany({
    where: { OR: [{ id: { in: groupOrderIds }, hubTeamId: teamId }, { orders: { some: { id: { in: ownIds } } } }] },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  const groupOrders = new Map<string, LockedGroupOrder>();
  for (const { id: groupOrderId } of involved) groupOrders.set(groupOrderId, await lockGroupOrder(tx, groupOrderId));
  return { groupOrders, orders: new Map((await lockOrders(tx, ownIds)).map((order) => [order.id, order])) };
}

/** Adds stops to a locked run. What is on it already is left as it is, so repeating a request is harmless. */
export async function planStops(tx: Transaction, run: Run, wanted: Wanted): Promise<Refusal[]> {
  const { id: runId, teamId } = run;
  const { orders, groupOrders } = await lockWanted(tx, teamId, wanted);
  const live = await tx.runStop.findMany({
    where: {
      status: 'pending',
      OR: [{ runId }, { orderId: { in: [...orders.keys()] } }, { groupOrderId: { in: [...groupOrders.keys()] } }],
    },
    include: { run: { include: { van: true } } },
  });
  const liveRuns = new Map(live.map((stop) => [subjectOf(stop), stop.run]));
  const stops = new Map<string, NewStop>();
  const refused: Refusal[] = [];
  const requests: [id: string, plan: () => Planned | Promise<Planned>][] = [];
  for (const one of new Set(wanted.orderIds)) requests.push([one, () => planOrder(orders.get(one), groupOrders)]);
  for (const one of new Set(wanted.groupOrderIds))
    requests.push([one, () => planGroupOrder(groupOrders.get(one), teamId)]);
  for (const call of wanted.emptiesCalls) requests.push([call.clientId, () => planCall(tx, teamId, call)]);

  for (const [requested, plan] of requests) {
    try {
      const [stop, name] = await plan();
      const other = liveRuns.get(subjectOf(stop));
      if (!other) stops.set(subjectOf(stop), stop);
      else if (other.id !== runId)
        throw new AppError('conflict', `${name} is already on the run of ${runName(other)}.`);
    } catch (error) {
      if (!(error instanceof AppError) || !wanted.skipRefused) throw error;
      refused.push({ id: requested, message: error.message });
    }
  }
  if (refused.length > 0 && refused.length === requests.length)
    throw new AppError('conflict', refused.map(({ message }) => message).join(' '));
  if ((await tx.runStop.count({ where: { runId, status: { not: 'removed' } } })) + stops.size > MAX_STOPS)
    throw new AppError('limit_reached', `A run can have at most ${MAX_STOPS} stops.`);

  const data = [...stops.values()].map((stop, position) => ({ ...stop, runId, position }));
  const added = await tx.runStop.createManyAndReturn({ data, select: { id: true } });
  await placeNewStops(
    tx,
    runId,
    added.map((stop) => stop.id),
  );
  return refused;
}
