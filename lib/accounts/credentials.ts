import { z } from 'zod';
import type { Actor } from '#lib/core/caller.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { countUse, forgiveUses, requireUsesLeft, type Rate } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientAddress } from '#lib/core/request-context.ts';
import { Prisma, type User } from '#prisma/client/client.ts';
import { MAX_PASSWORD_LENGTH, passwordMatches } from './passwords.ts';
import { startSession } from './sessions.ts';
import { optionalCode, spendCode } from './two-step/codes.ts';
import { CODE_NEEDED, WRONG_CODE } from './two-step/messages.ts';

export const credentials = z.object({
  email: z.string().trim().toLowerCase().min(1).max(254),
  password: z.string().min(1).max(MAX_PASSWORD_LENGTH),
});

export const signInDetails = credentials.extend({ code: optionalCode });

/** What someone who is signed in gives again, before a change that would let a passer-by take their account. */
export const identityProof = signInDetails.omit({ email: true });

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

/** Returns what is wrong with the code, or null if it is right or the user needs none. */
async function faultInCode(user: User, code: string | undefined): Promise<string | null> {
  if (!user.twoStepSince) return null;
  if (!code) return CODE_NEEDED;
  return (await spendCode(user, code)) ? null : WRONG_CODE;
}

/** Only someone who has the password learns whether the account takes a code. */
export async function checkCredentials(given: z.output<typeof signInDetails>): Promise<User> {
  const user = await userWithPassword(given);
  if (!user) throw wrongCredentials();
  const fault = await faultInCode(user, given.code);
  if (fault) throw fieldError('code', fault, 'two_step_required');
  return user;
}

/** Checks the caller's password and, if they use one, their code. `twoStep` refuses a user whose setting is the other. */
export async function confirmIdentity(
  { email }: Actor,
  { password, code }: z.output<typeof identityProof>,
  twoStep?: 'on' | 'off',
): Promise<User> {
  const user = await userWithPassword({ email, password });
  if (!user) throw fieldError('password', 'That is not your password.');
  const actual = user.twoStepSince ? 'on' : 'off';
  if (twoStep && twoStep !== actual) throw new AppError('wrong_state', `Two-step sign-in is ${actual}.`);
  const fault = await faultInCode(user, code);
  if (fault) throw fieldError('code', fault);
  return user;
}

/** Selects the user's row, if the password and the second step are still those that were checked. */
function asChecked({ id, passwordHash, twoStepSince }: User): Prisma.Sql {
  return Prisma.sql`
    SELECT 1 FROM "User" WHERE id = ${id}::uuid AND "passwordHash" = ${passwordHash}
      AND "twoStepSince" IS NOT DISTINCT FROM ${twoStepSince}`;
}

/** Locks the user whom `confirmIdentity` returned, so that what it checked holds until the change is made. */
export async function lockConfirmedUser(tx: Transaction, user: User): Promise<void> {
  if (await tx.$executeRaw`${asChecked(user)} FOR UPDATE`) return;
  throw new AppError('conflict', 'Your account was changed a moment ago. Try again.');
}

export async function resetWrongPasswordCounts(tx: Transaction, email: string): Promise<void> {
  for (const [rate, subject] of guessLimits(email)) {
    if (rate.per === 'email') await forgiveUses(tx, rate, subject, rate.max);
  }
}

/** Locks the user's row, so a sign-in with the old password cannot succeed just after the password has changed. */
export async function startSessionByPassword(tx: Transaction, user: User): Promise<string> {
  if (!(await tx.$executeRaw`${asChecked(user)} FOR SHARE`)) throw wrongCredentials();
  return startSession(tx, user.id);
}
