import { canManage } from '#lib/accounts/roles.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db, type Transaction } from '#lib/core/db.ts';

/** Refuses someone who manages members of the group, but no approved one. */
export async function requireApprovedMember(
  tx: Transaction,
  groupId: string,
  actor: Actor,
  action: string,
): Promise<void> {
  const own = await tx.groupMembership.findMany({
    where: { groupId, status: 'active', teamId: { in: actor.teams.filter(canManage).map(({ id }) => id) } },
    select: { team: { select: { id: true, standing: true } } },
  });
  if (own[0] && !own.some(({ team }) => team.standing === 'approved'))
    await requireApproved(tx, own[0].team.id, action);
}

/** An unapproved brewery may set up a group of its own, but not change one that approved breweries trade through. */
export async function requireSayInGroup(groupId: string, actor: Actor): Promise<void> {
  if (await db().groupMembership.count({ where: { groupId, status: 'active', team: { standing: 'approved' } } })) {
    await requireApprovedMember(db(), groupId, actor, 'change a group that it shares');
  }
}
