import { z } from 'zod';
import { db, runSql } from '#lib/core/db.ts';
import { listFields, pageWindow, toPage, type Page } from '#lib/core/paging.ts';
import { searchWords } from '#lib/core/text.ts';
import { Prisma } from '#prisma/client/client.ts';
import { DispatchStatus, OrderStatus } from '#prisma/client/enums.ts';
import { readOrderTally } from './order-tally.ts';
import { viewOrders, type Audience, type OrderView } from './present.ts';

export const orderQuery = z.object({
  ...listFields,
  status: z.enum(OrderStatus).optional().describe('Checkouts that never had a hold are listed only under `pending`'),
  dispatchStatus: z.enum(DispatchStatus).optional(),
  sort: z.enum(['placedAt', 'createdAt', 'acceptBy', 'number', 'totalMinor']).default('placedAt'),
});

/** Whose orders: a brewery's, one client's of a brewery, a buyer's, or with none of these everyone's. */
type Scope = { teamId?: string; clientId?: string; buyerId?: string };
type Query = z.output<typeof orderQuery>;

const { sql, raw, join } = Prisma;

function matchingSearch(search: string): Prisma.Sql {
  const words = join([sql`true`, ...searchWords(search).map((word) => sql`"searchText" LIKE ${`%${word}%`}`)], ' AND ');
  const number = /^#?(\d{1,9})$/.exec(search)?.[1];
  return number ? sql`(number = ${Number(number)} OR ${words})` : words;
}

function whereOf({ teamId, clientId, buyerId }: Scope, { status, dispatchStatus, search }: Query): Prisma.Sql {
  const filters = [
    teamId && sql`"teamId" = ${teamId}::uuid`,
    buyerId && sql`"buyerId" = ${buyerId}::uuid`,
    clientId &&
      sql`"buyerId" = (SELECT "buyerId" FROM "Client" WHERE id = ${clientId}::uuid AND "teamId" = ${teamId}::uuid)`,
    status && sql`status = ${status}::"OrderStatus"`,
    status !== 'pending' && sql`"placedAt" IS NOT NULL`,
    dispatchStatus && sql`"dispatchStatus" = ${dispatchStatus}::"DispatchStatus"`,
    search && matchingSearch(search),
  ];
  return join(
    filters.filter((filter) => typeof filter === 'object'),
    ' AND ',
  );
}

async function countOrders(scope: Scope, query: Query): Promise<number> {
  const isTallied = !scope.clientId && !scope.buyerId && !query.search && query.status !== 'pending';
  if (isTallied) return (await readOrderTally(scope.teamId))(query.status, query.dispatchStatus);
  const [{ total }] = await runSql<[{ total: number }]>(
    sql`SELECT count(*)::int AS total FROM "Order" WHERE ${whereOf(scope, query)}`,
  );
  return total;
}

const isAscending = ({ direction, sort }: Query): boolean =>
  (direction ?? (sort === 'acceptBy' ? 'asc' : 'desc')) === 'asc';

function numbersOf(scope: Scope, query: Query, ascending: boolean, offset: number, limit: number): Prisma.Sql {
  const direction = ascending ? 'ASC' : 'DESC';
  return sql`SELECT number FROM "Order" WHERE ${whereOf(scope, query)}
    ORDER BY ${raw(`"${query.sort}" ${direction}, number ${direction}`)} LIMIT ${limit} OFFSET ${offset}`;
}

/**
 * Finds one page of orders. A large offset is slow, so a page in the second half of the list is read in reverse order,
 * counting from the end.
 */
export async function findOrders(scope: Scope, query: Query, audience: Audience): Promise<Page<OrderView>> {
  const total = await countOrders(scope, query);
  const { skip, take } = pageWindow(query);
  if (skip >= total) return toPage(query, total, []);

  const isBackwards = skip > total / 2;
  const [offset, limit] = isBackwards ? [Math.max(0, total - skip - take), Math.min(take, total - skip)] : [skip, take];
  const orders = await viewOrders(numbersOf(scope, query, isAscending(query) !== isBackwards, offset, limit), audience);
  return toPage(query, total, isBackwards ? orders.reverse() : orders);
}

/** Gives the same page of each scope's orders, in two queries however many scopes there are. */
export async function findOrdersOfEach(scopes: Scope[], query: Query, audience: Audience): Promise<Page<OrderView>[]> {
  const { skip, take } = pageWindow(query);
  const selects = scopes.map(
    (scope, place) => sql`SELECT ${place}::int AS place,
      (SELECT count(*)::int FROM "Order" WHERE ${whereOf(scope, query)}) AS total,
      ARRAY(${numbersOf(scope, query, isAscending(query), skip, take)}) AS numbers`,
  );
  const pages = await db().$queryRaw<
    { total: number; numbers: number[] }[]
  >`${join(selects, ' UNION ALL ')} ORDER BY place`;
  const orders = await viewOrders(
    sql`SELECT unnest(${pages.flatMap(({ numbers }) => numbers)}::int[]) AS number`,
    audience,
  );
  const byNumber = new Map(orders.map((order) => [order.number, order]));
  return pages.map(({ total, numbers }) =>
    toPage(
      query,
      total,
      numbers.flatMap((number) => byNumber.get(number) ?? []),
    ),
  );
}
