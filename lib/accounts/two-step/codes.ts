import { Secret, TOTP } from 'otpauth';
import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { plural } from '#lib/core/format.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { countUse, forgiveUses } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { unseal } from '#lib/core/sealing.ts';
import { sha256 } from '#lib/core/text.ts';
import type { TwoStepSecret, User } from '#prisma/client/client.ts';

const RECOVERY_CODES = 10;
const APP_CODE = /^\d{6}$/;

// Recovery codes are counted apart, so that someone who has the password cannot lock its owner out by guessing at the app's.
const APP_CODE_RATES = [RATES.wrongCodes, RATES.wrongCodesInADay];
const RECOVERY_CODE_RATES = [RATES.wrongRecoveryCodes];

export const typedCode = z.string().trim().max(40);

export const optionalCode = typedCode
  .optional()
  .describe('With two-step sign-in on: the code from the authenticator app, or a recovery code');

const withoutSpacing = (code: string): string => code.replace(/[\s-]/g, '').toUpperCase();

// A code has 80 random bits, so a quick hash is enough. It does not depend on APP_SECRET, so it outlives the loss of that.
const hashOf = (recoveryCode: string): string => sha256(withoutSpacing(recoveryCode));

/** Returns the new codes. Only their hashes are stored. */
export async function replaceRecoveryCodes(tx: Transaction, userId: string): Promise<string[]> {
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    new Secret({ size: 10 }).base32.replace(/.{4}(?=.)/g, '$&-'),
  );
  await tx.twoStepSecret.updateMany({ where: { userId }, data: { recoveryCodeHashes: codes.map(hashOf) } });
  return codes;
}

/** Returns the 30-second period that the code is for. The one before and the one after count too, as clocks drift. */
export function counterOf(code: string, { userId, sealedSecret }: TwoStepSecret): number | null {
  const secret = unseal('two-step secret', userId, sealedSecret);
  const token = withoutSpacing(code);
  if (!secret || !APP_CODE.test(token)) return null;
  const app = new TOTP({ secret });
  const timestamp = now().getTime();
  const drift = app.validate({ token, timestamp, window: 1 });
  return drift === null ? null : app.counter({ timestamp }) + drift;
}

async function spendAppCode({ id: userId }: User, code: string): Promise<boolean> {
  const stored = await db().twoStepSecret.findUnique({ where: { userId } });
  const counter = stored && counterOf(code, stored);
  if (!counter) return false;
  const { count } = await db().twoStepSecret.updateMany({
    where: { userId, lastCounter: { lt: counter } },
    data: { lastCounter: counter },
  });
  return count > 0;
}

function spendRecoveryCode(user: User, code: string): Promise<boolean> {
  const hash = hashOf(code);
  return transaction(async (tx) => {
    const [spent] = await tx.$queryRaw<{ left: number }[]>`
      UPDATE "TwoStepSecret" SET "recoveryCodeHashes" = array_remove("recoveryCodeHashes", ${hash})
      WHERE "userId" = ${user.id}::uuid AND ${hash} = ANY("recoveryCodeHashes")
      RETURNING cardinality("recoveryCodeHashes") AS "left"`;
    if (!spent) return false;
    await sendMail(tx, {
      to: [user.email],
      subject: 'A Brewski recovery code was used',
      heading: 'A recovery code was used',
      paragraphs: [
        `You have ${plural(spent.left, 'recovery code')} left.`,
        'If you did not use it, someone has your password too. Change it, and make new recovery codes.',
      ],
      action: { label: 'Open my account', path: '/account' },
    });
    return true;
  });
}

/** Says whether the code is right, and if so uses it up. Call it outside a transaction. */
export async function spendCode(user: User, code: string): Promise<boolean> {
  const isAppCode = APP_CODE.test(withoutSpacing(code));
  const rates = isAppCode ? APP_CODE_RATES : RECOVERY_CODE_RATES;
  // A try is counted before it is checked, so that a burst of guesses sent at once cannot pass the limit.
  for (const rate of rates) await countUse(rate, user.id);
  if (!(await (isAppCode ? spendAppCode : spendRecoveryCode)(user, code))) return false;
  for (const rate of rates) await forgiveUses(db(), rate, user.id, 1);
  return true;
}

export async function resetWrongCodeCounts(tx: Transaction, userId: string): Promise<void> {
  for (const rate of [...APP_CODE_RATES, ...RECOVERY_CODE_RATES]) await forgiveUses(tx, rate, userId, rate.max);
}
