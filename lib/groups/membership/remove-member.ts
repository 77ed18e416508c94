import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, optionalText } from '#lib/core/fields.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockGroup } from '#lib/groups/memberships.ts';
import { releaseHub } from '#lib/groups/orders/choose-hub.ts';
import { HAS_LIVE_PART } from '#lib/groups/orders/filters.ts';
import { lockGroupOrder } from '#lib/groups/orders/lock.ts';
import { viewGroup } from '#lib/groups/present.ts';
import { groupReply } from '#lib/groups/schemas.ts';
import { tellMembers } from '#lib/groups/tell-members.ts';
import type { Group, Team } from '#prisma/client/client.ts';
import { endMembership } from './end-membership.ts';

export async function findMember(tx: Transaction, groupId: string, teamId: string): Promise<Team> {
  const team = await tx.team.findFirst({
    where: { id: teamId, groupMemberships: { some: { groupId, status: 'active' } } },
  });
  if (!team) throw notFound('member of this group');
  return team;
}

/** This is a job because a group order's lock comes before its group's, which the removal holds. */
export const releaseRemovedHub = defineJob({
  name: 'release-removed-hub',
  payload: z.object({ groupId: z.string(), teamId: z.string() }),
  async run({ groupId, teamId }) {
    const where = {
      groupId,
      hubTeamId: teamId,
      groupClaimStatus: 'collating',
      group: { memberships: { none: { teamId, status: 'active' } } },
      ...HAS_LIVE_PART,
    } as const;
    for (const { id: groupOrderId } of await db().groupOrder.findMany({ where, select: { id: true } })) {
      await transaction(async (tx) => {
        const locked = await lockGroupOrder(tx, groupOrderId);
        if (await tx.groupOrder.count({ where: { id: groupOrderId, ...where } })) await releaseHub(tx, locked);
      });
    }
  },
});

/** Removes a member from a locked group. `how` finishes the sentence that everyone is told, such as "by a vote". */
export async function removeLockedMember(
  tx: Transaction,
  group: Group,
  member: Team,
  { actor, how }: { actor: Actor; how: string },
): Promise<void> {
  const groupId = group.id;
  const summary = `${member.name} was removed from ${group.name} ${how}`;
  await endMembership(tx, groupId, member.id);
  // An invitation does not record who sent it, and the member could come back with one that it sent to itself.
  await tx.groupMembership.deleteMany({ where: { groupId, status: 'invited' } });
  const invites = await tx.groupInvite.updateMany({
    where: { groupId, status: 'pending' },
    data: { status: 'expired' },
  });
  await enqueue(tx, releaseRemovedHub, { groupId, teamId: member.id });
  await tellMembers(tx, groupId, actor, {
    entries: [summary],
    subject: `${member.name} is no longer in ${group.name}`,
    paragraphs: [
      `${summary}.`,
      'Its parts in open group orders go ahead. Any order that it was the hub of needs a new one.',
      ...(invites.count > 0
        ? ['The group’s open invitations have been revoked. Send again any that you still want.']
        : []),
    ],
    action: { label: 'View the members', path: `/groups/${groupId}/members` },
  });
  await tx.auditEntry.create({ data: { teamId: member.id, topic: 'terms', summary, actorName: 'Brewski', at: now() } });
  const subject = `${member.name} has been removed from ${group.name}`;
  await sendMail(tx, {
    to: await managerEmails(tx, member.id),
    subject,
    heading: subject,
    paragraphs: [
      `${summary}.`,
      'Your parts in open group orders go ahead, so take that beer to their hubs. You are no longer the hub of any.',
    ],
    action: { label: 'View your orders', path: '/orders' },
  });
}

export const removeGroupMember = defineOperation({
  route: 'POST /groups/:groupId/members/:memberTeamId/remove',
  summary: 'Remove a brewery from a group',
  description:
    'Every member is told the reason. Its parts in open group orders go ahead, those that it was the hub of are ' +
    'released, and the group’s open invitations are revoked.',
  access: superUser,
  input: z.object({ groupId: id, memberTeamId: id, reason: optionalText(500) }),
  output: groupReply,
  async run({ input: { groupId, memberTeamId, reason }, actor }) {
    await transaction(async (tx) => {
      const group = await lockGroup(tx, groupId);
      const member = await findMember(tx, groupId, memberTeamId);
      const why = reason ? `: “${reason}”` : '';
      await removeLockedMember(tx, group, member, { actor, how: `by the platform’s operator${why}` });
      await auditPlatform(tx, 'standing', `Removed ${member.name} from ${group.name}${why}`);
    });
    return viewGroup(groupId, actor);
  },
});
