import { z } from 'zod';
import { containerType } from '#lib/catalog/schemas.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db, runSql } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { listFields, pageWindow, toPage, type Page } from '#lib/core/paging.ts';
import { searchWords } from '#lib/core/text.ts';
import { Prisma } from '#prisma/client/client.ts';
import { presentShopBeers, shopBeersJson, type BeerRow } from './read-shop-beers.ts';
import type { ShopBeer } from './schemas.ts';

/** Archiving a beer also unpublishes it. */
export const LISTED = { showPublic: true } satisfies Prisma.BeerWhereInput;

const abv = z.number().min(0).max(100).optional();

export const shopQuery = z.object({
  ...listFields,
  style: z.string().trim().max(60).optional(),
  minAbv: abv,
  maxAbv: abv,
  format: containerType.optional(),
  teamId: id.optional(),
  brewery: z.string().max(200).optional().describe("A brewery's slug"),
  inStock: z.boolean().optional(),
  sort: z.enum(['name', 'targetAbv', 'createdAt']).default('name'),
});
export type ShopQuery = z.output<typeof shopQuery>;

const { sql, raw, join, empty } = Prisma;

const SORT_COLUMNS = { name: '"sortName"', targetAbv: '"targetAbv"', createdAt: '"createdAt"' };

/**
 * `OFFSET 0` makes PostgreSQL look up variants only for the beers that a search found. Without it, it reads them all.
 */
function hasVariant({ format, inStock, search }: ShopQuery): Prisma.Sql {
  const containers = sql`SELECT id FROM "Container" WHERE "containerType" = ${format}::"ContainerType"`;
  return sql`EXISTS (
    SELECT FROM "Variant" v WHERE v."beerId" = b.id AND v."archivedAt" IS NULL
    ${format ? sql`AND (v."containerId" IN (${containers})) IS TRUE` : empty} ${inStock ? sql`AND v.stock > v.committed` : empty}
    ${search ? sql`OFFSET 0` : empty}
  )`;
}

function filtersOf(query: ShopQuery, teamIds: string[] | undefined): Prisma.Sql[] {
  const filters = searchWords(query.search)
    .map((word) => `%${word}%`)
    .map(
      (like) =>
        sql`(b."searchText" LIKE ${like} OR b."teamId" = ANY(ARRAY(SELECT id FROM "Team" WHERE "searchText" LIKE ${like})))`,
    );
  if (query.style) filters.push(sql`lower(b.style) = lower(${query.style})`);
  if (query.minAbv !== undefined) filters.push(sql`b."targetAbv" >= ${query.minAbv}`);
  if (query.maxAbv !== undefined) filters.push(sql`b."targetAbv" <= ${query.maxAbv}`);
  if (query.teamId) filters.push(sql`b."teamId" = ${query.teamId}::uuid`);
  if (teamIds) filters.push(sql`b."teamId" = ANY(${teamIds}::uuid[])`);
  if (query.brewery) filters.push(sql`b."teamId" = (SELECT id FROM "Team" WHERE slug = ${query.brewery})`);
  if (query.format || query.inStock) filters.push(hasVariant(query));
  return filters;
}

type PageRow = { total: number; beers: BeerRow[] };

/** Builds a query for one `PageRow`, which picks the page's ids before it reads their other fields. */
function pageSql(query: ShopQuery, teamIds?: string[]): Prisma.Sql {
  const filters = filtersOf(query, teamIds);
  const { skip, take } = pageWindow(query);
  const order = raw(`key ${query.direction ?? 'asc'} ${query.sort === 'targetAbv' ? 'NULLS LAST' : ''}, id`);
  // Filtered beers are found once, for both the page and its total. Without filters, the page comes straight off an index.
  const count = filters.length > 0 ? sql`SELECT count(*) FROM found` : sql`SELECT sum(count) FROM "StyleTally"`;
  return sql`
    WITH found AS (
      SELECT id, ${raw(SORT_COLUMNS[query.sort])} AS key FROM "Beer" b WHERE ${join([sql`"showPublic"`, ...filters], ' AND ')}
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
  const [{ total, beers }] = await runSql<[PageRow]>(pageSql(query, teamIds));
  return toPage(query, total, await presentShopBeers(beers, buyer));
}

/** Gives a page for each of several searches, in as many queries as one takes. */
export async function findShopBeersOfEach(queries: ShopQuery[], buyer: Actor | null): Promise<Page<ShopBeer>[]> {
  const selects = queries.map((query, place) => sql`SELECT ${place}::int AS place, * FROM (${pageSql(query)}) page`);
  const pages = await db().$queryRaw<PageRow[]>`${join(selects, ' UNION ALL ')} ORDER BY place`;
  const beers = await presentShopBeers(
    pages.flatMap((page) => page.beers),
    buyer,
  );
  return queries.map((query, place) =>
    toPage(query, pages[place]?.total ?? 0, beers.splice(0, pages[place]?.beers.length ?? 0)),
  );
}
