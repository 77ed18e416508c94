import { DAY, fromNow, MINUTE, now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';

/** Breww allows 60 requests a minute and 5,000 a day. These leave a margin for clock drift and requests in flight. */
export const REQUEST_LIMITS = { perMinute: 56, perDay: 4800 };

const WINDOWS = [
  { length: MINUTE, max: REQUEST_LIMITS.perMinute },
  { length: DAY, max: REQUEST_LIMITS.perDay },
];
const LOCK_SPACE = 4205;

/** Reserves one request and returns 0, or returns the milliseconds to wait first. Every process shares the count. */
export function reserveRequest(keyHash: string): Promise<number> {
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCK_SPACE}::int, hashtext(${keyHash}))`;
    let freeAt = (await tx.brewwPause.findUnique({ where: { keyHash } }))?.until.getTime() ?? 0;
    for (const { length, max } of WINDOWS) {
      const oldest = await tx.brewwRequest.findFirst({
        where: { keyHash, sentAt: { gt: fromNow(-length) } },
        orderBy: { sentAt: 'desc' },
        skip: max - 1,
      });
      if (oldest) freeAt = Math.max(freeAt, oldest.sentAt.getTime() + length);
    }
    const sentAt = now();
    if (freeAt > sentAt.getTime()) return freeAt - sentAt.getTime();
    await tx.brewwRequest.createMany({ data: { keyHash, sentAt } });
    return 0;
  });
}

export async function pauseRequests(keyHash: string, milliseconds: number): Promise<void> {
  await db().$executeRaw`
    INSERT INTO "BrewwPause" ("keyHash", until) VALUES (${keyHash}, ${fromNow(milliseconds)})
    ON CONFLICT ("keyHash") DO UPDATE SET until = greatest("BrewwPause".until, excluded.until)`;
}

export async function forgetOldRequests(): Promise<void> {
  await db().brewwRequest.deleteMany({ where: { sentAt: { lt: fromNow(-DAY) } } });
  await db().brewwPause.deleteMany({ where: { until: { lt: now() } } });
}
