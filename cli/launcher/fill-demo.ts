// Fills a new demo. It is a process of its own, so that the memory which this takes is given back.
import { config, requiredSetting } from '#lib/core/config.ts';
import { withAdvisoryLock } from '#lib/core/database/connection.ts';
import { prepareDatabase } from '#lib/core/database/prepare-database.ts';
import { closeDatabase } from '#lib/core/db.ts';
import { Failure } from '#lib/core/errors.ts';
import { waitUntil } from '#lib/core/wait.ts';
import { runThenExit } from '#lib/server/run.ts';
import { seedDemo } from '#prisma/demo/seed.ts';

const SEED_LOCK = 4203;
const STAND_IN_START_MS = 60_000;

await runThenExit('task', async ({ shutdown }) => {
  shutdown.add('the database pool', closeDatabase);
  await prepareDatabase();
  const standIn = config().stripe?.standIn;
  if (standIn && !standIn.isOurs) {
    const answers = (): Promise<boolean> => fetch(standIn.url, { method: 'HEAD' }).then(Boolean, () => false);
    if (!(await waitUntil(answers, STAND_IN_START_MS))) throw new Failure('No stand-in answers at STRIPE_API_URL.');
  }
  // Of processes that start together on one database, one fills it and the rest find it filled.
  await withAdvisoryLock(requiredSetting('databaseUrl'), SEED_LOCK, seedDemo);
});
