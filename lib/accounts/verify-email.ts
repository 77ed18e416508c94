import { z } from 'zod';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { requireMail, sendMail } from '#lib/core/mail/send-mail.ts';
import { anyone, defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { signedIn } from './access.ts';
import { applyNewEmail } from './change-email.ts';
import { consumeLink, createLink, findLink, linkToken } from './email-links.ts';

// The email quotes nothing that the user typed, because anyone can have it sent to any address.
export async function sendVerification(tx: Transaction, user: { id: string; email: string }): Promise<void> {
  await sendMail(tx, {
    to: [user.email],
    subject: 'Confirm your email for Brewski',
    heading: 'Confirm your email',
    paragraphs: [
      'Confirm that this address is yours, so that news of your orders reaches you. The link works for 3 days.',
      'If you did not create a Brewski account, ignore this email.',
    ],
    action: { label: 'Confirm my email', path: await createLink(tx, user.id, 'verify') },
  });
}

export const requestVerification = defineOperation({
  route: 'POST /auth/email/resend',
  summary: 'Send another link for confirming your email',
  status: 204,
  access: signedIn,
  rateLimit: [RATES.verificationEmails, RATES.verificationEmailsInADay],
  input: z.object({}),
  output: noContent,
  async run({ actor }) {
    requireMail();
    await transaction(async (tx) => {
      const user = await tx.user.findUniqueOrThrow({ where: { id: actor.id } });
      if (user.emailVerifiedAt) throw new AppError('wrong_state', 'Your email is already confirmed.');
      await sendVerification(tx, user);
    });
  },
});

export const verifyEmail = defineOperation({
  route: 'POST /auth/email/verify',
  summary: 'Confirm an email, with the token from its link',
  description: 'A link from `POST /me/email` also moves the account to the address that it was sent to.',
  status: 204,
  access: anyone,
  rateLimit: [RATES.linksByAddress],
  input: z.object({ token: linkToken }),
  output: noContent,
  async run({ input: { token } }) {
    const { user, purpose, newEmail } = await findLink(token, 'verify', 'change_email');
    await transaction(async (tx) => {
      await consumeLink(tx, user, token, purpose);
      if (newEmail) await applyNewEmail(tx, user, newEmail);
    });
  },
});
