import { Prisma } from '#prisma/client/client.ts';
import { readSearch, type Source, type Term } from './read-search.ts';

type TermFilter = { OR: { searchText: { contains: string } }[] };

/** Builds a Prisma filter for the rows that match a term. Prisma hands `contains` to LIKE as it is. */
export function matching({ patterns }: Term): TermFilter {
  return { OR: patterns.map((contains) => ({ searchText: { contains } })) };
}

/** Builds the same filter in SQL, for the table with this alias. */
export function matchingSql(alias: string, { patterns }: Term): Prisma.Sql {
  const likes = patterns.map((pattern) => Prisma.sql`${Prisma.raw(alias)}."searchText" LIKE ${pattern}`);
  return Prisma.sql`(${Prisma.join(likes, ' OR ')})`;
}

/** Builds the Prisma `AND` list of a list that searches one table. */
export async function searchFilters(search: string | undefined, source: Source): Promise<TermFilter[]> {
  return (await readSearch(search, [source])).map(matching);
}
