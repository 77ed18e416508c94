import type pg from 'pg';
import { config } from '#lib/core/config.ts';
import { checkDatabase, majorVersionOf } from '#lib/core/database/check-database.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { checkHistory, readHistory, readMigrations } from '#lib/core/database/migrate.ts';
import { readDeployment } from '#lib/core/database/read-deployment.ts';
import { Failure } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import { failed, passed, type Finding } from './finding.ts';

/** A `Failure` says what is wrong in a line of its own, which only lacks the next step. */
function mendWith(remedy: string): (error: unknown) => Finding {
  return (error) => {
    if (error instanceof Failure) return failed(error.message, remedy);
    throw error;
  };
}

async function inspect(client: pg.Client): Promise<Finding> {
  const deployment = await readDeployment(client);
  if (!deployment) return failed('It is empty.', 'Start Brewski, which sets it up.');
  if (deployment.mode !== config().mode) {
    return deployment.mode === 'demo'
      ? failed('It belongs to a demo.', 'Give the real deployment its own DATABASE_URL or DATA_DIR.')
      : failed('It belongs to a real deployment.', 'Set APP_URL, or run this in the folder that holds .env.');
  }
  const [history, migrations] = [await readHistory(client), readMigrations()];
  checkHistory(history, migrations);
  const pending = migrations.length - history.length;
  if (pending > 0) return failed(`It lacks ${plural(pending, 'migration')}.`, 'Take a backup, then restart Brewski.');

  return passed(`PostgreSQL ${await majorVersionOf(client)} is reached in session mode, and has every migration.`);
}

export async function checkDatabaseSetUp(): Promise<Finding> {
  const { databaseUrl: url, dataDir } = config();
  if (!url) return failed(`No database is running in ${dataDir}.`, 'Start Brewski, or set DATABASE_URL or DATA_DIR.');
  return checkDatabase(url).then(
    () =>
      withConnection(url, inspect).catch(
        mendWith('Run the version of Brewski that last used it, or restore a backup.'),
      ),
    mendWith('Check DATABASE_URL, and that this machine may reach the server.'),
  );
}
