import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, runOnce } from 'graphile-worker';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { createClient } from '#lib/api/client.ts';
import { jobs } from '#lib/api/generated/jobs.ts';
import { now, setClockOffset } from '#lib/core/clock.ts';
import { readConfig, setConfig, STAND_IN_STRIPE } from '#lib/core/config.ts';
import { closeDatabase, db, openPool } from '#lib/core/db.ts';
import { taskListOf } from '#lib/core/worker.ts';
import { startSandbox } from '#sandbox/server.ts';
import { startApiServer } from './api-server.ts';
import { createTestDatabase } from './database.ts';
import { standInAt } from './stand-in.ts';

const MAX_ROUNDS = 30;

async function startApp(settings: Record<string, string>) {
  const [database, server] = await Promise.all([createTestDatabase(), startApiServer()]);
  const url = `http://127.0.0.1:${server.port}`;
  const sandbox = await startSandbox({
    port: 0,
    stripe: { ...STAND_IN_STRIPE, webhookUrl: `${url}/api/stripe/webhook` },
  });
  const environment = {
    PORT: String(server.port),
    SANDBOX_PORT: String(sandbox.port),
    DATABASE_URL: database.url,
    APP_SECRET: 'a-secret-for-tests-only',
    RATE_LIMITS: 'off',
    ...settings,
  };
  setConfig(readConfig(environment));
  const pgPool = openPool(6);
  const standIn = standInAt(sandbox.url);

  /** Runs each waiting job once, however far off it is due. Says how many there were. */
  async function runJobs() {
    const waiting = await db()
      .$executeRaw`UPDATE graphile_worker._private_jobs SET run_at = now() WHERE attempts < max_attempts`;
    if (waiting > 0)
      await runOnce({
        pgPool,
        taskList: taskListOf(jobs),
        noHandleSignals: true,
        logger: new Logger(() => () => undefined),
      });
    // The queue does not wait for its own note that a job has finished.
    while ((await db().$executeRaw`SELECT 1 FROM graphile_worker.jobs WHERE locked_at IS NOT NULL`) > 0)
      await sleep(10);
    return waiting;
  }

  return {
    url,
    sandboxUrl: sandbox.url,
    ...standIn,
    runJobs,
    /** The typed client, as a visitor or with an access token. */
    client: (token?: string) =>
      createClient({ baseUrl: `${url}/api`, headers: token ? { Authorization: `Bearer ${token}` } : {} }),
    /** Changes settings until the next call. */
    configure: (changes: Record<string, string> = {}) => setConfig(readConfig({ ...environment, ...changes })),
    /** Moves our clock. Stripe's moves with `control('clock', …)`. */
    advanceClock: (milliseconds: number) => setClockOffset(now().getTime() - Date.now() + milliseconds),
    /** No worker runs by itself. This delivers events and runs jobs until nothing is left to do. */
    async settle() {
      for (let round = 0; round < MAX_ROUNDS; round++) {
        await standIn.control('webhooks/flush');
        if ((await runJobs()) === 0) return;
      }
      const stuck = await db().$queryRaw`SELECT task_identifier, last_error FROM graphile_worker.jobs`;
      throw new Error(`Jobs did not settle: ${JSON.stringify(stuck)}`);
    },
    async stop() {
      await sandbox.close();
      await server.close();
      await Promise.all([pgPool.end(), closeDatabase()]);
      await database.drop();
    },
  };
}

export type TestApp = Awaited<ReturnType<typeof startApp>>;

/** Gives a test file the whole back end: its own empty database, the API over HTTP, and the stand-ins. */
export function testApp(settings: Record<string, string> = {}): TestApp {
  const app = {} as TestApp;
  beforeAll(async () => void Object.assign(app, await startApp(settings)));
  beforeEach(async () => {
    await app.control('faults/clear');
    await app.control('webhooks', { mode: 'deliver' });
  });
  afterAll(() => app.stop());
  return app;
}
