import { requireTeam, type TeamGrant } from '#lib/accounts/access.ts';
import { canManage, isPlatformStaff } from '#lib/accounts/roles.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { requireActor, type Access } from '#lib/core/operation.ts';
import type { GroupMembership } from '#prisma/client/client.ts';
import { requireSayInGroup } from './member-standing.ts';
import { activeOrInvited } from './memberships.ts';

export const teamIdsOf = (actor: Actor): string[] => actor.teams.map(({ id }) => id);

export function managesGroup(actor: Actor, memberships: GroupMembership[]): boolean {
  const isActive = (teamId: string): boolean =>
    memberships.some((one) => one.teamId === teamId && one.status === 'active');
  return actor.teams.some((team) => canManage(team) && isActive(team.id));
}

/** A retired group is reported as not found, whoever asks. */
async function ownMemberships(actor: Actor, groupId: string): Promise<GroupMembership[]> {
  const group = await db().group.findFirst({
    where: { id: groupId, status: 'active' },
    select: { memberships: { where: { teamId: { in: teamIdsOf(actor) }, ...activeOrInvited() } } },
  });
  if (!group) throw notFound('group');
  return group.memberships;
}

function groupRule(
  who: string,
  isAllowed: (actor: Actor, memberships: GroupMembership[]) => boolean,
): Access<{ groupId: string }, { actor: Actor }> {
  return {
    who,
    needsSignIn: true,
    admitsApiTokens: true,
    async grant(caller, { groupId }) {
      const actor = requireActor(caller);
      if (isAllowed(actor, await ownMemberships(actor, groupId))) return { actor };
      throw new AppError('forbidden', `This is only for: ${who.toLowerCase()}.`);
    },
  };
}

export const groupReader = groupRule(
  'Staff of a member or invited brewery, and platform staff',
  (actor, memberships) => memberships.length > 0 || isPlatformStaff(actor.teams),
);

const anyManager = groupRule('An owner or admin of an active member', managesGroup);

export const groupManager: typeof anyManager = {
  ...anyManager,
  async grant(caller, input) {
    const grant = await anyManager.grant(caller, input);
    await requireSayInGroup(input.groupId, grant.actor);
    return grant;
  },
};

/** This rule is for a team accepting or declining an invitation to a group, or leaving it. */
export const teamManagerInGroup: Access<{ groupId: string; teamId: string }, TeamGrant> = {
  who: 'An owner or admin of the team',
  needsSignIn: true,
  admitsApiTokens: true,
  async grant(caller, { groupId, teamId }) {
    const actor = requireActor(caller);
    await ownMemberships(actor, groupId);
    return { actor, team: requireTeam(actor, teamId, 'manager') };
  },
};
