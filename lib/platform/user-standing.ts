import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { revokeApiTokens } from '#lib/accounts/revoke-api-tokens.ts';
import { canManage } from '#lib/accounts/roles.ts';
import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { cancelSuspendedOrders } from '#lib/orders/deadlines.ts';
import type { Membership, User } from '#prisma/client/client.ts';
import { announceDecision, reason } from './decisions.ts';
import { platformUserReply, viewPlatformUser } from './find-users.ts';

const decision = z.object({ userId: id, reason });

/**
 * Returns the user, if this operator may decide about them. It takes the lock that guards the operators' own staff, and
 * checks the caller again under it, so two operators cannot suspend each other, nor one leave as the other is suspended.
 */
async function lockForDecision(tx: Transaction, operator: Actor, userId: string): Promise<User> {
  await tx.$executeRaw`SELECT 1 FROM "Team" WHERE role = 'su' ORDER BY id FOR NO KEY UPDATE`;
  const own = await tx.membership.findMany({
    where: { team: { role: 'su' }, user: { id: operator.id, suspendedAt: null } },
  });
  if (!own.some(canManage)) throw new AppError('forbidden', 'You are no longer an operator.');
  const user = await tx.user.findUnique({
    where: { id: userId },
    include: { memberships: { where: { team: { role: 'su' } } } },
  });
  if (!user) throw notFound('user');
  const isOwner = ({ role }: Membership): boolean => role === 'owner';
  if (user.memberships.some(isOwner) && !own.some(isOwner)) {
    throw new AppError('forbidden', 'Only an owner of the platform’s team can suspend or restore another.');
  }
  return user;
}

export const suspendUser = defineOperation({
  route: 'POST /platform/users/:userId/suspend',
  summary: 'Suspend a user',
  description:
    'Their sign-ins, API tokens, staff invitations and unpaid checkouts end at once, and they cannot sign in. Their ' +
    'breweries and the orders that they have placed carry on. No one can suspend themselves. Repeating it is harmless.',
  access: superUser,
  input: decision,
  output: platformUserReply,
  async run({ input: { userId, reason: why }, actor }) {
    if (userId === actor.id) throw new AppError('wrong_state', 'You cannot suspend yourself.');
    await transaction(async (tx) => {
      const user = await lockForDecision(tx, actor, userId);
      if (user.suspendedAt) return;
      await tx.user.update({ where: { id: userId }, data: { suspendedAt: now(), suspensionReason: why } });
      await tx.session.deleteMany({ where: { userId } });
      await revokeApiTokens(tx, userId, `${user.name} was suspended`);
      // Otherwise they could come back through an invitation to a second address of their own.
      await tx.staffInvitation.deleteMany({ where: { sender: { userId } } });
      await announceDecision(tx, actor, {
        subjectId: userId,
        summary: `Suspended ${user.name} (${user.email})`,
        reason: why,
        to: [user.email],
        subject: 'Your Brewski account has been suspended',
        effect:
          'You cannot sign in, and any API tokens that you made have ended. Orders that you have placed carry on.',
      });
    });
    await cancelSuspendedOrders();
    return viewPlatformUser(userId);
  },
});

export const restoreUser = defineOperation({
  route: 'POST /platform/users/:userId/restore',
  summary: "End a user's suspension",
  description: 'They can sign in again. Their old sign-ins and API tokens stay ended. Repeating it is harmless.',
  access: superUser,
  input: decision,
  output: platformUserReply,
  async run({ input: { userId, reason: why }, actor }) {
    await transaction(async (tx) => {
      const user = await lockForDecision(tx, actor, userId);
      if (!user.suspendedAt) return;
      await tx.user.update({ where: { id: userId }, data: { suspendedAt: null, suspensionReason: null } });
      await announceDecision(tx, actor, {
        subjectId: userId,
        summary: `Restored ${user.name} (${user.email})`,
        reason: why,
        to: [user.email],
        subject: 'Your Brewski account has been restored',
        effect: 'You can sign in again. If you had API tokens, make new ones.',
        action: { label: 'Sign in', path: '/sign-in' },
      });
    });
    return viewPlatformUser(userId);
  },
});
