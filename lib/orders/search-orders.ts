import { matchingSql } from '#lib/core/search/filters.ts';
import { readSearch, type Source, type Term } from '#lib/core/search/read-search.ts';
import { Prisma } from '#prisma/client/client.ts';
import { visibleToSql } from './client/visible-orders.ts';

const { sql, join } = Prisma;

const NUMBER = /^\d{1,9}$/;
const MARKED_NUMBER = /^(?=\D)(?:order ?)?(?:no\.? ?|number ?)?(?:# ?)?(\d{1,9})$/i;

/** Whose orders: a brewery's, one client's of a brewery, a buyer's, or with none of these everyone's. */
export type Scope = { teamId?: string; clientId?: string; buyerId?: string };

export interface OrderSearch {
  terms: Term[];
  /** This is a condition on an order whose alias is `o`. */
  filter: Prisma.Sql;
  /** The order that has this number comes first. */
  number?: number;
}

type Related = 'buyers' | 'clients' | 'teams';
type Sources = { own: Source[]; related: Record<Related, Source> };

export const contactsOf = (teamIds: string[]): Source => ({
  table: 'User',
  where: sql`s.id IN (SELECT "userId" FROM "ClientLogin" WHERE "teamId" = ANY(${teamIds}::uuid[]))`,
});

function sourcesOf(scopes: Scope[], unplaced: boolean): Sources {
  const teamIds = [...new Set(scopes.flatMap(({ teamId }) => teamId ?? []))];
  const buyerIds = scopes.flatMap(({ buyerId }) => buyerId ?? []);
  const filters = [unplaced ? sql`status = 'pending'` : sql`"placedAt" IS NOT NULL`];
  // A list of one would stop PostgreSQL from reading the newest orders off its index.
  if (teamIds.length === 1) filters.push(sql`"teamId" = ${teamIds[0]}::uuid`);
  if (teamIds.length > 1) filters.push(sql`"teamId" = ANY(${teamIds}::uuid[])`);
  const seen = buyerIds.map((buyerId) => visibleToSql('s', buyerId));
  if (seen.length > 0) filters.push(sql`(${join(seen, ' OR ')})`);
  const where = join(filters, ' AND ');
  const orders: Source = { table: 'Order', where, newestBy: 'placedAt' };
  const buyers: Source = { table: 'User', where: sql`s.id IN (SELECT "buyerId" FROM "Order" s WHERE ${where})` };
  const teams: Source = { table: 'Team', where: sql`s.id IN (SELECT "teamId" FROM "Order" s WHERE ${where})` };
  // A name from the shop is that of their latest order, which must not find their orders for other places.
  const clients: Source = {
    table: 'Client',
    where: sql`s."teamId" = ANY(${teamIds}::uuid[]) AND s."isNamedByBrewery"`,
  };
  if (buyerIds.length > 0) return { own: [orders], related: { buyers, clients, teams } };
  if (teamIds.length === 0)
    return { own: [orders], related: { buyers: { table: 'User' }, clients, teams: { table: 'Team' } } };
  return {
    // The clients' names correct a typo in the name of one who has not ordered for a long time.
    own: [{ table: 'Client', where: sql`s."teamId" = ANY(${teamIds}::uuid[])` }, orders],
    // A brewery's own name would match all of its orders.
    related: { buyers: unplaced ? buyers : contactsOf(teamIds), clients, teams: { table: 'Team', where: sql`false` } },
  };
}

function matchingOrder(term: Term<Related>): Prisma.Sql {
  const { buyers, clients, teams } = term.ids;
  const ways = [matchingSql('o', term)];
  if (buyers.length > 0) ways.push(sql`o."buyerId" = ANY(${buyers}::uuid[])`);
  if (clients.length > 0) ways.push(sql`o."clientId" = ANY(${clients}::uuid[])`);
  if (teams.length > 0) ways.push(sql`o."teamId" = ANY(${teams}::uuid[])`);
  if (NUMBER.test(term.word)) ways.push(sql`o.number = ${Number(term.word)}`);
  return sql`(${join(ways, ' OR ')})`;
}

/**
 * The buyer, the client and the brewery are matched as they are named now. `unplaced` searches the unpaid checkouts.
 * `alsoIn` has any other rows that the caller will match the terms against.
 */
export async function searchOrders(
  search: string,
  scopes: Scope[],
  unplaced: boolean,
  alsoIn: Source[] = [],
): Promise<OrderSearch> {
  const marked = MARKED_NUMBER.exec(search)?.[1];
  const { own, related } = sourcesOf(scopes, unplaced);
  const terms = await readSearch(search, [...alsoIn, ...own], { related, prepare: false });
  const filter = join(terms.map(matchingOrder), ' AND ');
  const number = marked ?? terms.find(({ word }) => NUMBER.test(word))?.word;
  if (!number) return { terms, filter };
  if (!marked) return { terms, filter, number: Number(number) };
  // "#1042" is not part of a phone number or an email, but it may be the buyer's reference or the name of a bar.
  const isWritten = sql`strpos(lower(concat_ws(' ', o."purchaseOrder", o."businessName", o."beerNames")), lower(${search})) > 0`;
  return { terms, filter: sql`(o.number = ${Number(marked)} OR ${filter} AND ${isWritten})`, number: Number(number) };
}
