import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { linkToken } from '#lib/accounts/email-links.ts';
import { ROLE_NAMES } from '#lib/accounts/roles.ts';
import { memberRole, team } from '#lib/accounts/schemas.ts';
import { lockStaff } from '#lib/accounts/staff-lock.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { sha256 } from '#lib/core/text.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { TeamRole } from '#prisma/client/enums.ts';
import { requireRoomForTeam } from './create-team.ts';

const include = { team: true, sender: { include: { user: true } } } satisfies Prisma.StaffInvitationInclude;

const invitationGone = (): AppError =>
  new AppError('not_found', 'That invitation has been used, withdrawn or replaced, or has expired.');

async function openInvitation(
  tx: Transaction,
  token: string,
): Promise<Prisma.StaffInvitationGetPayload<{ include: typeof include }>> {
  const row = await tx.staffInvitation.findFirst({ where: { hash: sha256(token), expiresAt: { gt: now() } }, include });
  if (!row) throw invitationGone();
  return row;
}

export const previewStaffInvitation = defineOperation({
  route: 'POST /staff-invitations/preview',
  summary: 'Read an invitation, with the token from its link',
  access: anyone,
  rateLimit: [RATES.linksByAddress],
  input: z.object({ token: linkToken }),
  output: z.object({
    invitation: z.object({
      email: z.string(),
      role: memberRole,
      senderName: z.string(),
      team,
      teamRole: z.enum(TeamRole),
    }),
  }),
  async run({ input }) {
    const row = await openInvitation(db(), input.token);
    return { invitation: { ...row, senderName: row.sender.user.name, teamRole: row.team.role } };
  },
});

export const acceptStaffInvitation = defineOperation({
  route: 'POST /staff-invitations/accept',
  summary: 'Join a team, with the token from its invitation',
  description: 'You must be signed in with the email that was invited.',
  access: signedIn,
  rateLimit: [RATES.linksByAddress],
  input: z.object({ token: linkToken }),
  output: z.object({ team, role: memberRole }),
  run: ({ input: { token }, actor }) =>
    transaction(async (tx) => {
      await lockStaff(tx, (await openInvitation(tx, token)).teamId);
      const { id, teamId, email, role, team: joined } = await openInvitation(tx, token);
      if (email !== actor.email)
        throw new AppError('forbidden', `This invitation is for ${email}. Sign in with that email.`);
      requireRoomForTeam(actor);
      // A support invitation goes when its sender stops being an operator, which holds another team's lock.
      if ((await tx.staffInvitation.deleteMany({ where: { id } })).count === 0) throw invitationGone();
      await tx.membership.create({ data: { teamId, userId: actor.id, role, createdAt: now() } });
      await audit(tx, teamId, 'staff', `Joined the team as ${ROLE_NAMES[role]}`);
      return { team: joined, role };
    }),
});
