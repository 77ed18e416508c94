import type { Transaction } from '#lib/core/db.ts';
import { Prisma, type Team } from '#prisma/client/client.ts';

const { sql } = Prisma;

type Buyer = { id: string } | null;
type Standing = Pick<Team, 'id' | keyof typeof OPEN>;

/** Matches the breweries that anyone can order from. */
export const OPEN = { standing: 'approved', takesPayments: true } satisfies Prisma.TeamWhereInput;

/** This is `OPEN` in SQL, for a team whose alias is `s`. The index `Team_closed` has its opposite. */
const IS_OPEN = sql`s.standing = 'approved' AND s."takesPayments"`;

export function canBeOrderedFrom({ standing, takesPayments }: Pick<Team, keyof typeof OPEN>): boolean {
  return standing === 'approved' && takesPayments;
}

/** Matches the breweries that the shop lists for a buyer. One that takes no cards still sells to its clients with terms. */
export function openTo(buyer: Buyer): Prisma.TeamWhereInput {
  if (!buyer) return OPEN;
  const clients = { some: { termsKind: { not: null }, logins: { some: { userId: buyer.id } } } };
  return { standing: 'approved', OR: [{ takesPayments: true }, { clients }] };
}

const givesCreditSql = (buyerId: string): Prisma.Sql => sql`s.standing = 'approved' AND s.id = ANY(ARRAY(
  SELECT l."teamId" FROM "ClientLogin" l JOIN "Client" c ON c.id = l."clientId"
  WHERE l."userId" = ${buyerId}::uuid AND c."termsKind" IS NOT NULL
))`;

/** This is `openTo` in SQL, for a team whose alias is `s`. */
export function openToSql(buyer: Buyer): Prisma.Sql {
  return buyer ? sql`((${IS_OPEN}) OR (${givesCreditSql(buyer.id)}))` : IS_OPEN;
}

/** Selects the teams that `openTo` does not match. */
export function closedTeamIds(buyer: Buyer): Prisma.Sql {
  const closed = sql`SELECT id FROM "Team" s WHERE NOT (${IS_OPEN})`;
  return buyer ? sql`${closed} AND NOT (${givesCreditSql(buyer.id)})` : closed;
}

/** Finds which of some teams `openTo` matches. It asks the database only if one of them is not open to all. */
export async function whichAreOpenTo(tx: Transaction, buyer: Buyer, teams: Standing[]): Promise<Set<string>> {
  const open = teams.filter(canBeOrderedFrom);
  const others = teams.filter((team) => !canBeOrderedFrom(team)).map(({ id }) => id);
  const onAccount =
    buyer && others.length > 0
      ? await tx.team.findMany({ where: { id: { in: others }, ...openTo(buyer) }, select: { id: true } })
      : [];
  return new Set([...open, ...onAccount].map(({ id }) => id));
}

/**
 * A subquery of styles and counts, which add up to the beers that the shop lists. The tally counts every published beer,
 * and closed breweries' are taken off here, so that opening or closing a brewery cannot race with an edit to its beers.
 */
export function listedStyles(buyer: Buyer): Prisma.Sql {
  return sql`(
    SELECT style, count FROM "StyleTally"
    UNION ALL
    SELECT coalesce(style, ''), -1 FROM "Beer" WHERE "showPublic" AND "teamId" = ANY(ARRAY(${closedTeamIds(buyer)}))
  )`;
}
