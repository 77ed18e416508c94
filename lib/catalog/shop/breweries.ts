import { z } from 'zod';
import { db, runSql } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { Prisma } from '#prisma/client/client.ts';
import { LISTED } from './find-shop-beers.ts';
import { brewery, type Brewery } from './schemas.ts';
import { LISTS_A_BEER } from './search-shop.ts';

const MAX_NAMES = 500;

// A team stays private until it lists a beer or can take an order.
const IN_SHOP = { OR: [{ takesPayments: true }, { beers: { some: LISTED } }] } satisfies Prisma.TeamWhereInput;
// This is the same filter in SQL, written so that it reads beers only for the few breweries that cannot take payments.
const IN_SHOP_SQL = Prisma.sql`s."takesPayments" OR ${LISTS_A_BEER}`;
const include = { _count: { select: { beers: { where: LISTED } } } } satisfies Prisma.TeamInclude;

function presentBrewery(row: Prisma.TeamGetPayload<{ include: typeof include }>): Brewery {
  return { ...row, beerCount: row._count.beers };
}

export const listBreweries = defineOperation({
  route: 'GET /public/teams',
  summary: 'List the breweries in the shop',
  description: "`search` looks in a brewery's name and town.",
  access: anyone,
  input: z.object({ ...listFields, sort: z.enum(['name', 'createdAt']).default('name') }),
  output: pageOf(brewery),
  async run({ input }) {
    const where = { ...IN_SHOP, AND: await searchFilters(input.search, { table: 'Team', where: IN_SHOP_SQL }) };
    const column = input.sort === 'name' ? 'sortName' : input.sort;
    const orderBy = [{ [column]: input.direction ?? 'asc' }, { id: 'asc' as const }];
    const [total, rows] = await Promise.all([
      db().team.count({ where }),
      db().team.findMany({ where, include, orderBy, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(presentBrewery));
  },
});

export const listBreweryNames = defineOperation({
  route: 'GET /public/team-names',
  summary: "List the names of the shop's breweries, for a filter",
  description: `The first ${MAX_NAMES}, by name.`,
  access: anyone,
  input: z.object({}),
  output: z.object({ teams: z.array(brewery.pick({ slug: true, name: true })) }),
  async run() {
    const teams = await runSql<{ slug: string; name: string }[]>(Prisma.sql`
      SELECT slug, name FROM "Team" s WHERE ${IN_SHOP_SQL} ORDER BY "sortName" LIMIT ${MAX_NAMES}`);
    return { teams };
  },
});

export const getBrewery = defineOperation({
  route: 'GET /public/teams/:slug',
  summary: "Get a brewery's public profile",
  access: anyone,
  input: z.object({ slug: z.string().max(200) }),
  output: z.object({ team: brewery }),
  async run({ input }) {
    const row = await db().team.findFirst({ where: { slug: input.slug, ...IN_SHOP }, include });
    if (!row) throw notFound('brewery');
    return { team: presentBrewery(row) };
  },
});
