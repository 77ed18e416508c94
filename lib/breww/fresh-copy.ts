import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { fromNow, MINUTE, now, SECOND } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { IN_BACKGROUND, SOMEONE_WAITING } from './api/client.ts';
import { failedWith, tooSlow } from './api/errors.ts';
import type { OnProgress } from './api/read-list.ts';
import { readProducts, type ProductList } from './api/read-products.ts';
import { withBreww, type Connection } from './connection.ts';
import { storeCopy } from './copy.ts';

export const COPY_LIFE = 5 * MINUTE;

// Renewed with each page, so a process that dies holds the others up for no longer than this.
const LEASE = 20 * SECOND;
const POLL_MS = 150;

export interface CopyState {
  readAt: Date;
  truncated: boolean;
}

/** Reads every product from Breww now, and replaces the copy. */
export async function renewCopy(connection: Connection, onProgress?: OnProgress): Promise<ProductList & CopyState> {
  const lease = (busyUntil: Date | null): Promise<unknown> =>
    db().brewwCopy.updateMany({ where: { teamId: connection.teamId }, data: { busyUntil } });
  const readAt = now();
  try {
    const list = await readProducts(connection.client, async (done, total) => {
      await lease(fromNow(LEASE));
      await onProgress?.(done, total);
    });
    await storeCopy(connection, list, readAt);
    return { ...list, readAt };
  } finally {
    await lease(null);
  }
}

/** Makes sure that the copy is no older than `maxAge`. Of several callers, one reads and the rest wait for it. */
export async function ensureCopy(connection: Connection, maxAge: number, onProgress?: OnProgress): Promise<CopyState> {
  const { teamId, client } = connection;
  const oldest = fromNow(-maxAge);
  for (;;) {
    const copy = await db().brewwCopy.findUnique({ where: { teamId }, omit: { details: true } });
    if (copy?.readAt && copy.readAt > oldest) return { readAt: copy.readAt, truncated: copy.truncated };
    const leased = await db().$executeRaw`
      INSERT INTO "BrewwCopy" AS copy ("teamId", "busyUntil") VALUES (${teamId}::uuid, ${fromNow(LEASE)})
      ON CONFLICT ("teamId") DO UPDATE SET "busyUntil" = excluded."busyUntil"
      WHERE (copy."busyUntil" > ${now()} OR copy."readAt" > ${oldest}) IS NOT TRUE`;
    if (leased) return renewCopy(connection, onProgress);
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
      await withBreww(teamId, { ...IN_BACKGROUND, stopping }, (connection) => ensureCopy(connection, COPY_LIFE));
    } catch (err) {
      if (!(err instanceof AppError)) throw err;
      log.warn({ err, teamId }, 'could not copy the Breww catalogue');
    }
  },
});

/** For a request that someone waits on. A catalogue too long to read in that time is left to a job, so a retry finds it. */
export function withCopy<T>(
  teamId: string,
  maxAge: number,
  work: (copy: CopyState, connection: Connection) => Promise<T>,
): Promise<T> {
  return withBreww(teamId, SOMEONE_WAITING, async (connection) => {
    let hasStarted = false;
    const copy = await ensureCopy(connection, maxAge, async () => void (hasStarted = true)).catch(
      async (error: unknown) => {
        if (hasStarted && failedWith(error, 'slow', 'limited')) {
          await enqueue(db(), copyBrewwProducts, { teamId }, { key: teamId });
        }
        throw error;
      },
    );
    return work(copy, connection);
  });
}
