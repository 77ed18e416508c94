import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Actor } from '#lib/core/caller.ts';
import { DAY, fromNow, HOUR, now, SECOND } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { clientUserAgent } from '#lib/core/request-context.ts';
import { sha256 } from '#lib/core/text.ts';
import { user } from './schemas.ts';
import { requireNotSuspended } from './standing.ts';

export const SESSION_LIFETIME = 30 * DAY;
const ACCESS_TOKEN_LIFETIME = HOUR;

export const signedInReply = z
  .object({
    accessToken: z.string(),
    refreshToken: z.string(),
    expiresIn: z.int().describe('Seconds until the access token expires'),
    user,
  })
  .meta({ id: 'SignInReply' });

export type Tokens = Omit<z.input<typeof signedInReply>, 'user'>;

export function randomToken(prefix: string): string {
  return `${prefix}_${randomBytes(32).toString('base64url')}`;
}

export async function startSession(tx: Transaction, userId: string): Promise<string> {
  await requireNotSuspended(tx, userId);
  const session = await tx.session.create({
    data: {
      userId,
      userAgent: clientUserAgent(),
      createdAt: now(),
      lastUsedAt: now(),
      expiresAt: fromNow(SESSION_LIFETIME),
    },
  });
  return session.id;
}

/** Ends the caller's sign-ins, except the one that is calling. Returns how many ended. */
export async function endSessionsBut(tx: Transaction, { id: userId, sessionId }: Actor): Promise<number> {
  const where = { userId, id: { not: sessionId }, expiresAt: { gt: now() } };
  return (await tx.session.deleteMany({ where })).count;
}

/** Only hashes are stored, so a copy of the database signs no one in. */
export async function issueTokens(tx: Transaction, sessionId: string): Promise<Tokens> {
  const accessToken = randomToken('bwa');
  const refreshToken = randomToken('bwr');
  await tx.sessionToken.createMany({
    data: [
      { sessionId, kind: 'access', hash: sha256(accessToken), expiresAt: fromNow(ACCESS_TOKEN_LIFETIME) },
      { sessionId, kind: 'refresh', hash: sha256(refreshToken), expiresAt: fromNow(SESSION_LIFETIME) },
    ],
  });
  return { accessToken, refreshToken, expiresIn: ACCESS_TOKEN_LIFETIME / SECOND };
}
