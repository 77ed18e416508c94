import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import type { MemberRole, Membership, User } from '#prisma/client/client.ts';
import { withoutApiTokens, ofOwningTeam, teamMember } from './access.ts';
import { ROLE_NAMES, rolesGrantedBy } from './roles.ts';
import { member, memberRole } from './schemas.ts';
import { withStaffLock, requireAuthorityOver } from './staff-lock.ts';

type Member = Membership & { user: User };

const teamOf = ({ memberId }: { memberId: string }): Promise<{ teamId: string } | null> =>
  db().membership.findUnique({ where: { id: memberId } });

const staffManager = withoutApiTokens(ofOwningTeam('manager', 'member', teamOf));
const staffOwner = withoutApiTokens(ofOwningTeam('owner', 'member', teamOf));

async function findMember(tx: Transaction, memberId: string): Promise<Member> {
  const found = await tx.membership.findUnique({ where: { id: memberId }, include: { user: true } });
  if (!found) throw notFound('member');
  return found;
}

async function requireAnotherOwner(tx: Transaction, { id: memberId, teamId }: Member): Promise<void> {
  // A suspended owner cannot run the team, and so does not count.
  const where = { teamId, role: 'owner', id: { not: memberId }, user: { suspendedAt: null } } as const;
  if (await tx.membership.count({ where })) return;
  throw new AppError('wrong_state', 'A team always needs an owner. Hand ownership to someone else first.');
}

async function setRole(tx: Transaction, target: Member, role: MemberRole): Promise<Member> {
  if (target.role === role) return target;
  if (target.role === 'owner') await requireAnotherOwner(tx, target);
  await tx.membership.update({ where: { id: target.id }, data: { role } });
  // Invitations above the new role are withdrawn. Otherwise someone could keep their old role by having invited a
  // second address of their own.
  await tx.staffInvitation.deleteMany({ where: { senderId: target.id, role: { notIn: rolesGrantedBy({ role }) } } });
  const change = `from ${ROLE_NAMES[target.role]} to ${ROLE_NAMES[role]}`;
  await audit(tx, target.teamId, 'staff', `Changed the role of ${target.user.name} (${target.user.email}) ${change}`);
  return { ...target, role };
}

async function endMembership(tx: Transaction, target: Member, summary: string): Promise<void> {
  if (target.role === 'owner') await requireAnotherOwner(tx, target);
  const tokens = await tx.apiToken.findMany({ where: { creatorId: target.id } });
  await tx.membership.delete({ where: { id: target.id } });
  await audit(tx, target.teamId, 'staff', summary);
  const ended = tokens.map(
    ({ name }) => `Ended the API token “${name}”, as ${target.user.name} is no longer in the team`,
  );
  await audit(tx, target.teamId, 'keys', ...ended);
}

export const changeRole = defineOperation({
  route: 'PATCH /members/:memberId',
  summary: "Change a member's role",
  description: 'Only an owner can make or unmake an owner, and the last owner stays one.',
  access: staffManager,
  input: z.object({ memberId: id, role: memberRole }),
  output: z.object({ member }),
  run: ({ input, ...grant }) =>
    withStaffLock(grant, async (tx, self) => {
      const target = await findMember(tx, input.memberId);
      requireAuthorityOver(self, target.role, input.role);
      return { member: await setRole(tx, target, input.role) };
    }),
});

export const handOverTeam = defineOperation({
  route: 'POST /members/:memberId/hand-over',
  summary: 'Make a member an owner, and become an admin yourself',
  access: staffOwner,
  input: z.object({ memberId: id }),
  output: z.object({ member }),
  run: ({ input, ...grant }) =>
    withStaffLock(grant, async (tx, self) => {
      requireAuthorityOver(self, 'owner');
      if (input.memberId === self.id) throw new AppError('wrong_state', 'Choose someone other than yourself.');
      const heir = await setRole(tx, await findMember(tx, input.memberId), 'owner');
      await setRole(tx, await findMember(tx, self.id), 'admin');
      return { member: heir };
    }),
});

export const removeMember = defineOperation({
  route: 'DELETE /members/:memberId',
  summary: 'Remove someone from a team',
  description: 'Their access, the API tokens that they made and the invitations that they sent end at once.',
  status: 204,
  access: staffManager,
  input: z.object({ memberId: id }),
  output: noContent,
  run: ({ input, ...grant }) =>
    withStaffLock(grant, async (tx, self) => {
      const target = await findMember(tx, input.memberId);
      requireAuthorityOver(self, target.role);
      await endMembership(tx, target, `Removed ${target.user.name} (${target.user.email}) from the team`);
    }),
});

export const leaveTeam = defineOperation({
  route: 'POST /teams/:teamId/leave',
  summary: 'Leave a team',
  status: 204,
  access: withoutApiTokens(teamMember),
  input: z.object({ teamId: id }),
  output: noContent,
  run: (grant) =>
    withStaffLock(grant, async (tx, self) => endMembership(tx, await findMember(tx, self.id), 'Left the team')),
});
