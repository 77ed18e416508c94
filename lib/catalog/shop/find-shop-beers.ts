import { z } from 'zod';
import { newSince } from '#lib/catalog/on-sale.ts';
import { containerType, coupler } from '#lib/catalog/schemas.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db, runSql } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { listFields, pageWindow, toPage, type Page } from '#lib/core/paging.ts';
import { postcode } from '#lib/core/postcode-fields.ts';
import { outOfReachSql } from '#lib/delivery/reach.ts';
import { Prisma } from '#prisma/client/client.ts';
import { inContainers } from './container-filter.ts';
import { lowestPriceSql } from './lowest-price.ts';
import { closedTeamIds, listedStyles } from './open-breweries.ts';
import { presentShopBeers, shopBeersJson, type BeerRow } from './read-shop-beers.ts';
import type { ShopBeer } from './schemas.ts';
import { searchShop } from './search-shop.ts';

/** Archiving or hiding a beer also unpublishes it. */
export const PUBLISHED = { showPublic: true } satisfies Prisma.BeerWhereInput;

const abv = z.number().min(0).max(100).optional();

export const shopQuery = z.object({
  ...listFields,
  style: z.string().trim().max(60).optional(),
  minAbv: abv,
  maxAbv: abv,
  format: containerType.optional(),
  coupler: coupler.optional().describe('Only beers that come in a keg with this coupler'),
  vegan: z.boolean().optional(),
  glutenFree: z.boolean().optional(),
  unfined: z.boolean().optional(),
  newThisWeek: z.boolean().optional().describe('Only beers that first went on sale in the last 7 days'),
  teamId: id.optional(),
  brewery: z.string().max(200).optional().describe("A brewery's slug"),
  inStock: z.boolean().optional(),
  postcode: postcode.optional().describe('Only breweries that deliver there, themselves or through a group'),
  sort: z
    .enum(['name', 'targetAbv', 'createdAt', 'onSaleAt', 'price'])
    .default('name')
    .describe('`price` is what the caller pays for the cheapest variant, of those in stock if any is'),
});
export type ShopQuery = z.output<typeof shopQuery>;

const { sql, raw, join, empty } = Prisma;

const SORT_COLUMNS = { name: '"sortName"', targetAbv: '"targetAbv"', createdAt: '"createdAt"', onSaleAt: '"onSaleAt"' };

/**
 * `OFFSET 0` makes PostgreSQL look up variants only for the beers that a search found. Without it, it reads them all.
 */
function hasVariant({ format, coupler, inStock, search }: ShopQuery): Prisma.Sql {
  return sql`EXISTS (
    SELECT FROM "Variant" v WHERE v."beerId" = b.id AND v."archivedAt" IS NULL
    ${inContainers({ format, coupler })} ${inStock ? sql`AND v.stock > v.committed` : empty}
    ${search ? sql`OFFSET 0` : empty}
  )`;
}

/** Builds the conditions on a beer's `teamId`, for the table with this alias. */
function breweryFilters(alias: string, { teamId, brewery }: ShopQuery, teamIds: string[] | undefined): Prisma.Sql[] {
  const column = raw(`${alias}."teamId"`);
  const filters = [];
  if (teamId) filters.push(sql`${column} = ${teamId}::uuid`);
  if (teamIds) filters.push(sql`${column} = ANY(${teamIds}::uuid[])`);
  if (brewery) filters.push(sql`${column} = (SELECT id FROM "Team" WHERE slug = ${brewery})`);
  return filters;
}

function filtersOf(query: ShopQuery, teamIds: string[] | undefined): Prisma.Sql[] {
  const filters = breweryFilters('b', query, teamIds);
  if (query.style) filters.push(sql`lower(b.style) = lower(${query.style})`);
  if (query.minAbv !== undefined) filters.push(sql`b."targetAbv" >= ${query.minAbv}`);
  if (query.maxAbv !== undefined) filters.push(sql`b."targetAbv" <= ${query.maxAbv}`);
  if (query.vegan) filters.push(sql`b."isVegan"`);
  if (query.glutenFree) filters.push(sql`b."isGlutenFree"`);
  if (query.unfined) filters.push(sql`b."isUnfined"`);
  if (query.newThisWeek) filters.push(sql`b."onSaleAt" >= ${newSince()}`);
  if (query.format || query.coupler || query.inStock) filters.push(hasVariant(query));
  return filters;
}

type PageRow = { total: number; beers: BeerRow[] };

/** Counts the listed beers from the tally, less those of the breweries that do not deliver to the postcode. */
function unfilteredCount({ postcode }: ShopQuery, buyer: Actor | null): Prisma.Sql {
  const listed = sql`SELECT sum(count) FROM ${listedStyles(buyer)} styles`;
  if (!postcode) return listed;
  return sql`SELECT (${listed}) - count(*) FROM "Beer"
    WHERE "showPublic" AND "teamId" = ANY(ARRAY(SELECT "teamId" FROM unreached EXCEPT ${closedTeamIds(buyer)}))`;
}

/** Builds a query for one `PageRow`, which picks the page's ids before it reads their other fields. */
function pageSql(query: ShopQuery, buyer: Actor | null, searched: Prisma.Sql[], teamIds?: string[]): Prisma.Sql {
  const filters = [...searched, ...filtersOf(query, teamIds)];
  const { skip, take } = pageWindow(query);
  const order = raw(
    `key ${query.direction ?? 'asc'} ${['targetAbv', 'onSaleAt', 'price'].includes(query.sort) ? 'NULLS LAST' : ''}, id`,
  );
  // Filtered beers are found once, for both the page and its total. Without filters, the page comes straight off an index.
  const count = filters.length > 0 ? sql`SELECT count(*) FROM found` : unfilteredCount(query, buyer);
  const reached = query.postcode ? sql`AND "teamId" NOT IN (SELECT "teamId" FROM unreached)` : empty;
  const listed = sql`"showPublic" AND "teamId" NOT IN (${closedTeamIds(buyer)}) ${reached}`;
  const key = query.sort === 'price' ? lowestPriceSql(buyer, query) : raw(SORT_COLUMNS[query.sort]);
  return sql`
    WITH ${query.postcode ? sql`unreached AS (${outOfReachSql(query.postcode)}),` : empty} found AS (
      SELECT id, ${key} AS key FROM "Beer" b WHERE ${join([listed, ...filters], ' AND ')}
    )
    SELECT coalesce((${count}), 0)::int AS total,
      ${shopBeersJson(sql`ARRAY(SELECT id FROM found ORDER BY ${order} LIMIT ${take} OFFSET ${skip})`)} AS beers`;
}

/** `teamIds` limits it to some breweries. */
export async function findShopBeers(
  query: ShopQuery,
  buyer: Actor | null,
  teamIds?: string[],
): Promise<Page<ShopBeer>> {
  const searched = await searchShop(query.search, buyer, breweryFilters('s', query, teamIds));
  const [{ total, beers }] = await runSql<[PageRow]>(pageSql(query, buyer, searched, teamIds));
  return toPage(query, total, await presentShopBeers(beers, buyer));
}

/** Gives the same page of each brewery's beers, in as many queries as one takes. */
export async function findShopBeersOfEach(
  teamIds: string[],
  query: ShopQuery,
  buyer: Actor | null,
): Promise<Page<ShopBeer>[]> {
  const searched = await searchShop(query.search, buyer, breweryFilters('s', query, teamIds));
  const selects = teamIds.map(
    (teamId, place) =>
      sql`SELECT ${place}::int AS place, * FROM (${pageSql({ ...query, teamId }, buyer, searched)}) page`,
  );
  const pages = await db().$queryRaw<PageRow[]>`${join(selects, ' UNION ALL ')} ORDER BY place`;
  const beers = await presentShopBeers(
    pages.flatMap((page) => page.beers),
    buyer,
  );
  return pages.map((page) => toPage(query, page.total, beers.splice(0, page.beers.length)));
}
