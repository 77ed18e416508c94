import { TOTP } from 'otpauth';
import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { confirmIdentity, credentials, lockConfirmedUser } from '#lib/accounts/credentials.ts';
import { endSessionsBut } from '#lib/accounts/sessions.ts';
import { now } from '#lib/core/clock.ts';
import { transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { seal } from '#lib/core/sealing.ts';
import { counterOf, replaceRecoveryCodes, typedCode } from './codes.ts';
import { recoveryCodesReply } from './recovery-codes.ts';

export const startTwoStep = defineOperation({
  route: 'POST /me/two-step',
  summary: 'Get a secret for your authenticator app',
  description: 'Nothing changes until `POST /me/two-step/confirm` has been given a code from it.',
  access: signedIn,
  rateLimit: [RATES.securityChanges],
  input: z.object({ password: credentials.shape.password }),
  output: z.object({
    secret: z.string().describe('In base 32, for typing in'),
    uri: z.string().describe('The `otpauth:` address, for a QR code'),
  }),
  async run({ input, actor }) {
    const user = await confirmIdentity(actor, input, 'off');
    const app = new TOTP({ issuer: 'Brewski', label: user.email });
    const sealedSecret = seal('two-step secret', user.id, app.secret.base32);
    await transaction(async (tx) => {
      await lockConfirmedUser(tx, user);
      await tx.twoStepSecret.upsert({
        where: { userId: user.id },
        create: { userId: user.id, sealedSecret },
        update: { sealedSecret },
      });
    });
    return { secret: app.secret.base32, uri: app.toString() };
  },
});

export const confirmTwoStep = defineOperation({
  route: 'POST /me/two-step/confirm',
  summary: 'Turn two-step sign-in on, with the first code from your app',
  description: 'Your other sign-ins end. API tokens carry on.',
  access: signedIn,
  rateLimit: [RATES.securityChanges],
  input: z.object({ code: typedCode.min(1) }),
  output: recoveryCodesReply,
  run: ({ input, actor }) =>
    transaction(async (tx) => {
      const where = { userId: actor.id };
      // This takes the user's lock, and a wrong code rolls it back.
      const { count } = await tx.user.updateMany({
        where: { id: actor.id, twoStepSince: null },
        data: { twoStepSince: now() },
      });
      const stored = await tx.twoStepSecret.findUnique({ where });
      if (count === 0 || !stored) throw new AppError('wrong_state', 'Two-step sign-in is not being set up.');
      const lastCounter = counterOf(input.code, stored);
      if (!lastCounter) throw fieldError('code', 'That is not the code that your app should show. Check its clock.');
      await tx.twoStepSecret.update({ where, data: { lastCounter } });
      await endSessionsBut(tx, actor);
      await sendMail(tx, {
        to: [actor.email],
        subject: 'Two-step sign-in is on for your Brewski account',
        heading: 'Two-step sign-in is on',
        paragraphs: [
          'Signing in now takes a code from your authenticator app. Your other devices have been signed out.',
          'If you did not turn it on, contact the operator of this site now.',
        ],
      });
      return { recoveryCodes: await replaceRecoveryCodes(tx, actor.id) };
    }),
});
