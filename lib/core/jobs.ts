import type { z } from 'zod';
import type { Transaction } from './db.ts';
import { withTraceParent } from './tracing.ts';

/**
 * Each lane has its own slots in a worker, so an outside service that hangs holds up only its own lane. Payments and
 * deadlines are in `main`. A job that waits on any service but Stripe belongs in another.
 */
export type Lane = 'main' | 'mail' | 'bulk' | 'integrations';

export interface Job<Payload extends z.ZodType = z.ZodType> {
  name: string;
  payload: Payload;
  /** A crontab pattern, in UTC, for a job that also runs by itself with an empty payload. */
  schedule?: string;
  /** `main` by default. It is not stored with a queued job, so a change applies to those already waiting. */
  lane?: Lane;
  /**
   * Runs at least once, and again with backoff if it throws, so it must be safe to repeat. `stopping` aborts a few
   * seconds after the worker is told to stop. A job that waits for long should then throw, to be run again later.
   */
  run(payload: z.output<Payload>, stopping?: AbortSignal): Promise<void>;
}

/** Thrown by a job that another try cannot help. It is listed as given up, and an operator can still retry it. */
export class PermanentJobError extends Error {}

export function defineJob<Payload extends z.ZodType>(job: Job<Payload>): Job<Payload> {
  return job;
}

interface EnqueueOptions {
  delayMs?: number;
  /** A waiting job with the same key is replaced. */
  key?: string;
}

/** The job commits or rolls back with the transaction. */
export async function enqueue<Payload extends z.ZodType>(
  tx: Transaction,
  job: Pick<Job<Payload>, 'name' | 'payload'>,
  payload: z.input<Payload>,
  { delayMs = 0, key }: EnqueueOptions = {},
): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${job.name}, ${JSON.stringify(withTraceParent(payload))}::json,
      run_at => now() + ${delayMs}::float8 * interval '1 millisecond',
      job_key => ${key ? `${job.name}:${key}` : null}
    )`;
}

/**
 * Deletes the leftovers of keyed jobs. When one is replaced while it runs, the queue takes its key away and marks it as
 * given up. If that run then fails, it would stay among the failed jobs although its replacement does the work.
 */
export async function discardReplacedJobs(tx: Transaction, job: Pick<Job, 'name'>): Promise<void> {
  await tx.$executeRaw`
    SELECT FROM graphile_worker.complete_jobs(ARRAY(
      SELECT id FROM graphile_worker.jobs WHERE task_identifier = ${job.name} AND key IS NULL AND locked_at IS NULL
    ))`;
}
