import { z } from 'zod';
import { signedIn, superUser } from '#lib/accounts/access.ts';
import { confirmIdentity, identityProof, lockConfirmedUser } from '#lib/accounts/credentials.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { User } from '#prisma/client/client.ts';
import { resetWrongCodeCounts } from './codes.ts';

/** Returns whether it was on, in which case the user is told. `how` finishes "It was turned off …". */
export async function removeTwoStep(tx: Transaction, user: User, how: string): Promise<boolean> {
  const { count } = await tx.user.updateMany({
    where: { id: user.id, twoStepSince: { not: null } },
    data: { twoStepSince: null },
  });
  if (count === 0) return false;
  await tx.twoStepSecret.deleteMany({ where: { userId: user.id } });
  await resetWrongCodeCounts(tx, user.id);
  await sendMail(tx, {
    to: [user.email],
    subject: 'Two-step sign-in is off for your Brewski account',
    heading: 'Two-step sign-in is off',
    paragraphs: [
      `It was turned off ${how}. Your password alone now signs you in.`,
      'If you did not ask for this, change your password and turn it on again.',
    ],
    action: { label: 'Open my account', path: '/account' },
  });
  return true;
}

export const turnOffTwoStep = defineOperation({
  route: 'POST /me/two-step/turn-off',
  summary: 'Turn two-step sign-in off',
  status: 204,
  access: signedIn,
  rateLimit: [RATES.securityChanges],
  input: identityProof,
  output: noContent,
  async run({ input, actor }) {
    const user = await confirmIdentity(actor, input, 'on');
    await transaction(async (tx) => {
      await lockConfirmedUser(tx, user);
      await removeTwoStep(tx, user, 'from your account');
    });
  },
});

export const turnOffUserTwoStep = defineOperation({
  route: 'POST /platform/users/:userId/turn-off-two-step',
  summary: 'Turn two-step sign-in off for someone who has lost their app and their recovery codes',
  description: 'They are emailed, and still need their password. For an operator, use `brewski create-admin --reset`.',
  status: 204,
  access: superUser,
  input: z.object({ userId: id }),
  output: noContent,
  run: ({ input: { userId } }) =>
    transaction(async (tx) => {
      const user = await tx.user.findUnique({ where: { id: userId } });
      if (!user) throw notFound('user');
      // Otherwise an operator's open browser would be enough to strip their own second step, or a colleague's.
      if (await tx.membership.count({ where: { userId, role: { not: 'member' }, team: { role: 'su' } } })) {
        throw new AppError('wrong_state', 'For an operator, run brewski create-admin --reset on the server.');
      }
      if (!(await removeTwoStep(tx, user, 'by the operator of this site'))) {
        throw new AppError('wrong_state', `${user.name} does not have two-step sign-in on.`);
      }
      const summary = `Turned off two-step sign-in for ${user.name} (${user.email})`;
      await auditPlatform(tx, { topic: 'keys', subjectId: userId }, summary);
    }),
});
