import { z } from 'zod';
import { replacePassword } from '#lib/accounts/change-password.ts';
import { hashPassword, newPassword } from '#lib/accounts/passwords.ts';
import { removeTwoStep } from '#lib/accounts/two-step/turn-off.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { email, line } from '#lib/core/fields.ts';
import { withFreeSlug } from '#lib/core/slugs.ts';

const PLATFORM = { name: 'Brewski Platform', role: 'su', colour: '#2E2A27' } as const;

export const newOperator = z.object({ email, name: line(120), password: newPassword });

export async function hasOperator(): Promise<boolean> {
  return (await db().team.count({ where: { role: 'su' } })) > 0;
}

/**
 * Makes someone an owner of the platform's team, and that team if there is none. Anyone can register any address,
 * so an account that exists is promoted only with a new password and no second step, which shuts out whoever made it.
 */
export async function createOperator(
  { email: address, name, password }: z.output<typeof newOperator>,
  { reset }: { reset: boolean },
): Promise<void> {
  const passwordHash = await hashPassword(password);
  await withFreeSlug('platform', 'platform', (slug) =>
    transaction(async (tx) => {
      // The one row of this table, so that two runs at once make one team.
      await tx.$executeRaw`SELECT FROM "Deployment" FOR UPDATE`;
      const existing = await tx.user.findUnique({ where: { email: address } });
      if (existing && !reset) {
        const advice = 'Add --reset to give it a new password and make it an operator.';
        throw new AppError('duplicate', `${address} already has an account. ${advice}`);
      }
      if (existing) {
        await replacePassword(tx, existing, passwordHash);
        await tx.user.update({ where: { id: existing.id }, data: { suspendedAt: null, suspensionReason: null } });
        await removeTwoStep(tx, existing, 'from the server’s command line');
      }
      const { id: userId } =
        existing ?? (await tx.user.create({ data: { email: address, name, passwordHash, emailVerifiedAt: now() } }));
      const { id: teamId } =
        (await tx.team.findFirst({ where: { role: 'su' }, orderBy: { id: 'asc' } })) ??
        (await tx.team.create({ data: { ...PLATFORM, slug } }));
      await tx.membership.upsert({
        where: { userId_teamId: { userId, teamId } },
        create: { userId, teamId, role: 'owner' },
        update: { role: 'owner' },
      });
      await tx.staffInvitation.deleteMany({ where: { teamId, email: address } });
      await audit(tx, teamId, 'staff', `Made ${address} an owner, from the command line`);
    }),
  );
}
