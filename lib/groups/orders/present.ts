import { z } from 'zod';
import { containerType } from '#lib/catalog/schemas.ts';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { address, type Address } from '#lib/orders/schemas.ts';
import type { Order, Prisma } from '#prisma/client/client.ts';
import { GroupClaimStatus, OrderStatus } from '#prisma/client/enums.ts';
import { isNotCancelled } from './filters.ts';
import { loadOf, palletsFor } from './load-estimate.ts';

const stage = z.enum([
  'awaiting_payment',
  'awaiting_acceptance',
  'awaiting_drop_off',
  'received',
  'delivered',
  'cancelled',
]);

// No price, total or fee is named here, so none can reach another member.
const part = z
  .object({
    id: z.string(),
    number: z.int(),
    teamId: z.string(),
    teamName: z.string(),
    teamPhone: z.string().nullable(),
    status: z.enum(OrderStatus),
    stage,
    acceptBy: time.nullable(),
    weightKg: z.int(),
    lines: z.array(
      z.object({
        id: z.string(),
        beerName: z.string(),
        format: z.string(),
        containerType,
        quantity: z.int(),
        weightKg: z.int(),
      }),
    ),
  })
  .meta({ id: 'GroupOrderPart' });

export const groupOrder = z
  .object({
    id: z.string(),
    number: z.int().describe("Its first part's"),
    groupId: z.string(),
    groupName: z.string(),
    timeZone: z.string(),
    groupClaimStatus: z.enum(GroupClaimStatus),
    hubTeamId: z.string().nullable(),
    hubName: z.string().nullable(),
    deliveryDate: z.string(),
    cutOffAt: time,
    createdAt: time,
    area: z.string().describe('The town and postcode district'),
    customer: z
      .object({
        businessName: z.string(),
        deliveryAddress: address,
        contactPhone: z.string().nullable(),
        notes: z.string().nullable(),
      })
      .nullable()
      .describe('Shown to the hub, and to the breweries that have a part'),
    hubPayoutMinor: z.int().describe('What the hub is paid on completion, if no more parts fall out'),
    hubPayoutStatus: z
      .enum(['not_due', 'waiting', 'paid'])
      .describe(
        '`waiting` from completion until Stripe shows the transfer, which needs funds in the platform’s balance',
      ),
    weightKg: z.int().describe('An estimate, as is `pallets`'),
    pallets: z.int(),
    orders: z.array(part),
  })
  .meta({ id: 'GroupOrder' });

export const groupOrderReply = z.object({ groupOrder }).meta({ id: 'GroupOrderReply' });
export type GroupOrder = z.output<typeof groupOrder>;

export const groupOrderParts = {
  group: true,
  hubTeam: true,
  orders: {
    orderBy: { number: 'asc' },
    include: {
      team: true,
      payment: { include: { ledgerEntries: { where: { kind: 'hub_payout' }, select: { id: true } } } },
      lines: { orderBy: { position: 'asc' } },
    },
  },
} satisfies Prisma.GroupOrderInclude;

type Row = Prisma.GroupOrderGetPayload<{ include: typeof groupOrderParts }>;

function stageOf({ status, dispatchStatus, receivedAt }: Order): z.output<typeof stage> {
  if (dispatchStatus === 'cancelled' || dispatchStatus === 'delivered') return dispatchStatus;
  if (status === 'pending') return 'awaiting_payment';
  if (status !== 'paid') return 'awaiting_acceptance';
  return receivedAt ? 'received' : 'awaiting_drop_off';
}

function hubPayoutStatusOf({ orders }: Row): GroupOrder['hubPayoutStatus'] {
  const carrier = orders.find(({ payment }) => payment?.hubPayoutMinor)?.payment;
  if (!carrier) return 'not_due';
  return carrier.ledgerEntries.length > 0 ? 'paid' : 'waiting';
}

function presentPart(order: Row['orders'][number]): z.input<typeof part> & { litres: number } {
  const lines = order.lines
    .map((line) => ({ ...line, quantity: isNotCancelled(order) ? line.quantity - line.returnedQuantity : 0 }))
    .filter((line) => line.quantity > 0)
    .map((line) => ({ ...line, ...loadOf(line) }));
  return {
    ...order,
    teamName: order.team.name,
    teamPhone: order.team.phone,
    stage: stageOf(order),
    lines,
    litres: sumOf(lines, (line) => line.litres),
    weightKg: sumOf(lines, (line) => line.weightKg),
  };
}

export function presentGroupOrder(row: Row, viewerTeamIds: string[]): z.input<typeof groupOrder> {
  const [first] = row.orders;
  if (!first) throw new Error(`Group order ${row.id} has no parts.`);
  const parts = row.orders.map(presentPart);
  const load = { litres: sumOf(parts, (one) => one.litres), weightKg: sumOf(parts, (one) => one.weightKg) };
  const deliveryAddress = first.deliveryAddress as Address;
  const isInvolved = [row.hubTeamId, ...parts.map((one) => one.teamId)].some(
    (teamId) => teamId && viewerTeamIds.includes(teamId),
  );
  const isOff = row.groupClaimStatus !== 'completed' && !row.orders.some(isNotCancelled);
  return {
    ...row,
    number: first.number,
    groupName: row.group.name,
    timeZone: row.group.timeZone,
    groupClaimStatus: isOff ? 'cancelled' : row.groupClaimStatus,
    hubName: row.hubTeam?.name ?? null,
    area: `${deliveryAddress.city} ${deliveryAddress.postcode.split(' ')[0]}`,
    customer: isInvolved ? { ...first, deliveryAddress } : null,
    hubPayoutMinor: sumOf(row.orders, ({ payment }) => (payment && !payment.calledOff ? payment.hubShareMinor : 0)),
    hubPayoutStatus: hubPayoutStatusOf(row),
    weightKg: load.weightKg,
    pallets: palletsFor(load),
    orders: parts,
  };
}

export async function viewGroupOrder(
  groupOrderId: string,
  viewerTeamIds: string[],
): Promise<z.input<typeof groupOrderReply>> {
  const row = await db().groupOrder.findUniqueOrThrow({ where: { id: groupOrderId }, include: groupOrderParts });
  return { groupOrder: presentGroupOrder(row, viewerTeamIds) };
}
