import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { db, transaction, unlessDuplicate, type Transaction } from '#lib/core/db.ts';
import { fieldError, type AppError } from '#lib/core/errors.ts';
import { email } from '#lib/core/fields.ts';
import { requireMail, sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { sha256 } from '#lib/core/text.ts';
import type { User } from '#prisma/client/client.ts';
import { signedIn } from './access.ts';
import { confirmIdentity, identityProof, lockConfirmedUser } from './credentials.ts';
import { createLink } from './email-links.ts';
import { updateCustomer } from './update-customer.ts';

const emailTaken = (): AppError => fieldError('email', 'That email already has an account.', 'duplicate');

const withdrawChange = (tx: Transaction, userId: string): Promise<unknown> =>
  tx.emailLink.deleteMany({ where: { userId, purpose: 'change_email' } });

export const changeEmail = defineOperation({
  route: 'POST /me/email',
  summary: 'Ask to change your email',
  description:
    'The new address is sent a link, and the old one a notice. Nothing changes until the token from that link is ' +
    'given to `POST /auth/email/verify`. Asking again, or changing your password, ends the earlier link.',
  access: signedIn,
  rateLimit: [RATES.securityChanges],
  input: z.object({ email, ...identityProof.shape }),
  output: z.object({ pendingEmail: z.string() }),
  async run({ input, actor }) {
    requireMail();
    if (input.email === actor.email) throw fieldError('email', 'That is already your email.');
    if (await db().user.count({ where: { email: input.email } })) throw emailTaken();
    const user = await confirmIdentity(actor, input);
    await countUse(RATES.emailChanges, user.id);
    await countUse(RATES.emailChangesByEmail, input.email);
    await transaction(async (tx) => {
      await lockConfirmedUser(tx, user);
      await withdrawChange(tx, user.id);
      await sendMail(
        tx,
        // This one quotes nothing that the user typed, because anyone can have it sent to any address.
        {
          to: [input.email],
          subject: 'Confirm your new email for Brewski',
          heading: 'Confirm your new email',
          paragraphs: [
            'Someone has asked to move their Brewski account to this address. The link works for a day.',
            'If it was not you, ignore this email.',
          ],
          action: { label: 'Confirm my email', path: await createLink(tx, user.id, 'change_email', input.email) },
        },
        {
          to: [user.email],
          subject: 'A change of your Brewski email was asked for',
          heading: 'Your email is about to change',
          paragraphs: [
            `Your account will move to ${input.email} when the link that we sent there is followed.`,
            'If you did not ask for this, reset your password now. That stops the change.',
          ],
          action: { label: 'Reset my password', path: '/forgot-password' },
        },
      );
    });
    return { pendingEmail: input.email };
  },
});

export const cancelEmailChange = defineOperation({
  route: 'DELETE /me/email',
  summary: 'Call off a change of email that has not been confirmed',
  status: 204,
  access: signedIn,
  input: z.object({}),
  output: noContent,
  run: async ({ actor }) => void (await withdrawChange(db(), actor.id)),
});

/** Moves the account to an address that has just been confirmed. */
export async function applyNewEmail(tx: Transaction, user: User, newEmail: string): Promise<void> {
  await unlessDuplicate(tx.user.update({ where: { id: user.id }, data: { email: newEmail } }), emailTaken);
  // The weekly lists that they stopped must not start again at the new address.
  const optOuts = await tx.listOptOut.findMany({ where: { emailHash: sha256(user.email) } });
  const emailHash = sha256(newEmail);
  await tx.listOptOut.createMany({ data: optOuts.map((row) => ({ ...row, emailHash })), skipDuplicates: true });
  // Links that went to the old address must not open the account any more.
  await tx.emailLink.deleteMany({ where: { userId: user.id } });
  for (const { teamId } of await tx.membership.findMany({ where: { userId: user.id } })) {
    await audit(tx, teamId, 'staff', `${user.name} changed their email from ${user.email} to ${newEmail}`);
  }
  await updateCustomer(tx, user);
  await sendMail(tx, {
    to: [user.email],
    subject: 'Your Brewski email was changed',
    heading: 'Your email was changed',
    paragraphs: [
      `Your account now signs in as ${newEmail}, and its news goes there.`,
      'If you did not change it, contact the operator of this site now.',
    ],
  });
}
