import { z } from 'zod';
import { imageUrlsOf } from '#lib/accounts/letterhead.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { postcode } from '#lib/core/postcode-fields.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { deliveryOptionsOf, deliveryParts } from '#lib/delivery/delivery-options.ts';
import { teamsOutOfReach } from '#lib/delivery/reach.ts';
import { deliveryOptions } from '#lib/delivery/schemas.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { PUBLISHED } from './find-shop-beers.ts';
import { openTo, openToSql } from './open-breweries.ts';
import { brewery, type Brewery } from './schemas.ts';

const MAX_NAMES = 500;

// A brewery that cannot take payments is not listed for all, but anyone can open its page.
const HAS_PAGE = {
  standing: 'approved',
  OR: [{ takesPayments: true }, { beers: { some: PUBLISHED } }],
} satisfies Prisma.TeamWhereInput;
const include = { _count: { select: { beers: { where: PUBLISHED } } } } satisfies Prisma.TeamInclude;

function presentBrewery(row: Prisma.TeamGetPayload<{ include: typeof include }>): Brewery {
  return { ...row, ...imageUrlsOf(row), beerCount: row._count.beers };
}

const listedBrewery = brewery.extend({ delivery: deliveryOptions }).meta({ id: 'ListedBrewery' });

export const listBreweries = defineOperation({
  route: 'GET /public/teams',
  summary: 'List the breweries that can be ordered from',
  description:
    "`search` looks in a brewery's name and town. One that takes no cards is listed only for its clients with terms.",
  access: anyone,
  input: z.object({
    ...listFields,
    postcode: postcode.optional().describe('Only breweries that deliver there, themselves or through a group'),
    sort: z.enum(['name', 'createdAt']).default('name'),
  }),
  output: pageOf(listedBrewery),
  async run({ input, actor }) {
    const notIn = input.postcode ? await teamsOutOfReach(input.postcode) : [];
    const searched = await searchFilters(input.search, { table: 'Team', where: openToSql(actor) });
    const where = { ...openTo(actor), id: { notIn }, AND: searched };
    const column = input.sort === 'name' ? 'sortName' : input.sort;
    const orderBy = [{ [column]: input.direction ?? 'asc' }, { id: 'asc' as const }];
    const [total, rows] = await Promise.all([
      db().team.count({ where }),
      db().team.findMany({ where, include: { ...include, ...deliveryParts }, orderBy, ...pageWindow(input) }),
    ]);
    const results = rows.map((row) => ({ ...presentBrewery(row), delivery: deliveryOptionsOf(row, input.postcode) }));
    return toPage(input, total, results);
  },
});

export const listBreweryNames = defineOperation({
  route: 'GET /public/team-names',
  summary: "List the names of the shop's breweries, for a filter",
  description: `The first ${MAX_NAMES}, by name.`,
  access: anyone,
  input: z.object({}),
  output: z.object({ teams: z.array(brewery.pick({ slug: true, name: true })) }),
  async run({ actor }) {
    const teams = await db().team.findMany({
      where: openTo(actor),
      select: { slug: true, name: true },
      orderBy: { sortName: 'asc' },
      take: MAX_NAMES,
    });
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
    const row = await db().team.findFirst({ where: { slug: input.slug, ...HAS_PAGE }, include });
    if (!row) throw notFound('brewery');
    return { team: presentBrewery(row) };
  },
});
