import type { Transaction } from '#lib/core/db.ts';
import type { Team } from '#prisma/client/client.ts';

/**
 * Gives the ids of the teams whose emails count against this one's allowance, itself included. An owner's breweries that
 * Stripe has not checked share theirs, so opening more of them gains nothing.
 */
export async function allowanceSharers(tx: Transaction, team: Pick<Team, 'id' | 'takesPayments'>): Promise<string[]> {
  if (team.takesPayments) return [team.id];
  const owners = { memberships: { some: { role: 'owner' as const, teamId: team.id } } };
  const others = await tx.team.findMany({
    where: { takesPayments: false, id: { not: team.id }, memberships: { some: { role: 'owner', user: owners } } },
    select: { id: true },
  });
  return [team.id, ...others.map(({ id }) => id)];
}
