import type { Transaction } from '#lib/core/db.ts';

/** Returns the addresses of a team's owners and admins, who get the emails about its business. */
export async function managerEmails(tx: Transaction, teamId: string): Promise<string[]> {
  const users = await tx.user.findMany({
    where: { memberships: { some: { teamId, role: { in: ['owner', 'admin'] } } } },
    select: { email: true },
  });
  return users.map(({ email }) => email);
}
