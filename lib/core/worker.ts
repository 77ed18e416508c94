import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Logger,
  parseCronItems,
  run,
  runMigrations,
  type Runner,
  type TaskList,
  type WorkerEvents,
} from 'graphile-worker';
import type pg from 'pg';
import { SECOND } from './clock.ts';
import { requiredSetting } from './config.ts';
import { openPool, transaction } from './db.ts';
import { PermanentJobError, type Job, type Lane } from './jobs.ts';
import { log, withoutSecrets } from './log.ts';
import { withRequestContext } from './request-context.ts';
import { inSpan, traceParentIn } from './tracing.ts';
import { watchWorkers } from './worker-liveness.ts';

// A new job wakes a slot at once. Polling only finds the jobs whose delay has ended.
const LANES: Record<Lane, { concurrency: number; pollInterval: number }> = {
  main: { concurrency: 8, pollInterval: SECOND },
  mail: { concurrency: 8, pollInterval: 5 * SECOND },
  bulk: { concurrency: 2, pollInterval: SECOND },
  integrations: { concurrency: 4, pollInterval: 2 * SECOND },
};
// Each lane listens on one connection and the liveness check holds one. The rest only fetch jobs and record results,
// because a job's own queries use the application's pool.
const QUEUE_CONNECTIONS = Object.keys(LANES).length + 1 + 3;
const ABORT_JOBS_AFTER = 2 * SECOND;
const RESTART_AFTER = 2 * SECOND;

export interface Worker {
  stop(): Promise<void>;
}

// The queue reports every success, and a task's failure is already logged with its job id.
const logger = new Logger(() => (level, message) => {
  if (level === 'error' && !message.startsWith('Failed task')) log.error(withoutSecrets(message));
});

export async function prepareJobQueue(connectionString: string = requiredSetting('databaseUrl')): Promise<void> {
  await runMigrations({ connectionString, logger });
}

/** The queue cannot mark a running job as given up, so this adds a copy that has given up, and the original completes. */
async function recordGivenUp(job: Job, payload: unknown, attempts: number, reason: string): Promise<void> {
  await transaction(async (tx) => {
    const [copy] = await tx.$queryRaw<{ id: bigint }[]>`
      SELECT id FROM graphile_worker.add_job(${job.name}, ${JSON.stringify(payload)}::json, max_attempts => ${attempts}::int)`;
    await tx.$executeRaw`SELECT FROM graphile_worker.permanently_fail_jobs(ARRAY[${copy?.id}::bigint], ${reason})`;
  });
}

export function taskListOf(jobs: Job[]): TaskList {
  const taskList: TaskList = {};
  for (const job of jobs) {
    taskList[job.name] = (payload, { job: { id, attempts }, abortSignal }) => {
      const requestId = `job-${id}`;
      const attributes = { 'brewski.request_id': requestId, 'brewski.job.attempt': attempts };
      const span = { name: `job ${job.name}`, kind: 'job', parent: traceParentIn(payload), attributes } as const;
      return withRequestContext({ requestId }, async () => {
        try {
          await inSpan(span, () => job.run(job.payload.parse(payload), abortSignal));
        } catch (err) {
          log.warn({ err, job: job.name, attempt: attempts }, 'job failed');
          if (!(err instanceof PermanentJobError)) throw err;
          await recordGivenUp(job, payload, attempts, err.message);
        }
      });
    };
  }
  return taskList;
}

interface LaneRunner {
  runner: Runner;
  /** The name under which it locks its jobs. */
  workerId: string;
}

/** A runner takes only the jobs that are in its task list, which is what keeps the lanes apart. */
async function startLane(lane: Lane, jobs: Job[], pgPool: pg.Pool, runningJobIds: Set<string>): Promise<LaneRunner> {
  const events = new EventEmitter() as WorkerEvents;
  const workerId = new Promise<string>((resolve) =>
    events.once('pool:create', ({ workerPool }) => resolve(workerPool.id)),
  );
  events.on('job:start', ({ job }) => runningJobIds.add(job.id));
  events.on('job:complete', ({ job }) => runningJobIds.delete(job.id));
  const schedule = jobs.flatMap(({ name, schedule: match }) =>
    match ? [{ task: name, match, options: { maxAttempts: 1 } }] : [],
  );
  const runner = await run({
    ...LANES[lane],
    pgPool,
    events,
    logger,
    noHandleSignals: true,
    gracefulShutdownAbortTimeout: ABORT_JOBS_AFTER,
    taskList: taskListOf(jobs),
    parsedCronItems: parseCronItems(schedule),
    // Only batched results are retried. Otherwise one that meets a lost connection is an unhandled rejection.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  });
  return { runner, workerId: await workerId };
}

/** Starts every lane. A lane ends by itself when it has failed for minutes to record a result, and then all do. */
async function startLanes(jobs: Job[]): Promise<Worker & { ended: Promise<void> }> {
  const pgPool = openPool(QUEUE_CONNECTIONS);
  const runningJobIds = new Set<string>();
  const starts = await Promise.allSettled(
    [...Map.groupBy(jobs, ({ lane }) => lane ?? 'main')].map(([lane, laneJobs]) =>
      startLane(lane, laneJobs, pgPool, runningJobIds),
    ),
  );
  const lanes = starts.flatMap((start) => (start.status === 'fulfilled' ? start.value : []));
  const endings = lanes.map(({ runner }) =>
    runner.promise.catch((err: unknown) => log.error({ err }, 'the worker failed')),
  );
  async function stopLanes(): Promise<void> {
    // A runner that has already stopped refuses to stop again.
    await Promise.allSettled(lanes.map(({ runner }) => runner.stop()));
    await Promise.all(endings);
  }

  const failedStart = starts.find((start) => start.status === 'rejected');
  if (failedStart) {
    await stopLanes();
    await pgPool.end();
    throw failedStart.reason;
  }
  const workerIds = lanes.map(({ workerId }) => workerId);
  const liveness = await watchWorkers(pgPool, workerIds, runningJobIds);
  const ended = Promise.race(endings)
    .then(stopLanes)
    .then(liveness.stop)
    .then(() => pgPool.end());
  return { ended, stop: () => stopLanes().then(() => ended) };
}

/** Runs jobs until stopped, however long the database is away. Stopping waits for the jobs under way. */
export async function startWorker(jobs: Job[]): Promise<Worker> {
  const stopping = new AbortController();
  let runner = await startLanes(jobs);

  async function restartWheneverItEnds(): Promise<void> {
    await runner.ended;
    while (await sleep(RESTART_AFTER, true, { signal: stopping.signal }).catch(() => false)) {
      try {
        runner = await startLanes(jobs);
        await (stopping.signal.aborted ? runner.stop() : runner.ended);
      } catch (err) {
        log.warn({ err }, 'could not start the worker again');
      }
    }
  }
  const watching = restartWheneverItEnds();

  return {
    async stop() {
      stopping.abort();
      await runner.stop();
      await watching;
    },
  };
}
