import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '#lib/api/client.ts';
import { readConfig, setConfig, STAND_IN_STRIPE } from '#lib/core/config.ts';
import { closeDatabase, db } from '#lib/core/db.ts';
import { prepareJobQueue } from '#lib/core/worker.ts';
import { HANDLERS } from '#lib/webhooks/handlers.ts';
import { startSandbox } from '#sandbox/server.ts';
import { inCache } from '#cli/system/project.ts';
import { freePort } from '#tests/support/free-port.ts';
import { standInAt } from '#tests/support/stand-in.ts';

const MAX_DRAIN_CHECKS = 6000;
const KEY_LIFETIME_SECONDS = 86_400;
export const LONGEST_STALL_MS = 2500;

function serverProcess(env) {
  let child;
  let clockOffset = 0;
  let ready;
  async function start() {
    child = fork(new URL('server.ts', import.meta.url), [String(clockOffset)], { env, execArgv: [] });
    const [outcome] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
    if (outcome !== 'ready') throw new Error("The simulation's server did not start.");
    child.send({ clockOffset });
  }
  async function kill() {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }
  ready = start();
  return {
    ready: () => ready,
    restart: (whileDown = undefined) => (ready = ready.then(kill).then(whileDown).then(start)),
    stop: () => ready.then(kill),
    advanceClock(milliseconds) {
      clockOffset += milliseconds;
      if (child.connected) child.send({ clockOffset }, () => undefined);
    },
  };
}

/** A server in its own process, with the stand-in and a view of the database in this one. */
export async function startWorld(databaseUrl: string) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const sandbox = await startSandbox({
    port: 0,
    stripe: { ...STAND_IN_STRIPE, webhookUrl: `${url}/api/stripe/webhook`, enabledEvents: Object.keys(HANDLERS) },
  });
  const env = {
    PORT: String(port),
    SANDBOX_PORT: String(sandbox.port),
    DATABASE_URL: databaseUrl,
    APP_SECRET: 'a-secret-for-tests-only',
    RATE_LIMITS: 'off',
    // The server is started again a hundred times in a long run.
    NODE_COMPILE_CACHE: inCache('compiled'),
    LOG_LEVEL: process.env.TEST_LOG ?? 'silent',
  };
  setConfig(readConfig(env));
  await prepareJobQueue();
  const server = serverProcess(env);
  await server.ready();
  const standIn = standInAt(sandbox.url);

  /** Delivers events and hurries the worker's backoff until nothing is left to do. */
  async function drain() {
    const waitingJobs = () => db().$queryRaw`
      SELECT task_identifier, attempts, last_error, locked_at FROM graphile_worker.jobs
      WHERE attempts < max_attempts OR locked_at IS NOT NULL`;
    for (let check = 0; check < MAX_DRAIN_CHECKS; check++) {
      const before = await waitingJobs();
      const { undelivered } = await standIn.control('webhooks/flush');
      const jobs = await waitingJobs();
      if (before.length + jobs.length + undelivered === 0) return;
      const stuck = jobs.find((job) => job.attempts > 20 && !job.locked_at);
      if (stuck) throw new Error(`A job keeps failing: ${JSON.stringify(stuck)}`);
      await db()
        .$executeRaw`UPDATE graphile_worker._private_jobs SET run_at = now() WHERE run_at > now() AND locked_at IS NULL`;
      await db().$executeRaw`SELECT pg_notify('jobs:insert', '{"count": 8}')`;
      await sleep(200);
    }
    throw new Error('The jobs did not drain.');
  }

  async function sweep() {
    for (const job of [
      'enforce-deadlines',
      'enforce-group-deadlines',
      'schedule-debt-recovery',
      'expire-invoice-payments',
    ])
      await db().$executeRaw`SELECT graphile_worker.add_job(${job})`;
  }

  return {
    ...standIn,
    server,
    drain,
    sweep,
    client: (token?: string) =>
      createClient({ baseUrl: `${url}/api`, headers: token ? { Authorization: `Bearer ${token}` } : {} }),
    async passTime(seconds: number) {
      const advance = () => {
        server.advanceClock(seconds * 1000);
        return standIn.control('clock', { advanceSeconds: seconds });
      };
      // Stripe forgets keys after a day, and no real call is in flight that long. So days pass as an outage,
      // after any stalled call has ended, and the next server finds its calls waiting with their keys forgotten.
      if (seconds < KEY_LIFETIME_SECONDS) await advance();
      else await server.restart(() => sleep(LONGEST_STALL_MS + 500).then(advance));
      await sweep();
    },
    async stop() {
      await server.stop();
      await sandbox.close();
      await closeDatabase();
    },
  };
}
