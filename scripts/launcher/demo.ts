import { setTimeout as sleep } from 'node:timers/promises';
import { config, requiredSetting } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { withAdvisoryLock } from '#scripts/database/connection.ts';
import { Failure } from '#scripts/system/failure.ts';
import { waitUntil } from '#scripts/system/wait.ts';

const SEED_LOCK = 4203;
const STAND_IN_START_MS = 60_000;

async function isFilled(): Promise<boolean> {
  return (await db().deployment.findFirstOrThrow()).seededAt !== null;
}

/** Fills a new demo. Of processes that start together on one database, one does it and the rest wait. */
export async function fillDemo(): Promise<void> {
  if (await isFilled()) return;
  const standIn = config().stripe?.standIn;
  if (standIn && !standIn.isOurs) {
    const answers = (): Promise<boolean> => fetch(standIn.url, { method: 'HEAD' }).then(Boolean, () => false);
    if (!(await waitUntil(answers, STAND_IN_START_MS))) throw new Failure('No stand-in answers at STRIPE_API_URL.');
  }
  const { seedDemo } = await import('#prisma/demo/seed.ts');
  await withAdvisoryLock(requiredSetting('databaseUrl'), SEED_LOCK, seedDemo);
}

/** A job that ran while the demo's past was being written would find its orders overdue. */
export async function waitForDemo(signal: AbortSignal): Promise<void> {
  if (await isFilled()) return;
  console.log('Waiting for "brewski start" to fill the demo…');
  while (!(await isFilled())) await sleep(250, null, { signal });
}
