import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type pg from 'pg';
import { messageOf, Failure } from '#lib/core/errors.ts';
import { withConnection } from './connection.ts';

export const migrationsFolder = (): string => path.join(process.cwd(), 'prisma', 'migrations');

// The lock, table and checksum are those of `prisma migrate deploy`, so either tool can follow the other.
export const MIGRATION_LOCK = 72_707_369;
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

interface HistoryEntry {
  name: string;
  checksum: string;
  finished: boolean;
}

export function readMigrations(folder: string = migrationsFolder()): Migration[] {
  const files = fs.globSync('*/migration.sql', { cwd: folder });
  if (files.length === 0) throw new Failure(`There are no migrations in ${folder}. Start Brewski from its own folder.`);
  return files.sort().map((file) => {
    const sql = fs.readFileSync(path.join(/* turbopackIgnore: true */ folder, file), 'utf8');
    return { name: path.dirname(file), sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

export async function createHistory(client: pg.Client): Promise<void> {
  await client.query(CREATE_HISTORY);
}

export async function readHistory(client: pg.Client): Promise<HistoryEntry[]> {
  const { rows } = await client.query<HistoryEntry>(
    `SELECT migration_name AS name, checksum, finished_at IS NOT NULL AS finished
     FROM _prisma_migrations WHERE rolled_back_at IS NULL ORDER BY migration_name`,
  );
  return rows;
}

export function checkHistory(history: HistoryEntry[], migrations: Migration[]): void {
  for (const { name, checksum, finished } of history) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) throw new Failure(`The database has migration ${name}, which this version of Brewski does not know.`);
    if (!finished) throw new Failure(`Migration ${name} was started on this database and never finished.`);
    if (known.checksum !== checksum) throw new Failure(`Migration ${name} was edited after it was applied.`);
  }
}

/** Call it in a transaction. */
export async function applyMigration(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  try {
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksum, name],
    );
  } catch (error) {
    // Closing the connection rolls it back.
    throw new Failure(`Migration ${name} failed and was undone: ${messageOf(error)}.`, { cause: error });
  }
}

/** Applies the migrations that a database lacks and returns their names. Calls made together run one after another. */
export function migrate(url: string, folder = migrationsFolder()): Promise<string[]> {
  const migrations = readMigrations(folder);
  return withConnection(url, async (client) => {
    await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await createHistory(client);
    const history = await readHistory(client);
    checkHistory(history, migrations);
    const pending = migrations.filter(({ name }) => !history.some((entry) => entry.name === name));
    for (const migration of pending) {
      await client.query('BEGIN');
      await applyMigration(client, migration);
      await client.query('COMMIT');
    }
    return pending.map(({ name }) => name);
  });
}
