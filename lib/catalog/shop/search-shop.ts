import type { Actor } from '#lib/core/caller.ts';
import { matchingSql } from '#lib/core/search/filters.ts';
import { readSearch, type Source } from '#lib/core/search/read-search.ts';
import { Prisma } from '#prisma/client/client.ts';
import { closedTeamIds, openToSql } from './open-breweries.ts';

const { sql, join } = Prisma;

const LISTS_A_BEER = sql`(SELECT true FROM "Beer" WHERE "teamId" = s.id AND "showPublic" LIMIT 1)`;

const CONTAINERS: Source = {
  table: 'Container',
  where: sql`(SELECT true FROM "Variant" v JOIN "Beer" b ON b.id = v."beerId" WHERE v."containerId" = s.id AND b."showPublic" LIMIT 1)`,
};

/**
 * Builds a condition on beer `b` for each word of a search. `scope` limits the beers, with the alias `s`, to some
 * breweries. A word that names no brewery or container, as most do not, is left to the index alone.
 */
export async function searchShop(
  search: string | undefined,
  buyer: Actor | null,
  scope: Prisma.Sql[],
): Promise<Prisma.Sql[]> {
  const listed = sql`s."showPublic" AND s."teamId" NOT IN (${closedTeamIds(buyer)})`;
  const beers: Source = { table: 'Beer', where: join([listed, ...scope], ' AND ') };
  const breweries: Source = { table: 'Team', where: sql`${openToSql(buyer)} AND ${LISTS_A_BEER}` };
  const related = { teams: breweries, containers: CONTAINERS };
  return (await readSearch(search, [beers], { related })).map((term) => {
    const { teams, containers } = term.ids;
    const ways = [matchingSql('b', term)];
    if (teams.length > 0) ways.push(sql`b."teamId" = ANY(${teams}::uuid[])`);
    if (containers.length > 0) {
      ways.push(
        sql`b.id IN (SELECT "beerId" FROM "Variant" WHERE "containerId" = ANY(${containers}::uuid[]) AND "archivedAt" IS NULL)`,
      );
    }
    return sql`(${join(ways, ' OR ')})`;
  });
}
