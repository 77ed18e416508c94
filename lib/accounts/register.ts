import { z } from 'zod';
import { transaction, unlessDuplicate } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { email, line } from '#lib/core/fields.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { agreedTo, recordAgreement } from './agreements.ts';
import { hashPassword, newPassword } from './passwords.ts';
import { issueTokens, signedInReply, startSession } from './sessions.ts';
import { sendVerification } from './verify-email.ts';

export const register = defineOperation({
  route: 'POST /auth/register',
  summary: 'Create an account and sign in',
  status: 201,
  access: anyone,
  rateLimit: [RATES.registrationsByAddress, RATES.registrationsByEmail],
  input: z.object({ email, password: newPassword, name: line(120), agreedTo }),
  output: signedInReply,
  async run({ input }) {
    const passwordHash = await hashPassword(input.password);
    return transaction(async (tx) => {
      const user = await unlessDuplicate(
        tx.user.create({ data: { email: input.email, name: input.name, passwordHash } }),
        () => fieldError('email', 'That email already has an account. Sign in instead.', 'duplicate'),
      );
      await recordAgreement(tx, user.id, 'register', input.agreedTo);
      if (isMailOn()) await sendVerification(tx, user);
      return { user, ...(await issueTokens(tx, await startSession(tx, user.id))) };
    });
  },
});
