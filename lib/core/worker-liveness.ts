import type pg from 'pg';
import { SECOND } from './clock.ts';
import { db } from './db.ts';
import { UNLOCK_STRANDED_JOBS } from './job-private-tables.ts';
import { log } from './log.ts';

const CHECK_EVERY = 5 * SECOND;
const LOCK_SPACE = 4201;

/*
 * The queue leaves a killed worker's jobs locked for hours. So each worker holds an advisory lock named
 * after itself, which PostgreSQL frees when the worker dies, and unlocks the jobs of any worker whose lock is free.
 */
const UNLOCK_DEAD_WORKERS = `
  SELECT graphile_worker.force_unlock_workers(array_agg(locked_by))
  FROM (SELECT DISTINCT locked_by FROM graphile_worker.jobs WHERE locked_at < now() - interval '2 seconds') AS busy
  WHERE locked_by <> ALL($1::text[]) AND pg_try_advisory_xact_lock(${LOCK_SPACE}, hashtext(locked_by))
  HAVING count(*) > 0`;

// Keepalives free the lock within a minute when a machine vanishes without closing its connections.
const KEEPALIVES = 'SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3';

/** How many processes are running this database's jobs, going by who holds a worker's lock. */
export async function countLiveWorkers(): Promise<number> {
  const holders = await db().$queryRaw<{ pid: number }[]>`
    SELECT DISTINCT pid FROM pg_locks
    WHERE locktype = 'advisory' AND classid::bigint = ${LOCK_SPACE} AND objsubid = 2 AND granted
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  return holders.length;
}

/** `workerIds` are this process's own, one for each lane. */
export async function watchWorkers(
  pool: pg.Pool,
  workerIds: string[],
  runningJobIds: ReadonlySet<string>,
): Promise<{ stop(): Promise<void> }> {
  let connection: pg.PoolClient | undefined;
  let wasCutOff = false;

  function disconnect(): void {
    connection?.release(true);
    connection = undefined;
  }

  async function check(): Promise<void> {
    try {
      if (!connection) {
        connection = await pool.connect();
        await connection.query(KEEPALIVES);
        await connection.query(`SELECT pg_advisory_lock(${LOCK_SPACE}, hashtext(id)) FROM unnest($1::text[]) AS id`, [
          workerIds,
        ]);
      }
      // An outage frees every worker's lock, so the others get a round to take theirs again.
      if (!wasCutOff) await connection.query(UNLOCK_DEAD_WORKERS, [workerIds]);
      // A job is stranded under a living worker when the reply that handed it over was lost with a connection.
      await connection.query(UNLOCK_STRANDED_JOBS, [workerIds, [...runningJobIds]]);
      wasCutOff = false;
    } catch (err) {
      if (!wasCutOff) log.warn({ err }, 'could not check on other workers');
      wasCutOff = true;
      disconnect();
    }
  }

  let checking = check();
  await checking;
  const timer = setInterval(() => (checking = checking.then(check)), CHECK_EVERY);
  return {
    async stop() {
      clearInterval(timer);
      await checking;
      disconnect();
    },
  };
}
