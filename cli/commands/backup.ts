import fs from 'node:fs';
import path from 'node:path';
import { type Config, runsStandIns } from '#lib/core/config.ts';
import { verifyBackup } from '#cli/backup/read-backup.ts';
import { writeBackup } from '#cli/backup/write-backup.ts';
import { ensurePrismaClient } from '#cli/build/prisma-client.ts';
import { readMigrations } from '#lib/core/database/migrate.ts';
import { reachDatabase } from '#cli/launcher/database.ts';
import type { Run } from '#lib/server/run.ts';
import { loadSettings } from '#cli/launcher/settings.ts';
import { clusterFolder } from '#cli/postgres/cluster.ts';
import { findHome } from '#cli/postgres/home.ts';
import { Failure } from '#lib/core/errors.ts';
import type { Arguments } from './command.ts';

/** What belongs with a backup and is not in it. */
function keptBesides(config: Config, mode: string): string {
  const secret = config.appSecret ? 'APP_SECRET' : path.join(config.dataDir, 'app-secret');
  const lines = [`  ${secret}: without it, everyone signs in again and breweries enter their Breww keys again`];
  if (mode === 'demo' && runsStandIns(config)) {
    lines.push(`  ${path.join(config.dataDir, 'sandbox')}: the stand-in’s side of the demo’s payments`);
  }
  return lines.join('\n');
}

export async function backUp(run: Run, { file }: Arguments): Promise<void> {
  const config = loadSettings();
  if (!config.databaseUrl && !fs.existsSync(clusterFolder(findHome(config.dataDir)))) {
    throw new Failure(`There is no database in ${config.dataDir}. Set DATA_DIR or DATABASE_URL.`);
  }
  const { mode } = await writeBackup(await reachDatabase(config, run), file, run.signal);
  const kilobytes = Math.ceil(fs.statSync(file).size / 1000).toLocaleString('en-GB');
  console.log(`Backed up to ${file} (${kilobytes} kB). Keep besides:\n${keptBesides(config, mode)}`);
}

export async function restore(run: Run, { file, flags }: Arguments): Promise<void> {
  const config = loadSettings();
  const header = await verifyBackup(file);
  if (header.mode !== config.mode) {
    throw new Failure(
      header.mode === 'demo'
        ? 'This is a backup of a demo. Unset APP_URL to restore it.'
        : 'This is a backup of a real deployment. Set APP_URL to restore it.',
    );
  }
  await ensurePrismaClient(run.signal);
  const { checkVersion, restoreBackup } = await import('#cli/backup/restore-backup.ts');
  const migrations = readMigrations();
  checkVersion(header, migrations);

  const options = { migrations, force: flags.force === true, signal: run.signal };
  const applied = await restoreBackup(await reachDatabase(config, run), file, options);
  console.log(`Restored the backup of ${header.createdAt}${applied.length > 0 ? ', and migrated it' : ''}.`);
  console.log(`Before you start Brewski, put back from the same deployment:\n${keptBesides(config, header.mode)}`);
}
