import { z } from 'zod';
import { teamMember, withoutApiTokens } from '#lib/accounts/access.ts';
import { catalogueSources, matchingBeer } from '#lib/catalog/search-beers.ts';
import { clientSources, matchingClient } from '#lib/clients/find-clients.ts';
import { db, runSql } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { matchingSql } from '#lib/core/search/filters.ts';
import type { Term } from '#lib/core/search/read-search.ts';
import { selectList } from '#lib/core/select-list.ts';
import { searchOrders, type OrderSearch } from '#lib/orders/search-orders.ts';
import { Prisma, type Client, type Order } from '#prisma/client/client.ts';
import { DispatchStatus, OrderStatus, PaymentMethod } from '#prisma/client/enums.ts';
import { MAX_SEARCH_LENGTH, SHOWN_OF_EACH } from './quick-search-limits.ts';

const { sql, join } = Prisma;

const RECENT_ORDERS = 2000;
const SHORTEST_INDEXED_WORD = 3;
const BEERS_TO_RANK = 100;

const foundOrder = z.object({
  id: z.string(),
  number: z.int(),
  businessName: z.string(),
  totalMinor: z.int(),
  placedAt: time,
  status: z.enum(OrderStatus),
  dispatchStatus: z.enum(DispatchStatus),
  paymentMethod: z.enum(PaymentMethod),
});
const foundClient = z.object({
  id: z.string(),
  name: z.string(),
  accountCode: z.string().nullable(),
  town: z.string().nullable(),
});
const foundBeer = z.object({ id: z.string(), name: z.string(), style: z.string().nullable(), colour: z.string() });

const found = z.object({ orders: z.array(foundOrder), clients: z.array(foundClient), beers: z.array(foundBeer) });

export type Found = z.output<typeof found>;

type OrderRow = z.input<typeof foundOrder>;
type ClientRow = z.input<typeof foundClient>;

const ORDER_FIELDS = selectList<OrderRow, { o: Order & { placedAt: Date } }>({
  id: 'o.id',
  number: 'o.number',
  businessName: 'o.businessName',
  totalMinor: 'o.totalMinor',
  placedAt: 'o.placedAt',
  status: 'o.status',
  dispatchStatus: 'o.dispatchStatus',
  paymentMethod: 'o.paymentMethod',
});

const NEWEST_FIRST = sql`"placedAt" DESC, number DESC`;

/** A common word is found among the recent orders, and a rare one in the index, so that neither reads them all. */
async function findOrders(teamId: string, { terms, filter, number }: OrderSearch): Promise<OrderRow[]> {
  const placed = sql`"Order" o WHERE "teamId" = ${teamId}::uuid AND "placedAt" IS NOT NULL`;
  const firstOf = (numbers: Prisma.Sql): Promise<OrderRow[]> =>
    runSql(
      sql`SELECT ${ORDER_FIELDS} FROM ${placed} AND number = ANY(ARRAY(${numbers} LIMIT ${SHOWN_OF_EACH}) || ${number ?? 0}::int)
        AND ${filter} ORDER BY number = ${number ?? 0} DESC, ${NEWEST_FIRST} LIMIT ${SHOWN_OF_EACH}`,
      { prepare: false },
    );
  const recent = await firstOf(sql`
    SELECT number FROM (SELECT * FROM ${placed} ORDER BY ${NEWEST_FIRST} LIMIT ${RECENT_ORDERS}) o
    WHERE ${filter} ORDER BY ${NEWEST_FIRST}`);
  if (recent.length === SHOWN_OF_EACH || terms.some(({ word }) => word.length < SHORTEST_INDEXED_WORD)) return recent;
  return firstOf(sql`
    WITH found AS MATERIALIZED (SELECT number, "placedAt" FROM ${placed} AND ${filter})
    SELECT number FROM found ORDER BY ${NEWEST_FIRST}`);
}

const CLIENT_FIELDS = selectList<ClientRow, { c: Client }>({
  id: 'c.id',
  name: 'c.name',
  accountCode: 'c.accountCode',
  town: sql`(SELECT address->>'city' FROM "ClientSite" WHERE "clientId" = c.id ORDER BY "isDefault" DESC, id LIMIT 1)`,
});

/** A client whose own record matches comes before one found by a site or a contact, and then the latest to order. */
function findClients(teamId: string, terms: Term[]): Promise<ClientRow[]> {
  const isNamed = join(
    terms.map((term) => matchingSql('c', term)),
    ' AND ',
  );
  return runSql(
    sql`SELECT ${CLIENT_FIELDS} FROM "Client" c
      WHERE c."teamId" = ${teamId}::uuid AND c."archivedAt" IS NULL AND ${join(terms.map(matchingClient), ' AND ')}
      ORDER BY (${isNamed}) DESC, c."lastOrderAt" DESC NULLS LAST, c."sortName", c.id LIMIT ${SHOWN_OF_EACH}`,
    { prepare: false },
  );
}

/** A beer with the words in its name comes before one that has them in its style or notes. */
async function findBeers(teamId: string, terms: Term[]): Promise<Found['beers']> {
  const beers = await db().beer.findMany({
    where: { teamId, archivedAt: null, AND: terms.map(matchingBeer) },
    select: { id: true, name: true, style: true, colour: true },
    orderBy: [{ sortName: 'asc' }, { id: 'asc' }],
    take: BEERS_TO_RANK,
  });
  const wordsIn = (name: string): number => terms.filter(({ word }) => name.toLowerCase().includes(word)).length;
  return beers.toSorted((a, b) => wordsIn(b.name) - wordsIn(a.name)).slice(0, SHOWN_OF_EACH);
}

export const quickSearch = defineOperation({
  route: 'GET /quick-search',
  summary: "Find a few of a brewery's orders, clients and beers at once",
  description:
    `At most ${SHOWN_OF_EACH} of each, and none that is archived. With a word of one or two letters, only the latest ` +
    `${RECENT_ORDERS.toLocaleString('en-GB')} orders are searched, apart from by number.`,
  // No one scope covers all three.
  access: withoutApiTokens(teamMember),
  input: z.object({ teamId: id, search: z.string().trim().min(1).max(MAX_SEARCH_LENGTH) }),
  output: found,
  async run({ input: { teamId, search } }) {
    // The words are read once, so that a client's name is never taken for a typo of a beer's.
    const read = await searchOrders(search, [{ teamId }], false, [
      ...catalogueSources(teamId),
      // The search of orders has the clients' own rows already.
      ...clientSources(teamId).filter(({ table }) => table !== 'Client'),
    ]);
    const [orders, clients, beers] = await Promise.all([
      findOrders(teamId, read),
      findClients(teamId, read.terms),
      findBeers(teamId, read.terms),
    ]);
    return { orders, clients, beers };
  },
});
