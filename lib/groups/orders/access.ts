import { requireTeam } from '#lib/accounts/access.ts';
import { canManage } from '#lib/accounts/roles.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { requireActor, type Access } from '#lib/core/operation.ts';
import { teamIdsOf } from '#lib/groups/access.ts';
import { WAS_PLACED } from './filters.ts';

async function membersAndHubOf(groupOrderId: string): Promise<{ memberIds: string[]; hubTeamId: string | null }> {
  const found = await db().groupOrder.findFirst({
    where: { id: groupOrderId, ...WAS_PLACED },
    select: { hubTeamId: true, group: { select: { memberships: { where: { status: 'active' } } } } },
  });
  if (!found) throw notFound('group order');
  return { memberIds: found.group.memberships.map(({ teamId }) => teamId), hubTeamId: found.hubTeamId };
}

const notInGroup = (): AppError =>
  new AppError('forbidden', 'That order belongs to a group that your brewery is not in.');

export const groupOrderReader: Access<{ groupOrderId: string }, { actor: Actor }> = {
  who: "Staff of any of the group's active members",
  needsSignIn: true,
  admitsApiTokens: true,
  async grant(caller, { groupOrderId }) {
    const actor = requireActor(caller);
    const { memberIds } = await membersAndHubOf(groupOrderId);
    if (!teamIdsOf(actor).some((teamId) => memberIds.includes(teamId))) throw notInGroup();
    return { actor };
  },
};

export const groupOrderClaimant: Access<{ groupOrderId: string; teamId: string }, { actor: Actor }> = {
  who: 'An owner or admin of the team, which is an active member of the group',
  needsSignIn: true,
  admitsApiTokens: true,
  async grant(caller, { groupOrderId, teamId }) {
    const actor = requireActor(caller);
    const { memberIds } = await membersAndHubOf(groupOrderId);
    requireTeam(actor, teamId, 'manager');
    if (!memberIds.includes(teamId)) throw notInGroup();
    return { actor };
  },
};

/**
 * If the order has no hub, any member's manager passes, so that they get the clearer error about its state.
 * `requireHub` checks again under the lock.
 */
export const groupOrderHub: Access<{ groupOrderId: string }, { actor: Actor }> = {
  who: 'An owner or admin of the hub',
  needsSignIn: true,
  admitsApiTokens: true,
  async grant(caller, { groupOrderId }) {
    const actor = requireActor(caller);
    const { memberIds, hubTeamId } = await membersAndHubOf(groupOrderId);
    const allowed = hubTeamId ? [hubTeamId] : memberIds;
    if (actor.teams.some((team) => canManage(team) && allowed.includes(team.id))) return { actor };
    throw new AppError('forbidden', 'Only an owner or admin of the hub can do that.');
  },
};
