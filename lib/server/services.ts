// What a web process and `brewski worker` both start.
import { config, requiredSetting } from '#lib/core/config.ts';
import { checkDatabase } from '#lib/core/database/check-database.ts';
import { watchDatabase } from '#lib/core/database/database-watch.ts';
import { prepareDatabase } from '#lib/core/database/prepare-database.ts';
import { closeDatabase } from '#lib/core/db.ts';
import { startWorker } from '#lib/core/worker.ts';
import type { Run } from './run.ts';

/** Checks and migrates the database, starts watching it, and turns tracing on if it is set. */
export async function startServices({ shutdown }: Run): Promise<void> {
  await checkDatabase(requiredSetting('databaseUrl'));
  shutdown.add('the database pool', closeDatabase);
  await prepareDatabase();
  const { otlpEndpoint } = config();
  if (otlpEndpoint) shutdown.add('tracing', (await import('./export-traces.ts')).startTracing(otlpEndpoint));
  shutdown.add('the watch on the database', (await watchDatabase()).stop);
}

export async function startJobs({ signal, shutdown }: Run): Promise<void> {
  const { jobs } = await import('#lib/api/generated/jobs.ts');
  signal.throwIfAborted();
  const worker = await startWorker(jobs);
  shutdown.add('the worker', () => worker.stop());
}
