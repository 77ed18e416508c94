import { Prisma, type Team } from '#prisma/client/client.ts';

/** Matches the breweries that can be ordered from. The shop lists no others. */
export const OPEN = { standing: 'approved', takesPayments: true } satisfies Prisma.TeamWhereInput;

/** This is `OPEN` in SQL, for a team whose alias is `s`. */
export const IS_OPEN = Prisma.sql`s.standing = 'approved' AND s."takesPayments"`;

export function canBeOrderedFrom({ standing, takesPayments }: Pick<Team, keyof typeof OPEN>): boolean {
  return standing === 'approved' && takesPayments;
}

/** Selects the teams that `OPEN` does not match. The index `Team_closed` has the same condition. */
export const CLOSED_TEAM_IDS = Prisma.sql`SELECT id FROM "Team" s WHERE NOT (${IS_OPEN})`;

/**
 * A subquery of styles and counts, which add up to the beers that the shop lists. The tally counts every published beer,
 * and closed breweries' are taken off here, so that opening or closing a brewery cannot race with an edit to its beers.
 */
export const LISTED_STYLES = Prisma.sql`(
  SELECT style, count FROM "StyleTally"
  UNION ALL
  SELECT coalesce(style, ''), -1 FROM "Beer" WHERE "showPublic" AND "teamId" = ANY(ARRAY(${CLOSED_TEAM_IDS}))
)`;
