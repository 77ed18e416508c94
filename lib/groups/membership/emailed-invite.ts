import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { sha256 } from '#lib/core/text.ts';
import { lockGroup } from '#lib/groups/memberships.ts';
import { groupParts, presentGroup, viewGroup, type GroupRow } from '#lib/groups/present.ts';
import { groupReply, publicGroup } from '#lib/groups/schemas.ts';
import type { GroupInvite } from '#prisma/client/client.ts';
import { joinGroup } from './join.ts';

const token = z.string().min(1).max(200);

async function openInvite(tx: Transaction, inviteToken: string): Promise<GroupInvite & { group: GroupRow }> {
  const invite = await tx.groupInvite.findFirst({
    where: { tokenHash: sha256(inviteToken), status: 'pending', expiresAt: { gt: now() }, group: { status: 'active' } },
    include: { group: { include: groupParts } },
  });
  if (!invite)
    throw new AppError('not_found', 'That invitation has been used, withdrawn or has expired. Ask for a new one.');
  return invite;
}

export const getGroupInvitation = defineOperation({
  route: 'GET /group-invitations/:token',
  summary: 'See which group an emailed invitation is to',
  access: anyone,
  input: z.object({ token }),
  output: z.object({ group: publicGroup, expiresAt: time }),
  async run({ input }) {
    const { group, expiresAt } = await openInvite(db(), input.token);
    return { group: presentGroup(group, undefined), expiresAt };
  },
});

export const acceptGroupInvitation = defineOperation({
  route: 'POST /group-invitations/:token/accept',
  summary: 'Join a group by an emailed invitation',
  access: teamManager,
  input: z.object({ token, teamId: id }),
  output: groupReply,
  async run({ input, actor, team }) {
    const { groupId } = await openInvite(db(), input.token);
    await transaction(async (tx) => {
      await lockGroup(tx, groupId);
      const invite = await openInvite(tx, input.token);
      if (invite.group.memberships.some(({ teamId }) => teamId === team.id)) {
        throw new AppError('duplicate', `${team.name} is already a member.`);
      }
      await joinGroup(tx, groupId, team.id);
      await tx.groupInvite.update({ where: { id: invite.id }, data: { status: 'accepted', teamId: team.id } });
    });
    return viewGroup(groupId, actor, team.id);
  },
});
