import { z } from 'zod';
import { db, transaction } from '#lib/core/db.ts';
import { email } from '#lib/core/fields.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { requireMail, sendMail } from '#lib/core/mail/send-mail.ts';
import { anyone, defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { replacePassword } from './change-password.ts';
import { resetWrongPasswordCounts } from './credentials.ts';
import { createLink, linkToken, ownerOfLink, consumeLink } from './email-links.ts';
import { hashPassword, newPassword } from './passwords.ts';
import { user } from './schemas.ts';

export const sendResetLink = defineJob({
  name: 'send-reset-link',
  payload: z.object({ email: z.string() }),
  run: (where) =>
    transaction(async (tx) => {
      const owner = await tx.user.findUnique({ where });
      if (!owner) return;
      await sendMail(tx, {
        to: [owner.email],
        subject: 'Reset your Brewski password',
        heading: 'Reset your password',
        paragraphs: [
          'The link works once, for an hour.',
          'If you did not ask for it, ignore this email. Nothing has changed.',
        ],
        action: { label: 'Choose a new password', path: await createLink(tx, owner.id, 'reset') },
      });
    }),
});

export const requestPasswordReset = defineOperation({
  route: 'POST /auth/password/forgot',
  summary: 'Ask for a link that resets a password',
  description: 'The answer is the same whether or not the email has an account.',
  status: 204,
  access: anyone,
  rateLimit: [RATES.resetsByAddress, RATES.resetsByEmail],
  input: z.object({ email }),
  output: noContent,
  async run({ input }) {
    requireMail();
    // A job looks the account up, so the time that this request takes does not show whether it exists.
    await enqueue(db(), sendResetLink, input);
  },
});

export const checkResetLink = defineOperation({
  route: 'POST /auth/password/check-link',
  summary: 'Find whose password a reset link is for, without using it up',
  access: anyone,
  rateLimit: [RATES.linksByAddress],
  input: z.object({ token: linkToken }),
  output: z.object({ user }),
  run: async ({ input }) => ({ user: await ownerOfLink(input.token, 'reset') }),
});

export const resetPassword = defineOperation({
  route: 'POST /auth/password/reset',
  summary: 'Set a new password, with the token from a reset link',
  description: 'Every sign-in ends at once, and so do the API tokens that the user made. Two-step sign-in stays on.',
  status: 204,
  access: anyone,
  rateLimit: [RATES.linksByAddress],
  input: z.object({ token: linkToken, password: newPassword }),
  output: noContent,
  async run({ input: { token, password } }) {
    const owner = await ownerOfLink(token, 'reset');
    const passwordHash = await hashPassword(password);
    await transaction(async (tx) => {
      await consumeLink(tx, owner, token, 'reset');
      await replacePassword(tx, owner, passwordHash);
      await resetWrongPasswordCounts(tx, owner.email);
    });
  },
});
