import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { prepareJobQueue } from '#lib/core/worker.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { applyMigration, createHistory, type Migration, MIGRATION_LOCK } from '#lib/core/database/migrate.ts';
import { messageOf, Failure } from '#lib/core/errors.ts';
import { waitUntil } from '#lib/core/wait.ts';
import { dropEverything, listTables, quote, SESSION_SETTINGS, withColumns, withoutGuards } from './catalogue.ts';
import type { BackupHeader } from './format.ts';
import { CREATE_JOBS_TABLE, JOBS_TABLE, REPLACE_JOBS } from './jobs.ts';
import { type BackupReader, readBackup } from './read-backup.ts';

interface Restore {
  /** This version's. */
  migrations: Migration[];
  force?: boolean;
  signal?: AbortSignal;
}

// The connections of a process that has just stopped take a moment to go.
const LEAVING_MS = 1500;

/** Throws unless this version can build the tables that the backup was taken from. */
export function checkVersion(header: BackupHeader, migrations: Migration[]): void {
  for (const { name, checksum } of header.migrations) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) throw new Failure(`The backup is from a newer version of Brewski (${name}). Upgrade, then restore it.`);
    if (known.checksum !== checksum) throw new Failure(`Migration ${name} was edited after the backup was made.`);
  }
}

async function checkTarget(client: pg.Client, force: boolean): Promise<void> {
  const others = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'brewski'`;
  if (!(await waitUntil(async () => !(await client.query(others)).rowCount, LEAVING_MS))) {
    throw new Failure('Brewski is running on this database. Stop every web process and worker, then restore.');
  }
  const tables = (await listTables(client)).map(({ name }) => name);
  if (tables.length === 0) return;
  if (!tables.includes('Deployment')) {
    throw new Failure('This database holds tables that are not Brewski’s. Restore into a database of its own.');
  }
  // Everything else that is worth keeping was made by a user.
  if (!force && (await client.query('SELECT FROM "User" LIMIT 1')).rowCount) {
    throw new Failure('This database is not empty. Add --force to replace everything in it with the backup.');
  }
}

async function load(client: pg.Client, { header, rows, finish }: BackupReader, signal?: AbortSignal): Promise<void> {
  const copyInto = (target: string): Promise<void> =>
    pipeline(rows(), client.query(copyFrom(`COPY ${target} FROM STDIN`)), { signal });

  await withoutGuards(client, header.tables, async () => {
    // Migrations insert some rows, which the backup has too.
    await client.query(`TRUNCATE ${header.tables.map(({ name }) => quote(name)).join(', ')}`);
    for (const table of header.tables) await copyInto(withColumns(table));
  });
  for (const { name, value } of header.sequences) await client.query('SELECT setval($1, $2)', [quote(name), value]);
  await client.query(CREATE_JOBS_TABLE);
  await copyInto(JOBS_TABLE);
  await client.query(REPLACE_JOBS);
  await finish();
}

/**
 * In one transaction: builds the tables as they were when the backup was made, fills them, and applies the migrations
 * that have come since. Gives the names of those.
 */
export function restoreBackup(url: string, file: string, options: Restore): Promise<string[]> {
  const { migrations, force = false, signal } = options;
  return readBackup(file, async (reader) => {
    checkVersion(reader.header, migrations);
    const wasApplied = ({ name }: Migration): boolean => reader.header.migrations.some((old) => old.name === name);
    const newer = migrations.filter((migration) => !wasApplied(migration));

    await withConnection(url, async (client) => {
      await client.query(SESSION_SETTINGS);
      // A process that starts meanwhile waits for this lock.
      await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
      await checkTarget(client, force);
      try {
        await prepareJobQueue(url);
        await client.query('BEGIN');
        await dropEverything(client);
        await createHistory(client);
        for (const migration of migrations.filter(wasApplied)) await applyMigration(client, migration);
        await load(client, reader, signal);
        for (const migration of newer) await applyMigration(client, migration);
        await client.query(`ANALYZE ${(await listTables(client)).map(({ name }) => quote(name)).join(', ')}`);
        signal?.throwIfAborted();
      } catch (error) {
        // Closing the connection rolls it back.
        throw new Failure(`The restore failed, and nothing was changed: ${messageOf(error)}`, { cause: error });
      }
      await client.query('COMMIT');
    });
    return newer.map(({ name }) => name);
  });
}
