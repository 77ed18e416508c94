import { isPlatformStaff } from '#lib/accounts/roles.ts';
import type { Actor } from '#lib/core/caller.ts';
import { runSql, type Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { Prisma } from '#prisma/client/client.ts';

/** Staff who lack a required second step are taken out of the platform's teams, so no access rule can overlook it. */
export async function applyStaffRule(actor: Actor): Promise<Actor> {
  if (!isPlatformStaff(actor.teams)) return actor;
  const lacking = await runSql<object[]>(Prisma.sql`
    SELECT 1 FROM "PlatformSettings" p, "User" u
    WHERE p."requireStaffTwoStep" AND u.id = ${actor.id}::uuid AND u."twoStepSince" IS NULL`);
  if (lacking.length === 0) return actor;
  return { ...actor, teams: actor.teams.filter((team) => !isPlatformStaff([team])), needsTwoStep: true };
}

/** An operator may not set a rule that would shut them out of the page that lifts it. */
export async function requireOwnTwoStep(tx: Transaction, operator: Actor): Promise<void> {
  if (await tx.user.count({ where: { id: operator.id, twoStepSince: { not: null } } })) return;
  throw fieldError('requireStaffTwoStep', 'Turn on two-step sign-in in your own account first.', 'wrong_state');
}
