import { formatOf, LOW_STOCK } from '#lib/catalog/vocabulary.ts';
import { waitingAt } from '#lib/clients/account-requests/waiting.ts';
import { dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { db, runSql } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import { HAS_LIVE_PART, inGroupsOf } from '#lib/groups/orders/filters.ts';
import { DUE_OUT_DATE } from '#lib/orders/order-filters.ts';
import { paidFor, whatWasPaidFor } from '#lib/payments/paid-for.ts';
import { Prisma, type Beer, type Container, type Variant } from '#prisma/client/client.ts';
import type { DashboardView } from './schemas.ts';

const take = 5;
const select = { id: true, number: true, businessName: true, totalMinor: true, acceptBy: true, paidAt: true } as const;

/** Most queues are short enough to be read whole, so the count is run only for a long one. */
async function queue<Item>(
  count: () => Promise<number>,
  head: Promise<Item[]>,
): Promise<{ total: number; first: Item[] }> {
  const first = await head;
  return { total: first.length < take ? first.length : await count(), first };
}

export function waitingOrders(
  where: Prisma.OrderWhereInput,
  soonest: 'acceptBy' | 'soldAt',
): Promise<{ total: number; first: Prisma.OrderGetPayload<{ select: typeof select }>[] }> {
  return queue(
    () => db().order.count({ where }),
    db().order.findMany({ where, select, take, orderBy: [{ [soonest]: 'asc' }, { number: 'asc' }] }),
  );
}

export async function unclaimedGroupOrders(teamId: string): Promise<DashboardView['unclaimedGroupOrders']> {
  const where = { groupClaimStatus: 'unclaimed' as const, ...HAS_LIVE_PART, ...inGroupsOf([teamId]) };
  const { total, first } = await queue(
    () => db().groupOrder.count({ where }),
    db().groupOrder.findMany({
      where,
      take,
      include: { group: true },
      orderBy: [{ deliveryDate: 'asc' }, { id: 'asc' }],
    }),
  );
  return { total, first: first.map((row) => ({ ...row, groupName: row.group.name })) };
}

export async function openDisputes(teamId: string): Promise<DashboardView['openDisputes']> {
  const where = { outcome: 'open' as const, payment: { teamId } };
  const { total, first } = await queue(
    () => db().dispute.count({ where }),
    db().dispute.findMany({
      where,
      take,
      include: { payment: whatWasPaidFor },
      orderBy: { dueBy: 'asc' },
    }),
  );
  return { total, first: first.map((row) => ({ ...row, ...paidFor(row.payment) })) };
}

export async function emptiesToConfirm(teamId: string): Promise<DashboardView['emptiesToConfirm']> {
  const where = { teamId, confirmedAt: null };
  const { total, first } = await queue(
    () => db().emptiesCollection.count({ where }),
    db().emptiesCollection.findMany({
      where,
      take,
      include: { client: { select: { name: true } } },
      orderBy: [{ collectedAt: 'asc' }, { id: 'asc' }],
    }),
  );
  return { total, first: first.map((row) => ({ ...row, clientName: row.client.name })) };
}

export function accountRequests(teamId: string): Promise<DashboardView['accountRequests']> {
  const where = waitingAt(teamId);
  return queue(
    () => db().accountRequest.count({ where }),
    db().accountRequest.findMany({ where, take, orderBy: [{ createdAt: 'asc' }, { id: 'asc' }] }),
  );
}

export async function dueOutByToday({ id, timeZone }: ActorTeam): Promise<number> {
  const [{ total }] = await runSql<[{ total: number }]>(Prisma.sql`
    SELECT count(*)::int AS total FROM "Order" o
    WHERE "teamId" = ${id}::uuid AND "soldAt" IS NOT NULL AND "dispatchStatus" = 'waiting'
      AND ${DUE_OUT_DATE} <= ${dayOf(now(), timeZone)}`);
  return total;
}

export async function bankLinesWaiting(teamId: string): Promise<DashboardView['bankLinesWaiting']> {
  const { _count: total, _sum: sum } = await db().bankLine.aggregate({
    where: { teamId, receiptId: null, setAsideAt: null },
    _count: true,
    _sum: { amountMinor: true },
  });
  return { total, amountMinor: sum.amountMinor ?? 0 };
}

interface LowStockRow {
  variantId: string;
  beerId: string;
  beerName: string;
  containerName: string;
  packSize: number;
  available: number;
  total: number;
}

const LOW_STOCK_FIELDS = selectList<LowStockRow, { b: Beer; v: Variant; c: Container }>({
  variantId: 'v.id',
  beerId: 'b.id',
  beerName: 'b.name',
  containerName: 'c.name',
  packSize: 'v.packSize',
  available: Prisma.sql`greatest(0, v.stock - v.committed)`,
  total: Prisma.sql`count(*) OVER ()::int`,
});

export async function lowStock(teamId: string): Promise<DashboardView['lowStock']> {
  const rows = await runSql<LowStockRow[]>(Prisma.sql`
    SELECT ${LOW_STOCK_FIELDS}
    FROM "Beer" b JOIN "Variant" v ON v."beerId" = b.id JOIN "Container" c ON c.id = v."containerId"
    WHERE b."teamId" = ${teamId}::uuid AND b."showPublic" AND v."archivedAt" IS NULL AND v.stock - v.committed <= ${LOW_STOCK}
    ORDER BY available, b."sortName", v.id LIMIT ${take}`);
  return {
    total: rows[0]?.total ?? 0,
    first: rows.map((row) => ({ ...row, format: formatOf({ ...row, container: { name: row.containerName } }) })),
  };
}
