import { transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { teamManagerInGroup } from '#lib/groups/access.ts';
import { OPEN, NOT_CANCELLED } from '#lib/groups/orders/filters.ts';
import { endMembership } from './end-membership.ts';
import { endedMembershipReply, lockMembership, membershipIds } from './own-membership.ts';

export const leaveGroup = defineOperation({
  route: 'POST /groups/:groupId/membership/leave',
  summary: 'Leave a group',
  description:
    'Refused while the team has a part in an open group order, or is its hub. The last member to leave retires the group.',
  access: teamManagerInGroup,
  input: membershipIds,
  output: endedMembershipReply,
  run: ({ input: ids }) =>
    transaction(async (tx) => {
      const { groupId, teamId } = ids;
      if ((await lockMembership(tx, ids)).status === 'invited')
        throw new AppError('wrong_state', 'Your brewery has not joined. Decline the invitation instead.');
      const open = await tx.groupOrder.count({
        where: {
          groupId,
          ...OPEN,
          OR: [
            { orders: { some: { teamId, ...NOT_CANCELLED } } },
            { hubTeamId: teamId, orders: { some: NOT_CANCELLED } },
          ],
        },
      });
      if (open > 0)
        throw new AppError(
          'wrong_state',
          `Your brewery has ${plural(open, 'open group order')} to finish before it can leave.`,
        );
      await endMembership(tx, groupId, teamId);
      return { membership: { ...ids, status: 'left' as const } };
    }),
});
