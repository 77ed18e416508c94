import { z } from 'zod';
import { findShopBeers, shopQuery } from '#lib/catalog/shop/find-shop-beers.ts';
import { canBeOrderedFrom, OPEN } from '#lib/catalog/shop/open-breweries.ts';
import { shopBeer } from '#lib/catalog/shop/schemas.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { postcode } from '#lib/core/postcode-fields.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { namesCovering } from '#lib/delivery/areas.ts';
import { GROUP_IN_SHOP } from '#lib/delivery/reach.ts';
import { Prisma } from '#prisma/client/client.ts';
import { groupParts, presentGroup, type GroupRow } from './present.ts';
import { publicGroup } from './schemas.ts';

const withMember = (team: Prisma.TeamWhereInput): Prisma.GroupWhereInput => ({
  ...GROUP_IN_SHOP,
  memberships: { some: { status: 'active', team } },
});

// As with a brewery, a group that cannot be ordered from is not listed, and one that no operator has let in has no page.
const LISTED = withMember(OPEN);
const HAS_PAGE = withMember({ standing: 'approved' });

const deliveringTo = (to: string): Prisma.GroupWhereInput => ({
  OR: [{ postcodeAreas: { isEmpty: true } }, { postcodeAreas: { hasSome: namesCovering(to) } }],
});

function presentShopGroup(row: GroupRow): z.input<typeof publicGroup> {
  return presentGroup({ ...row, memberships: row.memberships.filter(({ team }) => canBeOrderedFrom(team)) }, undefined);
}

const slug = z.string().max(200);

async function shopGroup(groupSlug: string): Promise<GroupRow> {
  const row = await db().group.findFirst({ where: { slug: groupSlug, ...HAS_PAGE }, include: groupParts });
  if (!row) throw notFound('group');
  return row;
}

/** Lists groups for the sitemap, up to the room that it has left after breweries and beers. */
export function listedGroups(): Promise<{ slug: string }[]> {
  return db().group.findMany({ where: LISTED, select: { slug: true }, orderBy: { id: 'desc' }, take: 2000 });
}

export const listShopGroups = defineOperation({
  route: 'GET /public/groups',
  summary: 'List the groups in the shop',
  access: anyone,
  input: z.object({
    ...listFields,
    teamId: id.optional().describe('Only the groups that this brewery is in'),
    postcode: postcode.optional().describe('Only the groups that deliver there'),
    sort: z.enum(['name', 'createdAt']).default('name'),
  }),
  output: pageOf(publicGroup),
  async run({ input }) {
    const AND = await searchFilters(input.search, {
      table: 'Group',
      where: Prisma.sql`s.status = 'active' AND s."shopVisible"`,
    });
    const where = {
      ...(input.teamId ? withMember({ ...OPEN, id: input.teamId }) : LISTED),
      ...(input.postcode && deliveringTo(input.postcode)),
      AND,
    };
    const orderBy = [
      { [input.sort === 'name' ? 'sortName' : input.sort]: input.direction ?? 'asc' },
      { id: 'asc' as const },
    ];
    const [total, rows] = await Promise.all([
      db().group.count({ where }),
      db().group.findMany({ where, include: groupParts, orderBy, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(presentShopGroup));
  },
});

export const getShopGroup = defineOperation({
  route: 'GET /public/groups/:slug',
  summary: "Get a group's public page",
  access: anyone,
  input: z.object({ slug }),
  output: z.object({ group: publicGroup }),
  run: async ({ input }) => ({ group: presentShopGroup(await shopGroup(input.slug)) }),
});

export const listGroupBeers = defineOperation({
  route: 'GET /public/groups/:slug/beers',
  summary: "Search the beer that a group's members have in stock",
  access: anyone,
  input: shopQuery.omit({ inStock: true }).extend({ slug }),
  output: pageOf(shopBeer),
  async run({ input, actor }) {
    const { memberships } = await shopGroup(input.slug);
    return findShopBeers(
      { ...input, inStock: true },
      actor,
      memberships.map(({ teamId }) => teamId),
    );
  },
});
