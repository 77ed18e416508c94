import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { presentBeer, withVariants } from './present.ts';
import { beer } from './schemas.ts';
import { matchingBeer, readCatalogueSearch } from './search-beers.ts';

const STATUS_FILTERS = {
  current: { archivedAt: null },
  published: { archivedAt: null, showPublic: true },
  draft: { archivedAt: null, showPublic: false },
  archived: { archivedAt: { not: null } },
} satisfies Record<string, Prisma.BeerWhereInput>;

export const listBeers = defineOperation({
  route: 'GET /beers',
  summary: "List a team's beers",
  description: "`search` looks in a beer's name, style and tasting notes, and in its formats' SKUs and containers.",
  access: teamMember,
  input: z.object({
    teamId: id,
    ...listFields,
    status: z.enum(['current', 'published', 'draft', 'archived']).default('current'),
    sort: z.enum(['name', 'style', 'targetAbv', 'createdAt', 'updatedAt']).default('name'),
  }),
  output: pageOf(beer),
  async run({ input, team }) {
    const terms = await readCatalogueSearch(input.search, team.id);
    const AND = terms.map(matchingBeer);
    const where = { teamId: team.id, ...STATUS_FILTERS[input.status], AND };
    const column = input.sort === 'name' ? 'sortName' : input.sort;
    const [total, rows] = await Promise.all([
      db().beer.count({ where }),
      db().beer.findMany({
        where,
        include: withVariants,
        orderBy: [{ [column]: input.direction ?? 'asc' }, { id: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(input, total, rows.map(presentBeer));
  },
});
