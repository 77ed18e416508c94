import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';

/** Refuses a brewery that is waiting for approval or is suspended. `action` finishes "it cannot …". */
export async function requireApproved(tx: Transaction, teamId: string, action: string): Promise<void> {
  const { name, standing } = await tx.team.findUniqueOrThrow({
    where: { id: teamId },
    select: { name: true, standing: true },
  });
  if (standing === 'approved') return;
  const state = standing === 'pending' ? 'is waiting to be approved' : 'is suspended';
  throw new AppError('wrong_state', `${name} ${state}, so it cannot ${action}.`);
}
