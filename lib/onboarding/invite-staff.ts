import { z } from 'zod';
import { withoutApiTokens, ofOwningTeam, teamManager } from '#lib/accounts/access.ts';
import { requireMayInviteOutsider } from '#lib/accounts/invitation-checks.ts';
import { ROLE_NAMES } from '#lib/accounts/roles.ts';
import { memberRole } from '#lib/accounts/schemas.ts';
import { withStaffLock, requireAuthorityOver } from '#lib/accounts/staff-lock.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import { requireFreeSeat, seatsTaken } from '#lib/billing/seats.ts';
import { audit } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { fieldError, notFound } from '#lib/core/errors.ts';
import { email, id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { RATES } from '#lib/core/rates.ts';
import { withoutLinks } from '#lib/core/text.ts';
import { presentInvitation, sendInvitation, sentInvitation, staffInvitation } from './send-invitation.ts';

export const inviteStaff = defineOperation({
  route: 'POST /staff-invitations',
  summary: 'Invite someone to a team, by email',
  description:
    'An open invitation takes a seat. Inviting the same email again replaces it, and the earlier link stops working. ' +
    '`url` is the emailed link, given this once. Only an owner can invite an owner.',
  status: 201,
  access: withoutApiTokens(teamManager),
  rateLimit: [RATES.invitations, RATES.invitationsByEmail],
  input: z.object({ teamId: id, email, role: memberRole }),
  output: sentInvitation,
  async run({ input, actor, team }) {
    await requireMayInviteOutsider(actor);
    const teamName = withoutLinks(team.name);
    return withStaffLock({ actor, team }, async (tx, self) => {
      await requireApproved(tx, team.id, 'send invitations');
      const where = { teamId: team.id, email: input.email };
      const earlier = await tx.staffInvitation.findFirst({ where });
      requireAuthorityOver(self, input.role, earlier?.role ?? input.role);
      if (await tx.membership.count({ where: { teamId: team.id, user: { email: input.email } } })) {
        throw fieldError('email', 'That person is already in the team.', 'duplicate');
      }
      await tx.staffInvitation.deleteMany({ where });
      if (team.teamRole === 'brewery') await requireFreeSeat(tx, team.id, (await seatsTaken(tx, team.id)).inUse);
      const sent = await sendInvitation(
        tx,
        { ...input, senderId: self.id },
        {
          teamName,
          roleName: ROLE_NAMES[input.role],
          opening: `${withoutLinks(actor.name)} (${actor.email}) has invited you to help run ${teamName} on Brewski.`,
        },
      );
      await audit(tx, team.id, 'staff', `Invited ${input.email} as ${ROLE_NAMES[input.role]}`);
      return sent;
    });
  },
});

export const listStaffInvitations = defineOperation({
  route: 'GET /staff-invitations',
  summary: "List a team's invitations that have not been accepted",
  access: withoutApiTokens(teamManager),
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(staffInvitation),
  async run({ input, team }) {
    const where = { teamId: team.id };
    const [total, rows] = await Promise.all([
      db().staffInvitation.count({ where }),
      db().staffInvitation.findMany({ where, orderBy: { id: 'desc' }, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(presentInvitation));
  },
});

export const withdrawStaffInvitation = defineOperation({
  route: 'DELETE /staff-invitations/:staffInvitationId',
  summary: 'Withdraw an invitation',
  status: 204,
  access: withoutApiTokens(
    ofOwningTeam('manager', 'invitation', ({ staffInvitationId }: { staffInvitationId: string }) =>
      db().staffInvitation.findUnique({ where: { id: staffInvitationId } }),
    ),
  ),
  input: z.object({ staffInvitationId: id }),
  output: noContent,
  run: ({ input, ...grant }) =>
    withStaffLock(grant, async (tx, self) => {
      const where = { id: input.staffInvitationId };
      const row = await tx.staffInvitation.findUnique({ where });
      if (!row) throw notFound('invitation');
      requireAuthorityOver(self, row.role);
      await tx.staffInvitation.delete({ where });
      await audit(tx, row.teamId, 'staff', `Withdrew the invitation to ${row.email}`);
    }),
});
