import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { fieldError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import type { GroupStatus } from '#prisma/client/enums.ts';
import { joinGroup } from './membership/join.ts';
import { viewGroup } from './present.ts';
import { groupReply } from './schemas.ts';

async function setStatus(tx: Transaction, groupId: string, status: GroupStatus): Promise<void> {
  const [group] = await tx.group.updateManyAndReturn({ where: { id: groupId }, data: { status, updatedAt: now() } });
  if (!group) throw notFound('group');
  await auditPlatform(tx, 'standing', `${status === 'retired' ? 'Retired' : 'Restored'} the group ${group.name}`);
}

export const retireGroup = defineOperation({
  route: 'POST /groups/:groupId/retire',
  summary: 'Retire a group',
  description: 'It leaves the shop and its members’ lists. Group orders that are already open can still be finished.',
  access: superUser,
  input: z.object({ groupId: id }),
  output: groupReply,
  async run({ input: { groupId }, actor }) {
    await transaction((tx) => setStatus(tx, groupId, 'retired'));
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
      await setStatus(tx, groupId, 'active');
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
