import { db } from '#lib/core/db.ts';
import { plural } from '#lib/core/format.ts';
import { countLiveWorkers } from '#lib/core/worker-liveness.ts';
import { failed, passed, warning, type Finding } from './finding.ts';

export async function checkWorker(): Promise<Finding> {
  const workers = await countLiveWorkers();
  if (workers === 0) {
    return failed(
      'Nothing is running jobs, so no mail goes out, Stripe’s events wait and no deadline is kept.',
      'Run "brewski worker", or "brewski start" without RUN_JOBS=off.',
    );
  }
  const [{ overdue } = { overdue: 0 }] = await db().$queryRaw<{ overdue: number }[]>`
    SELECT count(*)::int AS overdue FROM graphile_worker.jobs
    WHERE locked_at IS NULL AND attempts < max_attempts AND run_at < now() - interval '5 minutes'`;
  return overdue > 0
    ? warning(
        `${plural(overdue, 'job has', 'jobs have')} waited for over five minutes.`,
        'Look in the log for a service that is not answering. If there is none, add a "brewski worker".',
      )
    : passed(`${plural(workers, 'process is', 'processes are')} running jobs, and no job is overdue.`);
}
