import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { lockGroup } from '#lib/groups/memberships.ts';
import type { GroupMembership } from '#prisma/client/client.ts';

export const membershipIds = z.object({ groupId: id, teamId: id });

export const endedMembershipReply = z
  .object({
    membership: z.object({ groupId: z.string(), teamId: z.string(), status: z.enum(['declined', 'left']) }),
  })
  .meta({ id: 'EndedMembershipReply' });

export async function lockMembership(tx: Transaction, ids: z.output<typeof membershipIds>): Promise<GroupMembership> {
  await lockGroup(tx, ids.groupId);
  const membership = await tx.groupMembership.findFirst({ where: ids });
  if (!membership)
    throw new AppError('forbidden', 'Your brewery is not in this group, and has no open invitation to it.');
  if (membership.invitedUntil && membership.invitedUntil <= now()) {
    throw new AppError('wrong_state', 'That invitation has expired. Ask for a new one.');
  }
  return membership;
}
