import path from 'node:path';
import type { Config } from '#lib/core/config.ts';
import { canConnect } from '#lib/core/database/connection.ts';
import { checkDatabase } from '#lib/core/database/check-database.ts';
import { runningPostgresUrl, startPostgres } from '#cli/postgres/embedded.ts';
import { Failure } from '#lib/core/errors.ts';
import { waitUntil } from '#lib/core/wait.ts';
import { tryLockDataDir } from './preflight.ts';
import type { Run } from '#lib/server/run.ts';

const NEIGHBOUR_START_MS = 30_000;

/** DATABASE_URL or, started here, the embedded PostgreSQL. The caller has reserved DATA_DIR. */
export async function provideDatabase(config: Config, { shutdown }: Run): Promise<string> {
  if (config.databaseUrl) return config.databaseUrl;
  const postgres = await startPostgres(config.dataDir);
  shutdown.add('PostgreSQL', postgres.stop);
  if (path.dirname(postgres.home) !== config.dataDir) {
    console.log(`The database is in ${postgres.home}, because PostgreSQL's user cannot reach ${config.dataDir}.`);
  }
  return postgres.url;
}

/** The database for a command, which shares the embedded one with a Brewski that is running. */
export async function reachDatabase(config: Config, run: Run): Promise<string> {
  const { databaseUrl, dataDir } = config;
  if (databaseUrl) return checkDatabase(databaseUrl).then(() => databaseUrl);
  const lock = await tryLockDataDir(dataDir);
  if ('release' in lock) {
    run.shutdown.add('the lock on DATA_DIR', lock.release);
    return provideDatabase(config, run);
  }
  let url = '';
  const answers = (): boolean | Promise<boolean> => (url = runningPostgresUrl(dataDir) ?? '') !== '' && canConnect(url);
  if (await waitUntil(answers, NEIGHBOUR_START_MS)) return url;
  throw new Failure(`Process ${lock.heldBy} is using ${dataDir}, but runs no database there. Is DATABASE_URL missing?`);
}
