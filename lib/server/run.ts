import { once } from 'node:events';
import { AppError, Failure } from '#lib/core/errors.ts';
import { finishesWithin } from '#lib/core/wait.ts';
import { stopSignal } from './signals.ts';
import { Shutdown } from './shutdown.ts';

export interface Run {
  /** Aborted when the process is asked to stop. */
  signal: AbortSignal;
  shutdown: Shutdown;
}

const INTERRUPTED_GRACE_MS = 10_000;

const isExplained = (error: unknown): error is Error => error instanceof Failure || error instanceof AppError;

/** Does the work, stops whatever it started, and ends the process. A service first carries on until told to stop. */
export async function runThenExit(kind: 'service' | 'task', work: (run: Run) => Promise<void>): Promise<never> {
  const signal = stopSignal();
  const stopRequested = once(signal, 'abort');
  const shutdown = new Shutdown();
  const working = work({ signal, shutdown });
  let failed = false;

  try {
    await Promise.race([working, stopRequested]);
    if (kind === 'service') await stopRequested;
    // When interrupted, the step under way gets time to finish, so that what it started is stopped too.
    failed = !(await finishesWithin(working, INTERRUPTED_GRACE_MS)) && kind === 'task';
  } catch (error) {
    failed = kind === 'task' || !signal.aborted;
    const explanation = isExplained(error) ? error.message : error;
    if (!signal.aborted && explanation) console.error(explanation);
  }

  const stoppedCleanly = await shutdown.run();
  // Next keeps timers and watchers that would hold the process open.
  process.exit(failed || !stoppedCleanly ? 1 : 0);
}
