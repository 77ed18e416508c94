import { transaction } from '#lib/core/db.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { checkCredentials, signInDetails, startSessionByPassword } from './credentials.ts';
import { issueTokens, signedInReply } from './sessions.ts';

export const logIn = defineOperation({
  route: 'POST /auth/login',
  summary: 'Exchange an email and password for tokens',
  description: 'An account with two-step sign-in on is refused with `two_step_required` unless `code` is right.',
  access: anyone,
  input: signInDetails,
  output: signedInReply,
  async run({ input }) {
    const user = await checkCredentials(input);
    return { user, ...(await transaction(async (tx) => issueTokens(tx, await startSessionByPassword(tx, user)))) };
  },
});
