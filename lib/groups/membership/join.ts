import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';

const MAX_GROUPS_A_TEAM = 500;

export async function requireRoomForGroup(tx: Transaction, teamId: string): Promise<void> {
  const groups = await tx.groupMembership.count({ where: { teamId, status: 'active', group: { status: 'active' } } });
  if (groups >= MAX_GROUPS_A_TEAM)
    throw new AppError('limit_reached', `A brewery can be in at most ${MAX_GROUPS_A_TEAM} groups.`);
}

/** Makes a team an active member of a locked group, and closes any invitation to it. */
export async function joinGroup(tx: Transaction, groupId: string, teamId: string): Promise<void> {
  await requireRoomForGroup(tx, teamId);
  const active = { status: 'active', joinedAt: now(), invitedUntil: null } as const;
  await tx.groupMembership.upsert({
    where: { groupId_teamId: { groupId, teamId } },
    create: { groupId, teamId, ...active },
    update: active,
  });
  await tx.groupInvite.updateMany({ where: { groupId, teamId, status: 'pending' }, data: { status: 'accepted' } });
}
