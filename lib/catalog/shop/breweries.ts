import { z } from 'zod';
import { db, runSql } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { matchingSearch } from '#lib/core/text.ts';
import { Prisma } from '#prisma/client/client.ts';
import { LISTED } from './find-shop-beers.ts';
import { brewery, type Brewery } from './schemas.ts';

const MAX_NAMES = 500;

// A team stays private until it lists a beer or can take an order.
const IN_SHOP = { OR: [{ takesPayments: true }, { beers: { some: LISTED } }] } satisfies Prisma.TeamWhereInput;
const include = { _count: { select: { beers: { where: LISTED } } } } satisfies Prisma.TeamInclude;

function presentBrewery(row: Prisma.TeamGetPayload<{ include: typeof include }>): Brewery {
  return { ...row, beerCount: row._count.beers };
}

export const listBreweries = defineOperation({
  route: 'GET /public/teams',
  summary: 'List the breweries in the shop',
  access: anyone,
  input: z.object({ ...listFields, sort: z.enum(['name', 'createdAt']).default('name') }),
  output: pageOf(brewery),
  async run({ input }) {
    const where = { ...IN_SHOP, AND: matchingSearch(input.search) };
    const column = input.sort === 'name' ? 'searchText' : input.sort;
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
    // This is the IN_SHOP filter in SQL, written so that it reads beers only for the few breweries that cannot take
    // payments.
    const teams = await runSql<{ slug: string; name: string }[]>(Prisma.sql`
      SELECT slug, name FROM "Team" t
      WHERE "takesPayments" OR (SELECT true FROM "Beer" WHERE "teamId" = t.id AND "showPublic" LIMIT 1)
      ORDER BY "searchText" LIMIT ${MAX_NAMES}`);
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
