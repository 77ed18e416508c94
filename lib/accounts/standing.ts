import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { User } from '#prisma/client/client.ts';
import { withReason } from './standing-words.ts';

/** Refuses a brewery that is waiting for approval or is suspended. `action` finishes "it cannot …". */
export async function requireApproved(tx: Transaction, teamId: string, action: string): Promise<void> {
  const team = await tx.team.findFirst({
    where: { id: teamId, role: 'brewery', standing: { not: 'approved' } },
    select: { name: true, standing: true },
  });
  if (!team) return;
  const state = team.standing === 'pending' ? 'is waiting to be approved' : 'is suspended';
  throw new AppError('wrong_state', `${team.name} ${state}, so it cannot ${action}.`);
}

/** Locks the user's row, so that a suspension either refuses a sign-in or comes after it and ends it. */
export async function requireNotSuspended(tx: Transaction, userId: string): Promise<void> {
  const [user] = await tx.$queryRaw<Pick<User, 'suspendedAt' | 'suspensionReason'>[]>`
    SELECT "suspendedAt", "suspensionReason" FROM "User" WHERE id = ${userId}::uuid FOR SHARE`;
  if (!user?.suspendedAt) return;
  throw new AppError('forbidden', withReason('The site’s operator has suspended your account.', user.suspensionReason));
}
