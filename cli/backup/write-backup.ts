import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { withConnection } from '#lib/core/database/connection.ts';
import { readDeployment } from '#lib/core/database/read-deployment.ts';
import { MIGRATION_LOCK, readHistory } from '#lib/core/database/migrate.ts';
import { messageOf, Failure } from '#lib/core/errors.ts';
import { listSequences, listTables, quote, SESSION_SETTINGS, withColumns } from './catalogue.ts';
import { type BackupHeader, checksumLine, END_OF_ROWS, FORMAT, FORMAT_VERSION } from './format.ts';
import { SELECT_JOBS } from './jobs.ts';
import { readHeader } from './read-backup.ts';

/** Opens the one snapshot that every table is read in. Writers carry on; only a migration waits for it. */
async function openSnapshot(client: pg.Client): Promise<BackupHeader> {
  await client.query(SESSION_SETTINGS);
  await client.query('SELECT pg_advisory_lock_shared($1)', [MIGRATION_LOCK]);
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const deployment = await readDeployment(client);
  if (!deployment) throw new Failure('There is nothing to back up: Brewski has never run on this database.');
  const tables = await listTables(client);
  await client.query(`LOCK TABLE ${tables.map(({ name }) => quote(name)).join(', ')} IN ACCESS SHARE MODE`);
  await client.query('SELECT pg_advisory_unlock_shared($1)', [MIGRATION_LOCK]);
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    createdAt: new Date().toISOString(),
    mode: deployment.mode,
    migrations: (await readHistory(client)).map(({ name, checksum }) => ({ name, checksum })),
    tables,
    sequences: await listSequences(client),
  };
}

async function* contents(client: pg.Client, header: BackupHeader): AsyncGenerator<Buffer> {
  yield Buffer.from(`${JSON.stringify(header)}\n`);
  for (const source of [...header.tables.map(withColumns), `(${SELECT_JOBS})`]) {
    yield* client.query(copyTo(`COPY ${source} TO STDOUT`));
    yield END_OF_ROWS;
  }
}

async function* withChecksum(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  yield checksumLine(hash.digest('hex'));
}

async function checkDestination(file: string): Promise<void> {
  if (!fs.existsSync(path.dirname(file))) throw new Failure(`The folder ${path.dirname(file)} does not exist.`);
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (!existing || (existing.isFile() && (existing.size === 0 || (await readHeader(file).catch(() => null))))) return;
  throw new Failure(`${file} exists and is not a backup, so it was left alone. Choose another name.`);
}

/** Writes a file that only its owner can read. It appears whole or not at all. */
export async function writeBackup(url: string, file: string, signal?: AbortSignal): Promise<BackupHeader> {
  await checkDestination(file);
  const partial = `${file}.${randomBytes(4).toString('hex')}.partial`;
  try {
    return await withConnection(url, async (client) => {
      const header = await openSnapshot(client);
      const output = fs.createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true });
      await pipeline(withChecksum(contents(client, header)), createGzip(), output, { signal });
      fs.renameSync(partial, file);
      return header;
    });
  } catch (error) {
    fs.rmSync(partial, { force: true });
    throw error instanceof Failure ? error : new Failure(`No backup was written: ${messageOf(error)}.`);
  }
}
