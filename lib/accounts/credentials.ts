import { z } from 'zod';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { countUse, forgiveUses, requireUsesLeft, type Rate } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientAddress } from '#lib/core/request-context.ts';
import type { User } from '#prisma/client/client.ts';
import { MAX_PASSWORD_LENGTH, passwordMatches } from './passwords.ts';
import { startSession } from './sessions.ts';

export const credentials = z.object({
  email: z.string().trim().toLowerCase().min(1).max(254),
  password: z.string().min(1).max(MAX_PASSWORD_LENGTH),
});

const wrongCredentials = (): AppError => new AppError('unauthorized', 'That email and password do not match.');

// The tightest limit counts one email from one IP address, so a stranger elsewhere cannot lock its owner out with ten
// tries.
function guessLimits(email: string): [Rate, string][] {
  return [
    [RATES.wrongPasswordsHere, `${email} ${clientAddress()}`],
    [RATES.wrongPasswordsAnywhere, email],
    [RATES.wrongPasswordsByAddress, clientAddress()],
  ];
}

/** Returns null for both a wrong password and an unknown email. Only those failures count towards the rate limits. */
export async function userWithPassword({ email, password }: z.output<typeof credentials>): Promise<User | null> {
  const limits = guessLimits(email);
  await requireUsesLeft(limits);
  const user = await db().user.findUnique({ where: { email } });
  if (await passwordMatches(password, user?.passwordHash)) {
    // The limits are checked again, because a burst of guesses sent at once would all have passed the first check.
    await requireUsesLeft(limits);
    return user;
  }
  for (const [rate, subject] of limits) await countUse(rate, subject);
  return null;
}

export async function checkCredentials(given: z.output<typeof credentials>): Promise<User> {
  const user = await userWithPassword(given);
  if (!user) throw wrongCredentials();
  return user;
}

export async function resetWrongPasswordCounts(tx: Transaction, email: string): Promise<void> {
  for (const [rate, subject] of guessLimits(email)) {
    if (rate.per === 'email') await forgiveUses(tx, rate, subject, rate.max);
  }
}

/** Locks the user's row, so a sign-in with the old password cannot succeed just after the password has changed. */
export async function startSessionByPassword(tx: Transaction, { id, passwordHash }: User): Promise<string> {
  const unchanged = await tx.$executeRaw`
    SELECT 1 FROM "User" WHERE id = ${id}::uuid AND "passwordHash" = ${passwordHash} FOR SHARE`;
  if (!unchanged) throw wrongCredentials();
  return startSession(tx, id);
}
