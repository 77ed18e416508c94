import { searchFilters } from '#lib/core/search/filters.ts';
import { Prisma } from '#prisma/client/client.ts';

/** Builds the filters of a search among the groups that these teams are in or invited to. */
export function searchGroupsOf(teamIds: string[], search: string | undefined): Promise<Prisma.GroupWhereInput[]> {
  const where = Prisma.sql`s.id IN (SELECT "groupId" FROM "GroupMembership" WHERE "teamId" = ANY(${teamIds}::uuid[]))`;
  return searchFilters(search, { table: 'Group', where });
}
