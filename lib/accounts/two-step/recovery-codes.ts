import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { confirmIdentity, identityProof, lockConfirmedUser } from '#lib/accounts/credentials.ts';
import { transaction } from '#lib/core/db.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { replaceRecoveryCodes } from './codes.ts';

export const recoveryCodesReply = z
  .object({ recoveryCodes: z.array(z.string()).describe("Each works once in place of the app's code. Shown only now") })
  .meta({ id: 'RecoveryCodesReply' });

export const renewRecoveryCodes = defineOperation({
  route: 'POST /me/two-step/recovery-codes',
  summary: 'Replace your recovery codes',
  access: signedIn,
  rateLimit: [RATES.securityChanges],
  input: identityProof,
  output: recoveryCodesReply,
  async run({ input, actor }) {
    const user = await confirmIdentity(actor, input, 'on');
    return transaction(async (tx) => {
      await lockConfirmedUser(tx, user);
      return { recoveryCodes: await replaceRecoveryCodes(tx, user.id) };
    });
  },
});
