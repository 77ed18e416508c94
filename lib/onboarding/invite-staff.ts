import { z } from 'zod';
import { withoutApiTokens, ofOwningTeam, teamManager } from '#lib/accounts/access.ts';
import { ROLE_NAMES } from '#lib/accounts/roles.ts';
import { memberRole } from '#lib/accounts/schemas.ts';
import { randomToken } from '#lib/accounts/sessions.ts';
import { withStaffLock, requireAuthorityOver } from '#lib/accounts/staff-lock.ts';
import { requireFreeSeat, seatsTaken } from '#lib/billing/seats.ts';
import { audit } from '#lib/core/audit.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { fieldError, notFound } from '#lib/core/errors.ts';
import { email, id, time } from '#lib/core/fields.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { RATES } from '#lib/core/rates.ts';
import { appOrigin } from '#lib/core/request-context.ts';
import { sha256 } from '#lib/core/text.ts';
import type { StaffInvitation as Row } from '#prisma/client/client.ts';

const INVITATION_DAYS = 14;

const invitation = z
  .object({ id: z.string(), email: z.string(), role: memberRole, expiresAt: time, expired: z.boolean() })
  .meta({ id: 'StaffInvitation' });

export type StaffInvitation = z.output<typeof invitation>;

const present = (row: Row): z.input<typeof invitation> => ({ ...row, expired: row.expiresAt <= now() });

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
  output: z.object({ invitation, url: z.string() }),
  run: ({ input, actor, team }) =>
    withStaffLock({ actor, team }, async (tx, self) => {
      const where = { teamId: team.id, email: input.email };
      const earlier = await tx.staffInvitation.findFirst({ where });
      requireAuthorityOver(self, input.role, earlier?.role ?? input.role);
      if (await tx.membership.count({ where: { teamId: team.id, user: { email: input.email } } })) {
        throw fieldError('email', 'That person is already in the team.', 'duplicate');
      }
      await tx.staffInvitation.deleteMany({ where });
      if (team.teamRole === 'brewery') await requireFreeSeat(tx, team.id, (await seatsTaken(tx, team.id)).inUse);

      const token = randomToken('bwi');
      const path = `/invitations/staff?token=${token}`;
      const row = await tx.staffInvitation.create({
        data: { ...input, hash: sha256(token), senderId: self.id, expiresAt: fromNow(INVITATION_DAYS * DAY) },
      });
      await sendMail(tx, {
        to: [input.email],
        subject: `Join ${team.name} on Brewski`,
        heading: `Join ${team.name}`,
        paragraphs: [
          `${actor.name} (${actor.email}) has invited you to help run ${team.name} on Brewski.`,
          `The link works for ${INVITATION_DAYS} days. If you were not expecting it, ignore this email.`,
        ],
        rows: [{ label: 'Your role', value: ROLE_NAMES[input.role] }],
        action: { label: 'See the invitation', path },
      });
      await audit(tx, team.id, 'staff', `Invited ${input.email} as ${ROLE_NAMES[input.role]}`);
      return { invitation: present(row), url: appOrigin() + path };
    }),
});

export const listStaffInvitations = defineOperation({
  route: 'GET /staff-invitations',
  summary: "List a team's invitations that have not been accepted",
  access: withoutApiTokens(teamManager),
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(invitation),
  async run({ input, team }) {
    const where = { teamId: team.id };
    const [total, rows] = await Promise.all([
      db().staffInvitation.count({ where }),
      db().staffInvitation.findMany({ where, orderBy: { id: 'desc' }, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(present));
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
