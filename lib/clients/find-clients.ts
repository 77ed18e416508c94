import { z } from 'zod';
import { dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { listFields, pageWindow, toPage, type Page } from '#lib/core/paging.ts';
import { matchingSql } from '#lib/core/search/filters.ts';
import { ofTeam, readSearch, type Source, type Term } from '#lib/core/search/read-search.ts';
import { selectList } from '#lib/core/select-list.ts';
import { CLIENT_CONTACT_NAME, CLIENT_EMAIL } from '#lib/orders/client/contact.ts';
import { contactsOf } from '#lib/orders/search-orders.ts';
import { withCredit } from '#lib/receivables/read-credit.ts';
import type { Credit } from '#lib/receivables/schemas.ts';
import { Prisma, type Client, type PriceList } from '#prisma/client/client.ts';
import { depositBalances } from './deposits/deposit-balances.ts';
import { paidOrders } from './sales.ts';
import type { client } from './schemas.ts';
import { QUIET, QUIET_RULE } from './vocabulary.ts';

export const clientQuery = z.object({
  ...listFields,
  sort: z.enum(['name', 'spend', 'lastOrder']).default('name'),
  quiet: z.boolean().optional().describe(QUIET_RULE),
  priceListId: id.optional(),
  archived: z.boolean().default(false).describe('List the archived clients in place of the rest'),
  online: z.boolean().optional().describe('Whether anyone has a login to order for them'),
});

type Query = z.output<typeof clientQuery> & { clientIds?: string[] };
export type FoundClient = z.input<typeof client>;

const THEIR_ORDERS = Prisma.sql`o."clientId" = c.id`;
const SPEND = Prisma.sql`(SELECT coalesce(sum("salesMinor"), 0)::float8 FROM ${paidOrders(THEIR_ORDERS)} paid)`;
const SORT_KEYS = {
  name: Prisma.sql`c."sortName" COLLATE "C"`,
  spend: SPEND,
  lastOrder: Prisma.sql`c."lastOrderAt"`,
};

type MatchingClient = Client & { daysSinceOrder: number | null; goneQuiet: boolean };
type ClientRow = Omit<FoundClient, 'depositBalanceMinor' | keyof Credit>;

const ofMainSite = (column: 'address' | 'phone'): Prisma.Sql => Prisma.sql`(
  SELECT ${Prisma.raw(column)} FROM "ClientSite" WHERE "clientId" = c.id
  ORDER BY "isDefault" DESC, "lastUsedAt" DESC NULLS LAST, id LIMIT 1
)`;

const PRICE_LIST_FIELDS = selectList<NonNullable<ClientRow['priceList']>, { p: PriceList }>({
  id: 'p.id',
  name: 'p.name',
});

const CLIENT_FIELDS = selectList<ClientRow, { c: MatchingClient }>({
  id: 'c.id',
  teamId: 'c.teamId',
  name: 'c.name',
  accountCode: 'c.accountCode',
  phone: Prisma.sql`coalesce(c.phone, ${ofMainSite('phone')})`,
  deliveryAddress: ofMainSite('address'),
  billingName: 'c.billingName',
  billingAddress: Prisma.sql`c."billingAddress"`,
  loginCount: Prisma.sql`(SELECT count(*)::int FROM "ClientLogin" WHERE "clientId" = c.id)`,
  isInvited: Prisma.sql`EXISTS (SELECT FROM "ClientInvitation" WHERE "clientId" = c.id AND "expiresAt" > c."readAt")`,
  priceListId: 'c.priceListId',
  archivedAt: 'c.archivedAt',
  createdAt: 'c.createdAt',
  lastOrderAt: 'c.lastOrderAt',
  usualGapDays: 'c.usualGapDays',
  daysSinceOrder: 'c.daysSinceOrder',
  goneQuiet: 'c.goneQuiet',
  contactName: Prisma.sql`coalesce(${CLIENT_CONTACT_NAME}, '')`,
  email: Prisma.sql`coalesce(${CLIENT_EMAIL}, '')`,
  spendMinor: SPEND,
  orderCount: Prisma.sql`(
    SELECT count(*)::int FROM "Order" o WHERE ${THEIR_ORDERS} AND o."placedAt" IS NOT NULL AND o.status <> 'cancelled'
  )`,
  priceList: Prisma.sql`(
    SELECT row_to_json(list) FROM (SELECT ${PRICE_LIST_FIELDS} FROM "PriceList" p WHERE p.id = c."priceListId") list
  )`,
});

export function clientSources(teamId: string): Source[] {
  const where = Prisma.sql`s."clientId" IN (SELECT id FROM "Client" WHERE "teamId" = ${teamId}::uuid)`;
  return [
    ofTeam('Client', teamId),
    contactsOf([teamId]),
    { table: 'ClientSite', where },
    { table: 'ClientContact', where },
  ];
}

export function readClientSearch(search: string | undefined, teamId: string): Promise<Term[]> {
  return readSearch(search, clientSources(teamId));
}

export const matchingClient = (term: Term): Prisma.Sql => Prisma.sql`(
  ${matchingSql('c', term)}
  OR EXISTS (SELECT FROM "ClientSite" s WHERE s."clientId" = c.id AND ${matchingSql('s', term)})
  OR EXISTS (SELECT FROM "ClientContact" s WHERE s."clientId" = c.id AND ${matchingSql('s', term)})
  OR EXISTS (SELECT FROM "ClientLogin" l JOIN "User" u ON u.id = l."userId" WHERE l."clientId" = c.id AND ${matchingSql('u', term)})
)`;

/** Builds a subquery with a `MatchingClient` row for each client that passes the query's filters. */
function matchingClients(team: ActorTeam, query: Query, terms: Term[]): Prisma.Sql {
  const filters = [Prisma.sql`c."teamId" = ${team.id}::uuid`, ...terms.map(matchingClient)];
  if (query.clientIds) filters.push(Prisma.sql`c.id = ANY(${query.clientIds}::uuid[])`);
  else filters.push(Prisma.sql`(c."archivedAt" IS NOT NULL) = ${query.archived}`);
  if (query.online !== undefined) {
    filters.push(Prisma.sql`EXISTS (SELECT FROM "ClientLogin" WHERE "clientId" = c.id) = ${query.online}`);
  }
  if (query.priceListId) filters.push(Prisma.sql`c."priceListId" = ${query.priceListId}::uuid`);
  if (query.quiet !== undefined) filters.push(Prisma.sql`quiet."goneQuiet" = ${query.quiet}`);
  return Prisma.sql`(
    SELECT c.*, "daysSinceOrder", "goneQuiet", ${now()}::timestamptz AS "readAt"
    FROM "Client" c,
    LATERAL (SELECT ${dayOf(now(), team.timeZone)}::date - ("lastOrderAt" AT TIME ZONE ${team.timeZone})::date AS "daysSinceOrder") since,
    LATERAL (
      SELECT "daysSinceOrder" >= ${QUIET.minDays}::int AND ("daysSinceOrder" > ${QUIET.gaps}::int * "usualGapDays") IS TRUE AS "goneQuiet"
    ) quiet
    WHERE ${Prisma.join(filters, ' AND ')}
  )`;
}

export async function countClients(team: ActorTeam, query: Omit<Query, 'search'>, terms: Term[] = []): Promise<number> {
  const [row] = await db().$queryRaw<
    { total: number }[]
  >`SELECT count(*)::int AS total FROM ${matchingClients(team, query, terms)} c`;
  return row?.total ?? 0;
}

/** This makes four queries, and one more for a search, however many clients and orders there are. */
export async function findClients(team: ActorTeam, query: Query): Promise<Page<FoundClient>> {
  const terms = await readClientSearch(query.search, team.id);
  const direction = query.direction ?? (query.sort === 'name' ? 'asc' : 'desc');
  const order = Prisma.raw(`key ${direction} NULLS LAST, c.id`);
  const { skip, take } = pageWindow(query);
  const [total, rows] = await Promise.all([
    countClients(team, query, terms),
    db().$queryRaw<ClientRow[]>`
      SELECT ${CLIENT_FIELDS}
      FROM (
        SELECT c.*, ${SORT_KEYS[query.sort]} AS key FROM ${matchingClients(team, query, terms)} c ORDER BY ${order} LIMIT ${take} OFFSET ${skip}
      ) c
      ORDER BY ${order}`,
  ]);
  const balances = await depositBalances(rows.map((row) => row.id));
  return toPage(
    query,
    total,
    (await withCredit(db(), rows)).map((row) => ({ ...row, depositBalanceMinor: balances.get(row.id) ?? 0 })),
  );
}
