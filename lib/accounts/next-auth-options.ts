import type { NextAuthOptions, User } from 'next-auth';
import CredentialsProvider from 'next-auth/providers/credentials';
import { SECOND } from '#lib/core/clock.ts';
import { requiredSetting } from '#lib/core/config.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { log } from '#lib/core/log.ts';
import { validate } from '#lib/core/validate.ts';
import { usesSecureCookies } from './browser-session.ts';
import { checkCredentials, signInDetails, startSessionByPassword } from './credentials.ts';
import { refreshRequest, spendRefreshToken } from './refresh-tokens.ts';
import { SESSION_LIFETIME } from './sessions.ts';

type OnRateLimited = (refusal: AppError) => void;

async function byPassword(form: unknown): Promise<User> {
  const user = await checkCredentials(validate(signInDetails, form));
  const sessionId = await transaction((tx) => startSessionByPassword(tx, user));
  return { id: sessionId, name: user.name, email: user.email };
}

/** Registering and changing a password both answer with tokens. A browser takes that sign-in over as its cookie. */
async function byRefreshToken(form: unknown): Promise<User> {
  const { refreshToken } = validate(refreshRequest, form);
  return spendRefreshToken(refreshToken, async (_tx, id, { name, email }) => ({ id, name, email }));
}

async function authorize(attempt: Promise<User>, onRateLimited: OnRateLimited): Promise<User> {
  try {
    return await attempt;
  } catch (err) {
    if (err instanceof AppError && err.code === 'rate_limited') onRateLimited(err);
    // next-auth shows the browser the message of whatever is thrown here.
    if (err instanceof AppError) throw err;
    log.error({ err }, 'sign-in failed');
    throw new Error('Something went wrong on our side. Try again in a moment.');
  }
}

export function nextAuthOptions(onRateLimited: OnRateLimited): NextAuthOptions {
  return {
    secret: requiredSetting('appSecret'),
    useSecureCookies: usesSecureCookies(),
    session: { strategy: 'jwt', maxAge: SESSION_LIFETIME / SECOND },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    providers: [
      CredentialsProvider({
        credentials: { email: { type: 'email' }, password: { type: 'password' }, code: { type: 'text' } },
        authorize: (form) => authorize(byPassword(form), onRateLimited),
      }),
      CredentialsProvider({
        id: 'refresh-token',
        credentials: { refreshToken: { type: 'password' } },
        authorize: (form) => authorize(byRefreshToken(form), onRateLimited),
      }),
    ],
    logger: { error: (code) => log.warn({ code }, 'next-auth error'), warn: () => undefined, debug: () => undefined },
    callbacks: {
      jwt: ({ token, user }) => (user ? { ...token, sessionId: user.id } : token),
    },
    events: {
      async signOut({ token }) {
        if (typeof token?.sessionId === 'string') await db().session.deleteMany({ where: { id: token.sessionId } });
      },
    },
  };
}
