import { z } from 'zod';
import { fromNow, now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { sha256 } from '#lib/core/text.ts';
import type { User } from '#prisma/client/client.ts';
import { issueTokens, SESSION_LIFETIME, signedInReply } from './sessions.ts';

export const refreshRequest = z.object({ refreshToken: z.string().min(1).max(200) });

/** Uses the token up, and has `renew` give its sign-in something in its place. */
export async function spendRefreshToken<Renewed extends object>(
  token: string,
  renew: (tx: Transaction, sessionId: string, user: User) => Promise<Renewed>,
): Promise<Renewed> {
  const hash = sha256(token);
  const reply = await transaction(async (tx) => {
    const [session] = await tx.$queryRaw<{ id: string }[]>`
        SELECT s.id FROM "Session" s JOIN "SessionToken" t ON t."sessionId" = s.id
        WHERE t.hash = ${hash} AND t.kind = 'refresh' AND t."expiresAt" > ${now()}
        FOR UPDATE OF s`;
    if (!session) return null;
    const firstUse = await tx.sessionToken.updateMany({ where: { hash, usedAt: null }, data: { usedAt: now() } });
    if (firstUse.count === 0) {
      await tx.session.delete({ where: session });
      return null;
    }
    const { user } = await tx.session.update({
      where: session,
      data: { expiresAt: fromNow(SESSION_LIFETIME) },
      select: { user: true },
    });
    return renew(tx, session.id, user);
  });
  if (!reply) throw new AppError('unauthorized', 'That refresh token is used up or has expired. Sign in again.');
  return reply;
}

export const refreshTokens = defineOperation({
  route: 'POST /auth/refresh',
  summary: 'Exchange a refresh token for a new pair of tokens',
  description:
    'A refresh token works once. A second use means that it was copied, and ends every token of that sign-in.',
  access: anyone,
  input: refreshRequest,
  output: signedInReply,
  async run({ input }) {
    return spendRefreshToken(input.refreshToken, async (tx, sessionId, user) => ({
      user,
      ...(await issueTokens(tx, sessionId)),
    }));
  },
});
