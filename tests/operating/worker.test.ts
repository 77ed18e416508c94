import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { db, openPool } from '#lib/core/db.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { watchWorkers } from '#lib/core/worker-liveness.ts';
import { startWorker } from '#lib/core/worker.ts';
import { testApp } from '#tests/support/app.ts';

testApp();
const PATIENTLY = { timeout: 30_000 };

async function jobHeldBy(workerId: string) {
  const [{ id }] = await db().$queryRaw`SELECT id::text FROM graphile_worker.add_job('mash')`;
  await db().$executeRaw`
    UPDATE graphile_worker._private_jobs SET locked_by = ${workerId}, locked_at = now() - interval '2 minutes'
    WHERE id = ${id}::bigint`;
  return id;
}

test('a worker frees a dead one’s jobs and its own lost ones, and no job that is running', async () => {
  const pool = openPool(2);
  const theirs = await jobHeldBy('living');
  const living = await watchWorkers(pool, ['living-too', 'living'], new Set([theirs]));
  const ours = await jobHeldBy('us');
  await Promise.all([jobHeldBy('dead'), jobHeldBy('us')]);

  const us = await watchWorkers(pool, ['us', 'us-too'], new Set([ours]));
  const locked = await db().$queryRaw`SELECT id::text FROM graphile_worker.jobs WHERE locked_by IS NOT NULL ORDER BY 1`;
  await Promise.all([living.stop(), us.stop()]);
  await pool.end();
  expect(locked).toEqual([{ id: theirs }, { id: ours }]);
});

test('a worker starts again after its queue has shut itself down', async () => {
  const runBy: string[] = [];
  const job = defineJob({
    name: 'boil',
    payload: z.object({}),
    async run() {
      const [held] = await db()
        .$queryRaw`SELECT locked_by FROM graphile_worker.jobs WHERE task_identifier = 'boil' AND locked_by IS NOT NULL`;
      runBy.push(held.locked_by);
    },
  });
  const worker = await startWorker([job]);
  onTestFinished(async () => {
    await worker.stop();
    process.exitCode = undefined;
  });

  // The quickest way to make it do so. It also sets the exit code.
  const shutItDown = () =>
    db().$executeRaw`SELECT pg_notify('worker:migrate', '{"migrationNumber":1,"breaking":true}')`;
  await enqueue(db(), job, {});
  await expect.poll(() => runBy, PATIENTLY).toHaveLength(1);
  await expect.poll(() => shutItDown().then(() => process.exitCode), PATIENTLY).toBeTruthy();
  await expect.poll(() => enqueue(db(), job, {}).then(() => new Set(runBy).size), PATIENTLY).toBe(2);
});
