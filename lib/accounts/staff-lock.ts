import type { Actor } from '#lib/core/caller.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { MemberRole, Membership } from '#prisma/client/client.ts';
import { rolesGrantedBy } from './roles.ts';

export async function lockStaff(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM "Team" WHERE id = ${teamId}::uuid FOR NO KEY UPDATE`;
}

/**
 * Runs one change to a team's staff at a time. `self` is read under the lock, so each change is checked against the
 * role that the caller has at that moment.
 */
export function withStaffLock<T>(
  { actor, team }: { actor: Actor; team: { id: string } },
  work: (tx: Transaction, self: Membership) => Promise<T>,
): Promise<T> {
  return transaction(async (tx) => {
    await lockStaff(tx, team.id);
    const self = await tx.membership.findFirst({ where: { teamId: team.id, userId: actor.id } });
    if (!self) throw new AppError('forbidden', 'You are no longer in this team.');
    return work(tx, self);
  });
}

export function requireAuthorityOver(self: Membership, ...roles: MemberRole[]): void {
  if (roles.every((role) => rolesGrantedBy(self).includes(role))) return;
  const who = roles.includes('owner') ? 'an owner' : 'an owner or admin';
  throw new AppError('forbidden', `Only ${who} of the team can do that.`);
}
