import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { fromNow, MINUTE, now, SECOND } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { BACKGROUND_LIMITS, INTERACTIVE_LIMITS } from './api/client.ts';
import { failedWith, tooSlow } from './api/errors.ts';
import type { OnProgress } from './api/read-list.ts';
import { readProducts, type ProductList } from './api/read-products.ts';
import { withBreww, type Connection } from './connection.ts';
import { storeProductCache } from './product-cache.ts';

export const CACHE_TTL = 5 * MINUTE;

// The lease is renewed with each page, so a process that dies blocks the others for no longer than this.
const LEASE = 20 * SECOND;
const POLL_MS = 150;

export interface CacheState {
  readAt: Date;
  truncated: boolean;
}

/** Reads every product from Breww now, and replaces the cache. */
export async function refreshProductCache(
  connection: Connection,
  onProgress?: OnProgress,
): Promise<ProductList & CacheState> {
  const lease = (busyUntil: Date | null): Promise<unknown> =>
    db().brewwCopy.updateMany({ where: { teamId: connection.teamId }, data: { busyUntil } });
  const readAt = now();
  try {
    const list = await readProducts(connection.client, async (done, total) => {
      await lease(fromNow(LEASE));
      await onProgress?.(done, total);
    });
    await storeProductCache(connection, list, readAt);
    return { ...list, readAt };
  } finally {
    await lease(null);
  }
}

/** Refreshes the cache if it is older than `maxAge`. One caller takes a lease and reads, while any others wait. */
export async function ensureFreshCache(
  connection: Connection,
  maxAge: number,
  onProgress?: OnProgress,
): Promise<CacheState> {
  const { teamId, client } = connection;
  const oldest = fromNow(-maxAge);
  for (;;) {
    const cache = await db().brewwCopy.findUnique({ where: { teamId }, omit: { details: true } });
    if (cache?.readAt && cache.readAt > oldest) return { readAt: cache.readAt, truncated: cache.truncated };
    const leased = await db().$executeRaw`
      INSERT INTO "BrewwCopy" AS copy ("teamId", "busyUntil") VALUES (${teamId}::uuid, ${fromNow(LEASE)})
      ON CONFLICT ("teamId") DO UPDATE SET "busyUntil" = excluded."busyUntil"
      WHERE (copy."busyUntil" > ${now()} OR copy."readAt" > ${oldest}) IS NOT TRUE`;
    if (leased) return refreshProductCache(connection, onProgress);
    if (client.timeLeft() < POLL_MS) throw tooSlow();
    await sleep(POLL_MS);
  }
}

export const copyBrewwProducts = defineJob({
  name: 'copy-breww-products',
  payload: z.object({ teamId: z.string() }),
  lane: 'integrations',
  async run({ teamId }, stopping) {
    try {
      await withBreww(teamId, { ...BACKGROUND_LIMITS, stopping }, (connection) =>
        ensureFreshCache(connection, CACHE_TTL),
      );
    } catch (err) {
      if (!(err instanceof AppError)) throw err;
      log.warn({ err, teamId }, 'could not copy the Breww catalogue');
    }
  },
});

/** Runs a user's request against a fresh cache. If the refresh times out, a job finishes it so that a retry succeeds. */
export function withFreshCache<T>(
  teamId: string,
  maxAge: number,
  work: (cache: CacheState, connection: Connection) => Promise<T>,
): Promise<T> {
  return withBreww(teamId, INTERACTIVE_LIMITS, async (connection) => {
    let hasStarted = false;
    const cache = await ensureFreshCache(connection, maxAge, async () => void (hasStarted = true)).catch(
      async (error: unknown) => {
        if (hasStarted && failedWith(error, 'slow', 'limited')) {
          await enqueue(db(), copyBrewwProducts, { teamId }, { key: teamId });
        }
        throw error;
      },
    );
    return work(cache, connection);
  });
}
