import { once } from 'node:events';
import { enableCompileCache } from 'node:module';
import { SettingError } from '#lib/core/config.ts';
import { AppError } from '#lib/core/errors.ts';
import { Failure } from '#scripts/system/failure.ts';
import { inCache } from '#scripts/system/project.ts';
import { stopSignal } from '#scripts/system/signals.ts';
import { finishesWithin } from '#scripts/system/wait.ts';
import { restartWithModestHeap } from './heap.ts';
import { Shutdown } from './shutdown.ts';

export interface Run {
  /** Aborted when the process is asked to stop. */
  signal: AbortSignal;
  shutdown: Shutdown;
}

const INTERRUPTED_GRACE_MS = 10_000;

const isExplained = (error: unknown): error is Error =>
  error instanceof Failure || error instanceof SettingError || error instanceof AppError;

/** Does the work, stops whatever it started, and ends the process. A service first carries on until told to stop. */
export async function runThenExit(kind: 'service' | 'task', work: (run: Run) => Promise<void>): Promise<never> {
  if (kind === 'service') restartWithModestHeap();
  enableCompileCache(inCache('compiled'));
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
    if (!signal.aborted) console.error(isExplained(error) ? error.message : error);
  }

  const stoppedCleanly = await shutdown.run();
  // Next keeps timers and watchers that would hold the process open.
  process.exit(failed || !stoppedCleanly ? 1 : 0);
}
