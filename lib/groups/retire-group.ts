import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { fieldError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { joinGroup } from './membership/join.ts';
import { viewGroup } from './present.ts';
import { groupReply } from './schemas.ts';

export const retireGroup = defineOperation({
  route: 'POST /groups/:groupId/retire',
  summary: 'Retire a group',
  description: 'It leaves the shop and its members’ lists. Group orders that are already open can still be finished.',
  access: superUser,
  input: z.object({ groupId: id }),
  output: groupReply,
  async run({ input: { groupId }, actor }) {
    const { count } = await db().group.updateMany({
      where: { id: groupId },
      data: { status: 'retired', updatedAt: now() },
    });
    if (count === 0) throw notFound('group');
    return viewGroup(groupId, actor);
  },
});

export const restoreGroup = defineOperation({
  route: 'POST /groups/:groupId/restore',
  summary: 'Restore a retired group',
  access: superUser,
  input: z.object({
    groupId: id,
    teamId: id.optional().describe('The first member, for a group that everyone has left'),
  }),
  output: groupReply,
  async run({ input: { groupId, teamId }, actor }) {
    await transaction(async (tx) => {
      const { count } = await tx.group.updateMany({
        where: { id: groupId },
        data: { status: 'active', updatedAt: now() },
      });
      if (count === 0) throw notFound('group');
      if (await tx.groupMembership.count({ where: { groupId, status: 'active' } })) return;
      if (!teamId || !(await tx.team.count({ where: { id: teamId } }))) {
        throw fieldError(
          'teamId',
          'Everyone has left this group. Choose a brewery to be its first member.',
          'wrong_state',
        );
      }
      await joinGroup(tx, groupId, teamId);
    });
    return viewGroup(groupId, actor);
  },
});
