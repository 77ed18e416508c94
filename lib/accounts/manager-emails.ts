import type { Transaction } from '#lib/core/db.ts';
import type { Prisma } from '#prisma/client/client.ts';

async function emailsOfManagers(tx: Transaction, where: Prisma.MembershipWhereInput): Promise<string[]> {
  const users = await tx.user.findMany({
    where: { suspendedAt: null, memberships: { some: { ...where, role: { in: ['owner', 'admin'] } } } },
    select: { email: true },
  });
  return users.map(({ email }) => email);
}

/** Returns the addresses of a team's owners and admins, who get the emails about its business. */
export function managerEmails(tx: Transaction, teamId: string): Promise<string[]> {
  return emailsOfManagers(tx, { teamId });
}

export function operatorEmails(tx: Transaction): Promise<string[]> {
  return emailsOfManagers(tx, { team: { role: 'su' } });
}
