import { z } from 'zod';
import { runSql } from '#lib/core/db.ts';
import { listFields, pageWindow, toPage, type Page } from '#lib/core/paging.ts';
import { Prisma } from '#prisma/client/client.ts';
import { DispatchStatus, OrderStatus, PaymentMethod } from '#prisma/client/enums.ts';
import { visibleToSql } from './client/visible-orders.ts';
import { DUE_OUT_DATE, workConditions, workFilters } from './order-filters.ts';
import { readOrderTally } from './order-tally.ts';
import { viewOrders, type Audience, type OrderView } from './present.ts';
import { searchOrders, type OrderSearch, type Scope } from './search-orders.ts';

export const orderQuery = z.object({
  ...listFields,
  status: z.enum(OrderStatus).optional().describe('Checkouts that never had a hold are listed only under `pending`'),
  dispatchStatus: z.enum(DispatchStatus).optional(),
  paymentMethod: z.enum(PaymentMethod).optional(),
  sold: z
    .boolean()
    .optional()
    .describe('Paid by card, or accepted on account. With `dispatchStatus=waiting`, what is to dispatch.'),
  ...workFilters.shape,
  sort: z
    .enum(['placedAt', 'createdAt', 'acceptBy', 'number', 'totalMinor', 'deliveryDate', 'dueOutDate'])
    .default('placedAt')
    .describe('By a day, the soonest is first and orders with none are last'),
});

type Query = z.output<typeof orderQuery>;

const { sql, raw, join } = Prisma;

function whereOf({ teamId, clientId, buyerId }: Scope, query: Query, search?: OrderSearch): Prisma.Sql {
  const { status, dispatchStatus, paymentMethod, sold } = query;
  const filters = [
    teamId && sql`"teamId" = ${teamId}::uuid`,
    buyerId && visibleToSql('o', buyerId),
    clientId && sql`"clientId" = ${clientId}::uuid`,
    status && sql`status = ${status}::"OrderStatus"`,
    status !== 'pending' && sql`"placedAt" IS NOT NULL`,
    dispatchStatus && sql`"dispatchStatus" = ${dispatchStatus}::"DispatchStatus"`,
    paymentMethod && sql`"paymentMethod" = ${paymentMethod}::"PaymentMethod"`,
    sold !== undefined && (sold ? sql`"soldAt" IS NOT NULL` : sql`"soldAt" IS NULL`),
    ...workConditions(query),
    search?.filter,
  ];
  return join(
    filters.filter((filter) => typeof filter === 'object'),
    ' AND ',
  );
}

async function countOrders(scope: Scope, query: Query): Promise<number> {
  const isTallied =
    !scope.clientId && !scope.buyerId && query.status !== 'pending' && workConditions(query).length === 0;
  if (isTallied) return (await readOrderTally(scope.teamId))(query);
  const [{ total }] = await runSql<[{ total: number }]>(
    sql`SELECT count(*)::int AS total FROM "Order" o WHERE ${whereOf(scope, query)}`,
  );
  return total;
}

const isAscending = ({ direction, sort }: Query): boolean =>
  (direction ?? (['acceptBy', 'deliveryDate', 'dueOutDate'].includes(sort) ? 'asc' : 'desc')) === 'asc';

const sortKeyOf = ({ sort }: Query): Prisma.Sql => (sort === 'dueOutDate' ? DUE_OUT_DATE : raw(`"${sort}"`));

function orderBy(key: Prisma.Sql, ascending: boolean): Prisma.Sql {
  const direction = raw(ascending ? 'ASC' : 'DESC');
  return sql`${key} ${direction}, number ${direction}`;
}

function numbersOf(scope: Scope, query: Query, ascending: boolean, offset: number, limit: number): Prisma.Sql {
  return sql`SELECT number FROM "Order" o WHERE ${whereOf(scope, query)}
    ORDER BY ${orderBy(sortKeyOf(query), ascending)} LIMIT ${limit} OFFSET ${offset}`;
}

/** Builds a query for a page's `total` and `numbers`. A search finds its orders once, for both. */
function pageSql(scope: Scope, query: Query, search: OrderSearch | undefined): Prisma.Sql {
  const { skip, take } = pageWindow(query);
  const namedFirst = search?.number ? sql`number = ${search.number} DESC,` : sql``;
  return sql`
    WITH found AS ${raw(search ? 'MATERIALIZED' : 'NOT MATERIALIZED')} (
      SELECT number, ${sortKeyOf(query)} AS "sortKey" FROM "Order" o WHERE ${whereOf(scope, query, search)}
    )
    SELECT (SELECT count(*)::int FROM found) AS total,
      ARRAY(SELECT number FROM found ORDER BY ${namedFirst} ${orderBy(raw('"sortKey"'), isAscending(query))} LIMIT ${take} OFFSET ${skip}) AS numbers`;
}

/**
 * Finds one page of orders. A large offset is slow, so a page in the second half of the list is read in reverse order,
 * counting from the end.
 */
export async function findOrders(scope: Scope, query: Query, audience: Audience): Promise<Page<OrderView>> {
  if (query.search) return (await findOrdersOfEach([scope], query, audience))[0] ?? toPage(query, 0, []);
  const total = await countOrders(scope, query);
  const { skip, take } = pageWindow(query);
  if (skip >= total) return toPage(query, total, []);

  const isBackwards = skip > total / 2;
  const [offset, limit] = isBackwards ? [Math.max(0, total - skip - take), Math.min(take, total - skip)] : [skip, take];
  const orders = await viewOrders(numbersOf(scope, query, isAscending(query) !== isBackwards, offset, limit), audience);
  return toPage(query, total, isBackwards ? orders.reverse() : orders);
}

/** Gives the same page of each scope's orders, in the same few queries however many scopes there are. */
export async function findOrdersOfEach(scopes: Scope[], query: Query, audience: Audience): Promise<Page<OrderView>[]> {
  const search = query.search ? await searchOrders(query.search, scopes, query.status === 'pending') : undefined;
  const selects = scopes.map(
    (scope, place) => sql`SELECT ${place}::int AS place, * FROM (${pageSql(scope, query, search)}) page`,
  );
  const pages = await runSql<{ total: number; numbers: number[] }[]>(
    sql`${join(selects, ' UNION ALL ')} ORDER BY place`,
    { prepare: !search },
  );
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
