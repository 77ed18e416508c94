import { transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { teamManagerInGroup } from '#lib/groups/access.ts';
import { viewGroup } from '#lib/groups/present.ts';
import { groupReply } from '#lib/groups/schemas.ts';
import { joinGroup } from './join.ts';
import { endedMembershipReply, lockMembership, membershipIds } from './own-membership.ts';

export const acceptGroupInvite = defineOperation({
  route: 'POST /groups/:groupId/membership/accept',
  summary: 'Accept an invitation to a group',
  access: teamManagerInGroup,
  input: membershipIds,
  output: groupReply,
  async run({ input: ids, actor }) {
    await transaction(async (tx) => {
      if ((await lockMembership(tx, ids)).status === 'invited') await joinGroup(tx, ids.groupId, ids.teamId);
    });
    return viewGroup(ids.groupId, actor, ids.teamId);
  },
});

export const declineGroupInvite = defineOperation({
  route: 'POST /groups/:groupId/membership/decline',
  summary: 'Decline an invitation to a group',
  access: teamManagerInGroup,
  input: membershipIds,
  output: endedMembershipReply,
  run: ({ input: ids }) =>
    transaction(async (tx) => {
      if ((await lockMembership(tx, ids)).status === 'active')
        throw new AppError('wrong_state', 'Your brewery has already joined. Leave the group instead.');
      await tx.groupMembership.deleteMany({ where: ids });
      await tx.groupInvite.updateMany({ where: { ...ids, status: 'pending' }, data: { status: 'declined' } });
      return { membership: { ...ids, status: 'declined' as const } };
    }),
});
