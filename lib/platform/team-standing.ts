import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { lockStaff } from '#lib/accounts/staff-lock.ts';
import { WHILE_PENDING, WHILE_SUSPENDED } from '#lib/accounts/standing-words.ts';
import type { Actor } from '#lib/core/caller.ts';
import { transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { cancelSuspendedOrders } from '#lib/orders/deadlines.ts';
import type { Standing, Team } from '#prisma/client/client.ts';
import { announceDecision, reason } from './decisions.ts';
import { platformTeamReply, viewPlatformTeam } from './find-teams.ts';

const decision = z.object({ teamId: id, reason });

const EFFECTS: Record<Standing, string> = {
  pending: `It is waiting to be approved. ${WHILE_PENDING}`,
  approved: 'Clients can find it in the shop and order its published beers, as long as it can take payments.',
  suspended: WHILE_SUSPENDED,
};

/** Moves a brewery to the standing that `next` chooses under its lock. If that is no change, no one is told. */
function changeStanding(
  { input, actor }: { input: z.output<typeof decision>; actor: Actor },
  verb: 'Approved' | 'Suspended' | 'Restored',
  next: (team: Team) => Standing,
): Promise<void> {
  const { teamId } = input;
  return transaction(async (tx) => {
    await lockStaff(tx, teamId);
    const team = await tx.team.findUnique({ where: { id: teamId } });
    if (!team) throw notFound('brewery');
    if (team.role !== 'brewery')
      throw new AppError('wrong_state', 'That team runs the platform, and is not a brewery.');
    const standing = next(team);
    if (standing === team.standing) return;
    const suspension =
      standing === 'suspended'
        ? { standingReason: input.reason, restoresTo: team.standing }
        : { standingReason: null, restoresTo: null };
    await tx.team.update({ where: { id: teamId }, data: { standing, ...suspension } });
    await announceDecision(tx, actor, {
      subjectId: teamId,
      summary: `${verb} ${team.name}`,
      reason: input.reason,
      to: await managerEmails(tx, teamId),
      subject: `${team.name} has been ${verb.toLowerCase()}`,
      effect: EFFECTS[standing],
      action: { label: 'Open your dashboard', path: '/dashboard' },
    });
  });
}

export const approveTeam = defineOperation({
  route: 'POST /platform/teams/:teamId/approve',
  summary: 'Let a new brewery trade',
  description: 'Repeating the request is harmless. A suspended brewery must be restored first.',
  access: superUser,
  input: decision,
  output: platformTeamReply,
  async run(request) {
    await changeStanding(request, 'Approved', ({ name, standing }) => {
      if (standing === 'suspended') throw new AppError('wrong_state', `${name} is suspended. Restore it first.`);
      return 'approved';
    });
    return viewPlatformTeam(request.input.teamId);
  },
});

export const suspendTeam = defineOperation({
  route: 'POST /platform/teams/:teamId/suspend',
  summary: 'Suspend a brewery, or turn down a new one',
  description:
    'It leaves the shop, and the orders that it has not accepted are cancelled. Its staff can still sign in, and paid ' +
    'orders, refunds and documents carry on. Repeating the request is harmless.',
  access: superUser,
  input: decision,
  output: platformTeamReply,
  async run(request) {
    await changeStanding(request, 'Suspended', () => 'suspended');
    await cancelSuspendedOrders();
    return viewPlatformTeam(request.input.teamId);
  },
});

export const restoreTeam = defineOperation({
  route: 'POST /platform/teams/:teamId/restore',
  summary: "End a brewery's suspension",
  description: 'One that had never been approved goes back to waiting. Repeating the request is harmless.',
  access: superUser,
  input: decision,
  output: platformTeamReply,
  async run(request) {
    await changeStanding(request, 'Restored', ({ standing, restoresTo }) =>
      standing === 'suspended' ? (restoresTo ?? 'approved') : standing,
    );
    return viewPlatformTeam(request.input.teamId);
  },
});
