import type { z } from 'zod';
import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { imageUrlOf } from '#lib/core/images/store-image.ts';
import type { GroupContentVersion, GroupInvite, GroupMembership, Prisma } from '#prisma/client/client.ts';
import { managesGroup, teamIdsOf } from './access.ts';
import { findGroupOrdersOnClosedDates } from './closed-dates.ts';
import { activeOrInvited } from './memberships.ts';
import type { contentVersion, group, groupReply, invite } from './schemas.ts';

const MAX_INVITES_SHOWN = 100;

export const groupParts = {
  memberships: {
    where: { status: 'active' },
    include: { team: true },
    orderBy: [{ joinedAt: 'asc' }, { teamId: 'asc' }],
  },
  versions: { orderBy: { sequence: 'desc' }, take: 1 },
} satisfies Prisma.GroupInclude;

export type GroupRow = Prisma.GroupGetPayload<{ include: typeof groupParts }>;

export function presentVersion(version: GroupContentVersion): z.input<typeof contentVersion> {
  return { ...version, imageUrl: imageUrlOf(version.imageHash), status: 'approved', reviewedAt: version.submittedAt };
}

export function presentGroup(row: GroupRow, membership: GroupMembership | undefined): z.input<typeof group> {
  const [version] = row.versions;
  return {
    ...row,
    imageUrl: imageUrlOf(row.imageHash),
    imageStatus: row.imageHash ? 'approved' : null,
    members: row.memberships.map(({ team, teamId, joinedAt }) => ({ ...team, teamId, joinedAt })),
    membership: membership ?? null,
    pendingContentVersion: null,
    approvedContentVersion: version ? presentVersion(version) : null,
  };
}

export function presentInvite(row: GroupInvite & { team: { name: string } | null }): z.input<typeof invite> {
  const hasLapsed = row.status === 'pending' && row.expiresAt <= now();
  return { ...row, teamName: row.team?.name ?? null, status: hasLapsed ? 'expired' : row.status };
}

/** The reply's `membership` is that of `teamId`, or else of the caller's first team in the group. */
export async function viewGroup(groupId: string, actor: Actor, teamId?: string): Promise<z.input<typeof groupReply>> {
  const [row, own] = await Promise.all([
    db().group.findUniqueOrThrow({ where: { id: groupId }, include: groupParts }),
    db().groupMembership.findMany({
      where: { groupId, teamId: { in: teamIdsOf(actor) }, ...activeOrInvited() },
      orderBy: { status: 'desc' },
    }),
  ]);
  const canManage = managesGroup(actor, own);
  const invites = canManage
    ? await db().groupInvite.findMany({
        where: { groupId },
        include: { team: true },
        orderBy: { id: 'desc' },
        take: MAX_INVITES_SHOWN,
      })
    : [];
  const membership = own.find((one) => one.teamId === teamId) ?? own[0];
  const ordersOnClosedDates = canManage ? await findGroupOrdersOnClosedDates(db(), row) : [];
  return {
    group: { ...presentGroup(row, membership), canManage, invites: invites.map(presentInvite), ordersOnClosedDates },
  };
}
