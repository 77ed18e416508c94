import { z } from 'zod';
import { fromNow, MINUTE, now, SECOND } from './clock.ts';
import { config } from './config.ts';
import { db, type Transaction } from './db.ts';
import { AppError } from './errors.ts';
import { plural } from './format.ts';
import { defineJob } from './jobs.ts';
import { sha256 } from './text.ts';

/** A rate allows at most `max` uses in a window, which opens with the first of them. */
export interface Rate {
  /** This names the counter, and completes the message "Too many …". */
  of: string;
  per: 'address' | 'user' | 'team' | 'email';
  max: number;
  windowMs: number;
}

// The key is hashed, so the table holds no one's email or IP address.
const counterKey = (rate: Rate, subject: string): string => sha256([rate.of, rate.per, rate.windowMs, subject].join());

function tooMany(rate: Rate, resetsAt: Date): AppError {
  const waitMs = Math.max(SECOND, resetsAt.getTime() - now().getTime());
  const minutes = Math.ceil(waitMs / MINUTE);
  const wait = minutes < 120 ? plural(minutes, 'minute') : plural(Math.ceil(minutes / 60), 'hour');
  return new AppError('rate_limited', `Too many ${rate.of}. Try again in ${wait}.`, {
    retryAfterSeconds: Math.ceil(waitMs / SECOND),
  });
}

/** Counts one use by this user, team, email or address, and throws a 429 past the limit. Call it outside a transaction. */
export async function countUse(rate: Rate, subject: string): Promise<void> {
  if (!config().rateLimits) return;
  const at = now();
  const [counter] = await db().$queryRaw<{ uses: number; resetsAt: Date }[]>`
    INSERT INTO "RateCounter" AS c (key, uses, "resetsAt")
    VALUES (${counterKey(rate, subject)}, 1, ${fromNow(rate.windowMs)})
    ON CONFLICT (key) DO UPDATE SET
      uses = CASE WHEN c."resetsAt" > ${at} THEN least(c.uses, ${rate.max}) + 1 ELSE 1 END,
      "resetsAt" = CASE WHEN c."resetsAt" > ${at} THEN c."resetsAt" ELSE excluded."resetsAt" END
    RETURNING uses, "resetsAt"`;
  if (counter && counter.uses > rate.max) throw tooMany(rate, counter.resetsAt);
}

/** Throws a 429 if any of these is used up, and counts nothing. */
export async function requireUsesLeft(uses: [Rate, subject: string][]): Promise<void> {
  if (!config().rateLimits) return;
  const rates = new Map(uses.map(([rate, subject]) => [counterKey(rate, subject), rate]));
  const counters = await db().rateCounter.findMany({
    where: { key: { in: [...rates.keys()] }, resetsAt: { gt: now() } },
    orderBy: { resetsAt: 'desc' },
  });
  for (const counter of counters) {
    const rate = rates.get(counter.key);
    if (rate && counter.uses >= rate.max) throw tooMany(rate, counter.resetsAt);
  }
}

/** Takes some uses off the count, once they have turned out to be legitimate. */
export async function forgiveUses(tx: Transaction, rate: Rate, subject: string, uses: number): Promise<void> {
  if (!config().rateLimits) return;
  await tx.$executeRaw`
    UPDATE "RateCounter" SET uses = greatest(0, least(uses, ${rate.max}) - ${uses}) WHERE key = ${counterKey(rate, subject)}`;
}

export const pruneRateCounters = defineJob({
  name: 'prune-rate-counters',
  schedule: '17 * * * *',
  payload: z.object({}),
  async run() {
    await db().rateCounter.deleteMany({ where: { resetsAt: { lte: now() } } });
  },
});
