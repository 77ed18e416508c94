import { z } from 'zod';
import { runSql } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { pageOf } from '#lib/core/paging.ts';
import { Prisma } from '#prisma/client/client.ts';
import { findShopBeers, shopQuery } from './find-shop-beers.ts';
import { listedStyles } from './open-breweries.ts';
import { readShopBeers } from './read-shop-beers.ts';
import { shopBeer } from './schemas.ts';

const MAX_STYLES = 100;

export const listShopBeers = defineOperation({
  route: 'GET /public/beers',
  summary: 'Search the shop',
  description:
    "`search` looks in a beer's name, style, tasting notes and containers, and in its brewery's name and town.",
  access: anyone,
  input: shopQuery,
  output: pageOf(shopBeer),
  run: ({ input, actor }) => findShopBeers(input, actor),
});

export const getShopBeer = defineOperation({
  route: 'GET /public/beers/:beerId',
  summary: 'Get a published beer',
  access: anyone,
  input: z.object({ beerId: id }),
  output: z.object({ beer: shopBeer }),
  async run({ input, actor }) {
    const [beer] = await readShopBeers([input.beerId], actor);
    if (!beer) throw notFound('beer');
    return { beer };
  },
});

export const listShopStyles = defineOperation({
  route: 'GET /public/styles',
  summary: 'List the most common styles in the shop, by name',
  access: anyone,
  input: z.object({ teamId: id.optional().describe("Only this brewery's styles") }),
  output: z.object({ styles: z.array(z.object({ name: z.string(), beerCount: z.int() })) }),
  async run({ input: { teamId }, actor }) {
    const counted = teamId
      ? Prisma.sql`(
          SELECT style, 1 AS count FROM "Beer" b JOIN "Team" t ON t.id = b."teamId"
          WHERE t.id = ${teamId}::uuid AND t.standing = 'approved' AND b."showPublic"
        )`
      : listedStyles(actor);
    const styles = await runSql<{ name: string; beerCount: number }[]>(Prisma.sql`
      SELECT name, "beerCount" FROM (
        SELECT min(style) AS name, sum(count)::int AS "beerCount"
        FROM (SELECT style, sum(count) AS count FROM ${counted} styles WHERE style <> '' GROUP BY style) spellings
        WHERE count > 0 GROUP BY lower(style) ORDER BY 2 DESC, 1 LIMIT ${MAX_STYLES}
      ) AS common ORDER BY lower(name)`);
    return { styles };
  },
});
