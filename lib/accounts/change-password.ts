import { z } from 'zod';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { User } from '#prisma/client/client.ts';
import { signedIn } from './access.ts';
import { credentials, userWithPassword } from './credentials.ts';
import { hashPassword, newPassword } from './passwords.ts';
import { revokeApiTokens } from './revoke-api-tokens.ts';
import { issueTokens, signedInReply, startSession } from './sessions.ts';

/** Sets the new password, ends the user's sessions, API tokens, reset links and change of email, and tells them. */
export async function replacePassword(tx: Transaction, user: User, passwordHash: string): Promise<void> {
  const { count } = await tx.user.updateMany({
    where: { id: user.id, passwordHash: user.passwordHash },
    data: { passwordHash },
  });
  if (count === 0) throw fieldError('password', 'Your password was changed a moment ago. Try again.', 'conflict');
  await tx.session.deleteMany({ where: { userId: user.id } });
  await tx.emailLink.deleteMany({ where: { userId: user.id, purpose: { in: ['reset', 'change_email'] } } });
  // Anyone who knew the old password could have made a token.
  const hadTokens = (await revokeApiTokens(tx, user.id, `the password of ${user.name} was changed`)) > 0;
  await sendMail(tx, {
    to: [user.email],
    subject: 'Your Brewski password was changed',
    heading: 'Your password was changed',
    paragraphs: [
      'Every device that was signed in with the old password has been signed out.',
      ...(hadTokens
        ? ['API tokens that you made for a brewery have stopped working. Make new ones in Settings, under API tokens.']
        : []),
      'If you did not change it, reset it now.',
    ],
    action: { label: 'Reset my password', path: '/forgot-password' },
  });
}

export const changePassword = defineOperation({
  route: 'POST /auth/password/change',
  summary: 'Change your password',
  description:
    'Every sign-in ends at once, this one too, and so do the API tokens that you made. The reply holds new tokens.',
  access: signedIn,
  rateLimit: [RATES.passwordChanges],
  input: z.object({ currentPassword: credentials.shape.password, password: newPassword }),
  output: signedInReply,
  async run({ input, actor }) {
    const user = await userWithPassword({ email: actor.email, password: input.currentPassword });
    if (!user) throw fieldError('currentPassword', 'That is not your current password.');
    const passwordHash = await hashPassword(input.password);
    return transaction(async (tx) => {
      await replacePassword(tx, user, passwordHash);
      return { user, ...(await issueTokens(tx, await startSession(tx, user.id))) };
    });
  },
});
