import { performance } from 'node:perf_hooks';
import type pg from 'pg';
import { SECOND } from '#lib/core/clock.ts';
import { dropConnections, openPool } from '#lib/core/db.ts';
import { log } from '#lib/core/log.ts';
import { isDatabaseDown, setDatabaseDown } from './database-down.ts';

const ASK_EVERY = SECOND;
const PATIENCE = 4 * SECOND;

/** Keeps asking the database whether it is there, on a connection of its own, so that a busy pool is not an outage. */
export async function watchDatabase(patience: number = PATIENCE): Promise<{ stop(): Promise<void> }> {
  const pool = openPool(1, { connectionTimeoutMillis: patience, query_timeout: patience });
  const ping = (): Promise<pg.QueryResult> => pool.query('SELECT 1');
  let asking: Promise<void> | undefined;

  async function ask(): Promise<void> {
    const before = performance.eventLoopUtilization();
    try {
      // One failure may be that connection's alone. The second try is on a new one.
      await ping().catch(ping);
      if (isDatabaseDown()) log.info('the database is back');
      setDatabaseDown(false);
    } catch (err) {
      // A process that was too busy to hear the answer has learnt nothing about the database.
      const wasTooBusy = performance.eventLoopUtilization(before).active > 1.5 * patience;
      if (isDatabaseDown() || wasTooBusy) return;
      setDatabaseDown(true);
      log.error({ err }, 'the database cannot be reached');
      dropConnections();
    }
  }
  const check = (): Promise<void> => (asking ??= ask().finally(() => (asking = undefined)));

  pool.on('error', check);
  await check();
  const timer = setInterval(check, ASK_EVERY);
  return {
    async stop() {
      clearInterval(timer);
      pool.off('error', check);
      await asking;
      await pool.end();
    },
  };
}
