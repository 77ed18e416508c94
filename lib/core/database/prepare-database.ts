import { config, requiredSetting, SettingError } from '#lib/core/config.ts';
import { db, transaction } from '#lib/core/db.ts';
import { prepareJobQueue } from '#lib/core/worker.ts';
import { withAdvisoryLock } from './connection.ts';
import { migrate } from './migrate.ts';

const JOB_QUEUE_LOCK = 4202;

/** Marks a new database with this process's mode, and refuses one that was made in the other. */
async function claimDatabase(): Promise<void> {
  const { mode } = config();
  await transaction(async (tx) => {
    const { count: isNew } = await tx.deployment.createMany({ data: { mode }, skipDuplicates: true });
    // A site that is upgraded keeps letting breweries in until its operator says otherwise.
    if (isNew && mode === 'real') await tx.platformSettings.updateMany({ data: { approveBreweries: true } });
  });
  const stored = await db().deployment.findFirstOrThrow();
  if (stored.mode === mode) return;
  throw new SettingError(
    mode === 'real'
      ? 'This database belongs to a demo. Give the real deployment its own DATA_DIR or DATABASE_URL, or unset APP_URL.'
      : 'This database belongs to a real deployment. Set APP_URL, or give the demo its own DATA_DIR or DATABASE_URL.',
  );
}

/** Brings the database and its job queue up to date. Any number of processes can call it at once. */
export async function prepareDatabase(): Promise<void> {
  const url = requiredSetting('databaseUrl');
  await migrate(url);
  await claimDatabase();
  await withAdvisoryLock(url, JOB_QUEUE_LOCK, () => prepareJobQueue());
}
