import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { isSuperUser, SUPPORT_TEAM } from '#lib/accounts/roles.ts';
import { lockStaff, requireAuthorityOver, withStaffLock } from '#lib/accounts/staff-lock.ts';
import { audit } from '#lib/core/audit.ts';
import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { email, id, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { RATES } from '#lib/core/rates.ts';
import { withFreeSlug } from '#lib/core/slugs.ts';
import type { Membership } from '#prisma/client/client.ts';
import { sendInvitation, sentInvitation } from './send-invitation.ts';

const MAX_SUPPORT_STAFF = 500;

const inSupport = { team: { role: 'support' } } as const;

/** Operators run the support team without being in it, so a change holds the lock of their own team and then its lock. */
function asOperator<T>(actor: Actor, work: (tx: Transaction, self: Membership) => Promise<T>): Promise<T> {
  const team = actor.teams.find((one) => isSuperUser([one]));
  if (!team) throw new AppError('forbidden', 'Only a platform operator can do that.');
  return withStaffLock({ actor, team }, async (tx, self) => {
    requireAuthorityOver(self, 'member');
    const teams = await tx.team.findMany({ where: inSupport.team, select: { id: true }, orderBy: { id: 'asc' } });
    for (const support of teams) await lockStaff(tx, support.id);
    return work(tx, self);
  });
}

export const inviteSupportStaff = defineOperation({
  route: 'POST /platform/support-staff',
  summary: 'Invite someone to look at the platform, and change nothing',
  description:
    'They accept as with any staff invitation, and join the team whose role is `support`. ' +
    'Inviting the same email again replaces the invitation. `url` is the emailed link, given this once.',
  status: 201,
  access: superUser,
  rateLimit: [RATES.invitations, RATES.invitationsByEmail],
  input: z.object({ email }),
  output: sentInvitation,
  run: ({ input, actor }) =>
    withFreeSlug(SUPPORT_TEAM.name, 'support', (slug) =>
      asOperator(actor, async (tx, self) => {
        if (await tx.membership.count({ where: { ...inSupport, user: input } })) {
          throw fieldError('email', 'That person is already support staff.', 'duplicate');
        }
        await tx.staffInvitation.deleteMany({ where: { ...inSupport, ...input } });
        const total =
          (await tx.membership.count({ where: inSupport })) + (await tx.staffInvitation.count({ where: inSupport }));
        if (total >= MAX_SUPPORT_STAFF) {
          throw new AppError(
            'limit_reached',
            `There can be at most ${MAX_SUPPORT_STAFF} support staff and invitations.`,
          );
        }
        const team =
          (await tx.team.findFirst({ where: inSupport.team, orderBy: { id: 'asc' } })) ??
          (await tx.team.create({ data: { ...SUPPORT_TEAM, slug } }));
        await audit(tx, self.teamId, 'staff', `Invited ${input.email} as support staff`);
        // As a read-only member, they cannot invite anyone else or make an API token.
        return sendInvitation(
          tx,
          { teamId: team.id, email: input.email, role: 'member', senderId: self.id },
          {
            teamName: team.name,
            roleName: 'Support',
            opening: `${actor.name} (${actor.email}) has invited you to be support staff. You will see every brewery's orders and payments, and be able to change nothing.`,
          },
        );
      }),
    ),
});

const supportPerson = z
  .object({
    id: z.string().describe('Of the membership or the invitation'),
    email: z.string(),
    name: z.string().nullable(),
    state: z.enum(['active', 'invited', 'expired']),
    joinedAt: time.nullable(),
  })
  .meta({ id: 'SupportPerson' });

export type SupportPerson = z.output<typeof supportPerson>;

export const listSupportStaff = defineOperation({
  route: 'GET /platform/support-staff',
  summary: 'List the support staff, and then those who are invited',
  access: platformStaff,
  input: z.object(paging),
  output: pageOf(supportPerson),
  async run({ input }) {
    const [members, invitations] = await Promise.all([
      db().membership.findMany({ where: inSupport, include: { user: true }, orderBy: { id: 'asc' } }),
      db().staffInvitation.findMany({ where: inSupport, orderBy: { id: 'asc' } }),
    ]);
    const people = [
      ...members.map((row) => ({ ...row.user, id: row.id, state: 'active' as const, joinedAt: row.createdAt })),
      ...invitations.map((row) => ({
        ...row,
        name: null,
        state: row.expiresAt > now() ? ('invited' as const) : ('expired' as const),
        joinedAt: null,
      })),
    ];
    const { skip, take } = pageWindow(input);
    return toPage(input, people.length, people.slice(skip, skip + take));
  },
});

export const removeSupportStaff = defineOperation({
  route: 'DELETE /platform/support-staff/:supportPersonId',
  summary: "End a support person's access, or withdraw their invitation",
  status: 204,
  access: superUser,
  input: z.object({ supportPersonId: id }),
  output: noContent,
  run: ({ input, actor }) =>
    asOperator(actor, async (tx, self) => {
      const where = { id: input.supportPersonId, ...inSupport };
      const member = await tx.membership.findFirst({ where, include: { user: true } });
      if (member) {
        await tx.membership.deleteMany({ where });
        return audit(
          tx,
          self.teamId,
          'staff',
          `Removed ${member.user.name} (${member.user.email}) from the support staff`,
        );
      }
      const invitation = await tx.staffInvitation.findFirst({ where });
      if (!invitation) throw notFound('support person');
      await tx.staffInvitation.deleteMany({ where });
      await audit(tx, self.teamId, 'staff', `Withdrew the support invitation to ${invitation.email}`);
    }),
});
