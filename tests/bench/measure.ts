import { readFileSync } from 'node:fs';
import { waitUntil } from '#lib/core/wait.ts';
import { drive } from './load.ts';

export const CLIENTS = 8;
const WARM_UP_SECONDS = 3;
const KEEPING_UP_MS = 2000;
const DRAIN_LIMIT_MS = 120_000;

const tenths = (value: number) => Math.round(value * 10) / 10;

/** The most memory that a process has held. Only Linux records it. */
export function peakMbOf(pid: number) {
  if (process.platform !== 'linux') return null;
  return Math.round(Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024);
}

/** How long the stand-in's webhooks and the queue's jobs take to run out. */
async function drain(sql, standIn) {
  const startedAt = performance.now();
  await standIn.control('webhooks/flush');
  // Reconciliation reads every open hold, whenever its ten minutes come round. It is not work that a request left.
  const due = `SELECT FROM graphile_worker.jobs WHERE run_at <= now() AND task_identifier <> 'reconcile' LIMIT 1`;
  await waitUntil(async () => (await sql.query(due)).rowCount === 0, DRAIN_LIMIT_MS);
  return Math.round(performance.now() - startedAt);
}

export async function measure(name: string, scenario, { sql, standIn, seconds }) {
  await scenario.before?.();
  const warmUp = await drive(scenario.work, CLIENTS, WARM_UP_SECONDS);
  const { perSec, p50, p95, errors } = await drive(scenario.work, CLIENTS, seconds);
  errors.push(...warmUp.errors);
  const drainMs = await drain(sql, standIn);
  if (scenario.jobsMustKeepUp && drainMs > KEEPING_UP_MS) errors.push('Webhooks and jobs fell behind.');
  const failed = await sql.query('SELECT last_error FROM graphile_worker.jobs WHERE last_error IS NOT NULL');
  errors.push(...failed.rows.map((job) => `A job failed: ${job.last_error}`));
  await scenario.afterwards?.().catch((error) => errors.push(error.message));
  console.error(`${name}: ${tenths(perSec)} a second; the queue was empty ${drainMs} ms later. ${errors[0] ?? ''}`);
  return { name, perSec: tenths(perSec), p50: tenths(p50), p95: tenths(p95), errors: errors.length };
}
