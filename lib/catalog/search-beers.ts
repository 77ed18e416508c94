import { ofTeam, readSearch, type Source, type Term } from '#lib/core/search/read-search.ts';
import { matching } from '#lib/core/search/filters.ts';
import { Prisma } from '#prisma/client/client.ts';

export function catalogueSources(teamId: string): Source[] {
  return [
    ofTeam('Beer', teamId),
    ofTeam('Container', teamId),
    { table: 'Variant', where: Prisma.sql`s."beerId" IN (SELECT id FROM "Beer" WHERE "teamId" = ${teamId}::uuid)` },
  ];
}

/** Reads a search that staff make of their own beers, SKUs and containers. */
export function readCatalogueSearch(search: string | undefined, teamId: string): Promise<Term[]> {
  return readSearch(search, catalogueSources(teamId));
}

export function matchingFormat(term: Term): Prisma.VariantWhereInput {
  return { archivedAt: null, OR: [matching(term), { container: matching(term) }] };
}

export function matchingBeer(term: Term): Prisma.BeerWhereInput {
  return { OR: [matching(term), { variants: { some: matchingFormat(term) } }] };
}
