import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';

/** Takes a team out of a locked group, which is retired if that leaves it empty. */
export async function endMembership(tx: Transaction, groupId: string, teamId: string): Promise<void> {
  await tx.groupMembership.deleteMany({ where: { groupId, teamId } });
  if ((await tx.groupMembership.count({ where: { groupId, status: 'active' } })) === 0) {
    await tx.group.update({ where: { id: groupId }, data: { status: 'retired', updatedAt: now() } });
  }
}
