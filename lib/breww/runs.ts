// A run is one piece of background work with Breww, which a screen can follow.
import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { enqueue, type Job } from '#lib/core/jobs.ts';
import type { BrewwRun, Prisma } from '#prisma/client/client.ts';
import { BACKGROUND_LIMITS } from './api/client.ts';
import type { OnProgress } from './api/read-list.ts';
import { brewwWhere, lockIntegration, requireConnected, withBreww, type Connection } from './connection.ts';

const MAX_ATTEMPTS = 4;

export const runPayload = z.object({ runId: z.string() });

type NewRun = Pick<BrewwRun, 'teamId' | 'kind' | 'startedBy'> & { choices?: Prisma.InputJsonObject };

/** A team has one run of a kind at a time, so this gives the one under way if there is one. */
export function startRun(
  job: Job<typeof runPayload>,
  data: NewRun,
  delayMs: number = 0,
): Promise<{ run: BrewwRun; isNew: boolean }> {
  const { teamId, kind, startedBy } = data;
  return transaction(async (tx) => {
    await lockIntegration(tx, teamId);
    await requireConnected(teamId, tx);
    const runningRun = await tx.brewwRun.findFirst({ where: { teamId, kind, status: 'running' } });
    const run = runningRun
      ? await tx.brewwRun.update({
          where: { id: runningRun.id },
          data: { startedBy: runningRun.startedBy ?? startedBy },
        })
      : await tx.brewwRun.create({ data: { ...data, createdAt: now() } });
    if (!runningRun && kind === 'import')
      await audit(tx, teamId, 'prices', 'Started an import of beers, prices and stock from Breww');
    // Enqueuing again brings forward a scheduled run that is still waiting for its turn.
    if (run.attempts === 0) await enqueue(tx, job, { runId: run.id }, { key: run.id, delayMs });
    return { run, isNew: !runningRun };
  });
}

export function progressReporter(run: BrewwRun, step: string): OnProgress {
  return async (done, total) =>
    void (await db().brewwRun.updateMany({ where: { id: run.id }, data: { step, done, total } }));
}

/** Marks the run as finished. It returns false if the run had already ended. */
export async function finishRun(
  tx: Transaction,
  run: BrewwRun,
  data: Prisma.BrewwRunUpdateManyMutationInput = {},
): Promise<boolean> {
  const { count } = await tx.brewwRun.updateMany({
    where: { id: run.id, status: 'running' },
    data: { status: 'succeeded', finishedAt: now(), ...data },
  });
  return count > 0;
}

function failRun(run: BrewwRun, error: string): Promise<void> {
  const { teamId, kind, id } = run;
  return transaction(async (tx) => {
    if (!(await finishRun(tx, run, { status: 'failed', error })) || kind !== 'sync') return;
    // A repeat of the same failure replaces the earlier run, so that an outage is one line in the history.
    const previous = await tx.brewwRun.findFirst({
      where: { teamId, kind, id: { not: id } },
      orderBy: { createdAt: 'desc' },
    });
    if (previous?.error === error && !previous.startedBy) await tx.brewwRun.deleteMany({ where: { id: previous.id } });
    await tx.teamIntegration.updateMany({
      where: { ...brewwWhere(teamId), lastState: 'connected' },
      data: { lastError: error },
    });
  });
}

/** An AppError fails the run. After any other error, the queue calls `work` again from the start. */
export async function performRun(
  runId: string,
  stopping: AbortSignal | undefined,
  work: (run: BrewwRun, connection: Connection) => Promise<void>,
): Promise<void> {
  const [run] = await db().brewwRun.updateManyAndReturn({
    where: { id: runId, status: 'running' },
    data: { attempts: { increment: 1 } },
  });
  if (!run) return;
  if (run.attempts > MAX_ATTEMPTS) return failRun(run, 'Something went wrong at our end. Try again.');
  try {
    await withBreww(run.teamId, { ...BACKGROUND_LIMITS, stopping }, (connection) => work(run, connection));
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    await failRun(run, error.message);
  }
}
