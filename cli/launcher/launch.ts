import { setTimeout as sleep } from 'node:timers/promises';
import { ensureNextBuild } from '#cli/build/next-build.ts';
import { ensurePrismaClient } from '#cli/build/prisma-client.ts';
import { heapFlags, NEXT_ENVIRONMENT } from '#cli/system/environment.ts';
import { type Config, runsStandIns } from '#lib/core/config.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { readDeployment } from '#lib/core/database/read-deployment.ts';
import { Failure } from '#lib/core/errors.ts';
import type { Run } from '#lib/server/run.ts';
import { runChild } from './child.ts';
import { provideDatabase } from './database.ts';
import { preflight } from './preflight.ts';
import { completeSettings, loadSettings } from './settings.ts';
import { startStandIn } from './stand-in.ts';

// Longer than the minute that proxies commonly keep a connection, so they never reuse one that we have just closed.
const KEEP_ALIVE_MS = 65_000;

/** Like `Promise.all`, but lets both settle first, so that neither starts something after the clean-up. */
async function both<A, B>(first: Promise<A>, second: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}

async function isDemoFilled(databaseUrl: string): Promise<boolean> {
  return Boolean((await withConnection(databaseUrl, readDeployment))?.seededAt);
}

function warnOfPublicPassword({ mode, loopbackOnly, databaseUrl }: Config): void {
  const exposure = [!loopbackOnly && 'HOST opens it to other hosts', databaseUrl && 'it is using DATABASE_URL'];
  if (mode !== 'demo' || !exposure.some(Boolean)) return;
  console.warn(
    `Warning: This is a demo, and ${exposure.filter(Boolean).join(' and ')}. Its operator’s password is public. Set APP_URL for a real deployment.`,
  );
}

function runNext({ host, port }: Config, dev: boolean, run: Run): Promise<void> {
  const command = dev ? ['dev'] : ['start', '--keepAliveTimeout', String(KEEP_ALIVE_MS)];
  const env = { ...NEXT_ENVIRONMENT, NODE_ENV: dev ? 'development' : 'production', STARTED_BY_BREWSKI: '1' } as const;
  return runChild(
    'Next',
    ['next/dist/bin/next', ...command, '--hostname', host, '--port', String(port)],
    { env: { MALLOC_ARENA_MAX: process.env.MALLOC_ARENA_MAX ?? '2', ...env }, execArgv: dev ? [] : heapFlags(process) },
    run,
  );
}

/** Runs `next start` or `next dev`, after providing what the settings lack: a database, the stand-ins and the demo's data. */
export async function launch(run: Run, { dev }: { dev: boolean }): Promise<void> {
  const config = loadSettings();
  await preflight(config, run.shutdown);
  warnOfPublicPassword(config);

  const build = dev ? ensurePrismaClient : ensureNextBuild;
  const [databaseUrl] = await both(provideDatabase(config, run), build(run.signal));
  run.signal.throwIfAborted();
  completeSettings(config, databaseUrl);

  if (runsStandIns(config)) {
    const standIn = startStandIn(config);
    run.shutdown.add('the stand-in', standIn.stop);
    await standIn.ready;
  }
  if (config.mode === 'demo' && !(await isDemoFilled(databaseUrl))) {
    await runChild('Filling the demo', ['#cli/launcher/fill-demo.ts'], {}, run);
  }
  await runNext(config, dev, run);
  // Next was stopped by a signal of its own. Nothing is left to serve, so the rest stops too.
  process.kill(process.pid, 'SIGTERM');
}

/** Runs jobs in this process, and serves nothing. */
export async function launchWorker(run: Run): Promise<void> {
  const config = loadSettings();
  const { databaseUrl } = config;
  if (!databaseUrl) {
    throw new Failure('A worker needs DATABASE_URL. With the embedded database, "brewski start" runs the jobs.');
  }
  await ensurePrismaClient(run.signal);
  completeSettings(config, databaseUrl);
  const { startJobs, startServices } = await import('#lib/server/services.ts');
  await startServices(run);
  warnOfPublicPassword(config);

  // A job that ran while the demo's past was being written would find its orders overdue.
  if (config.mode === 'demo' && !(await isDemoFilled(databaseUrl))) {
    console.log('Waiting for "brewski start" to fill the demo…');
    while (!(await isDemoFilled(databaseUrl))) await sleep(250, null, { signal: run.signal });
  }
  await startJobs(run);
  await (await import('#lib/server/warnings.ts')).printWarnings();
  console.log('Brewski is ready to run jobs');
}
