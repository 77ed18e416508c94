import { z } from 'zod';
import { countInvitation, requireMayInviteOutsider } from '#lib/accounts/invitation-checks.ts';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { randomToken } from '#lib/accounts/sessions.ts';
import type { Actor } from '#lib/core/caller.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { email, id } from '#lib/core/fields.ts';
import { sendMail, type Email } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { sha256, withoutLinks } from '#lib/core/text.ts';
import { groupManager } from '#lib/groups/access.ts';
import { requireApprovedMember } from '#lib/groups/member-standing.ts';
import { activeOrInvited, lockGroup } from '#lib/groups/memberships.ts';
import { presentInvite } from '#lib/groups/present.ts';
import { invite } from '#lib/groups/schemas.ts';
import type { Group } from '#prisma/client/client.ts';

const INVITE_DAYS = 14;
const MAX_MEMBERS = 200;

const inviteReply = z.object({ invite }).meta({ id: 'GroupInviteReply' });
const include = { team: true };

/** This also closes expired invitations, so that the same brewery can be invited again. */
async function lockForInvite(tx: Transaction, groupId: string, actor: Actor): Promise<Group> {
  const group = await lockGroup(tx, groupId);
  await requireApprovedMember(tx, groupId, actor, 'send invitations');
  await tx.groupInvite.updateMany({
    where: { groupId, status: 'pending', expiresAt: { lte: now() } },
    data: { status: 'expired' },
  });
  const members = await tx.groupMembership.count({ where: { groupId, status: 'active' } });
  const invited = await tx.groupInvite.count({ where: { groupId, status: 'pending' } });
  if (members + invited >= MAX_MEMBERS) {
    throw new AppError('limit_reached', `A group can have at most ${MAX_MEMBERS} members and open invitations.`);
  }
  return group;
}

function invitation(group: Group, from: string, to: string[], path: string): Email {
  const name = withoutLinks(group.name);
  const subject = `You are invited to join ${name}`;
  const paragraphs = [
    `${withoutLinks(from)} has invited your brewery to join ${name} on Brewski. A pub can order from every member at once, and gets one delivery.`,
    `The invitation lasts ${INVITE_DAYS} days.`,
  ];
  return { to, subject, heading: subject, paragraphs, action: { label: 'See the invitation', path } };
}

export const inviteTeam = defineOperation({
  route: 'POST /groups/:groupId/invitations/internal',
  summary: 'Invite a brewery that is already here',
  status: 201,
  access: groupManager,
  rateLimit: [RATES.invitations],
  input: z.object({ groupId: id, teamId: id }),
  output: inviteReply,
  async run({ input: { groupId, teamId }, actor }) {
    await countInvitation(actor);
    return transaction(async (tx) => {
      const group = await lockForInvite(tx, groupId, actor);
      const team = await tx.team.findFirst({ where: { id: teamId, role: 'brewery' } });
      if (!team) throw notFound('brewery');
      const existing = await tx.groupMembership.findFirst({ where: { groupId, teamId, ...activeOrInvited() } });
      if (existing) {
        throw fieldError(
          'teamId',
          `${team.name} is already ${existing.status === 'active' ? 'a member' : 'invited'}.`,
          'duplicate',
        );
      }
      const expiresAt = fromNow(INVITE_DAYS * DAY);
      const invited = { status: 'invited', invitedUntil: expiresAt } as const;
      await tx.groupMembership.upsert({
        where: { groupId_teamId: { groupId, teamId } },
        create: { groupId, teamId, ...invited },
        update: invited,
      });
      await sendMail(tx, invitation(group, actor.name, await managerEmails(tx, teamId), '/groups'));
      return {
        invite: presentInvite(
          await tx.groupInvite.create({ data: { groupId, teamId, expiresAt, createdAt: now() }, include }),
        ),
      };
    });
  },
});

export const inviteByEmail = defineOperation({
  route: 'POST /groups/:groupId/invitations/external',
  summary: 'Invite a brewery by email',
  description: 'The email has a link that works once, for whichever brewery its reader chooses or creates.',
  status: 201,
  access: groupManager,
  rateLimit: [RATES.invitations, RATES.invitationsByEmail],
  input: z.object({ groupId: id, email }),
  output: inviteReply,
  async run({ input, actor }) {
    await requireMayInviteOutsider(actor);
    return transaction(async (tx) => {
      const group = await lockForInvite(tx, input.groupId, actor);
      if (await tx.groupInvite.count({ where: { ...input, status: 'pending' } })) {
        throw fieldError('email', 'That address is already invited.', 'duplicate');
      }
      const token = randomToken('bwg');
      const data = { ...input, tokenHash: sha256(token), expiresAt: fromNow(INVITE_DAYS * DAY), createdAt: now() };
      await sendMail(tx, invitation(group, actor.name, [input.email], `/join-group?token=${token}`));
      return { invite: presentInvite(await tx.groupInvite.create({ data, include })) };
    });
  },
});

export const revokeGroupInvite = defineOperation({
  route: 'DELETE /groups/:groupId/invitations/:inviteId',
  summary: 'Revoke a pending invitation, which marks it expired',
  access: groupManager,
  input: z.object({ groupId: id, inviteId: id }),
  output: inviteReply,
  run: ({ input: { groupId, inviteId } }) =>
    transaction(async (tx) => {
      await lockGroup(tx, groupId);
      const found = await tx.groupInvite.findFirst({ where: { id: inviteId, groupId }, include });
      if (!found) throw notFound('invitation');
      const { status } = presentInvite(found);
      if (status !== 'pending') throw new AppError('wrong_state', `That invitation is already ${status}.`);
      if (found.teamId)
        await tx.groupMembership.deleteMany({ where: { groupId, teamId: found.teamId, status: 'invited' } });
      return {
        invite: presentInvite(
          await tx.groupInvite.update({ where: { id: inviteId }, data: { status: 'expired' }, include }),
        ),
      };
    }),
});
