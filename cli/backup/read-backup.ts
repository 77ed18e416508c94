import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { errorCode, Failure } from '#lib/core/errors.ts';
import { backupHeader, type BackupHeader, checksumLine, END_OF_ROWS, FORMAT, FORMAT_VERSION } from './format.ts';

export interface BackupReader {
  header: BackupHeader;
  /** The next table's rows, or after the last table, the jobs. */
  rows(): AsyncGenerator<Buffer>;
  /** Throws unless the file ends here, with the checksum of what was read. */
  finish(): Promise<void>;
}

const NEWLINE = 0x0a;

const damaged = (file: string): Failure => new Failure(`${file} is damaged, or is not a Brewski backup.`);

async function* linesOf(file: string): AsyncGenerator<Buffer, void> {
  let begun: Buffer[] = [];
  try {
    for await (const chunk of pipeline(fs.createReadStream(file), createGunzip(), () => {}) as AsyncIterable<Buffer>) {
      let start = 0;
      for (let end = chunk.indexOf(NEWLINE); end !== -1; end = chunk.indexOf(NEWLINE, start)) {
        yield Buffer.concat([...begun, chunk.subarray(start, end + 1)]);
        begun = [];
        start = end + 1;
      }
      if (start < chunk.length) begun.push(chunk.subarray(start));
    }
  } catch (error) {
    const code = errorCode(error);
    if (code === 'ENOENT') throw new Failure(`There is no file ${file}.`);
    throw code?.startsWith('Z_') ? damaged(file) : new Failure(`${file} cannot be read (${code}).`);
  }
  if (begun.length > 0) throw damaged(file);
}

function parseHeader(file: string, line: Buffer): BackupHeader {
  let fields: { format?: unknown; version?: unknown } | null;
  try {
    fields = JSON.parse(line.toString());
  } catch {
    throw damaged(file);
  }
  if (fields?.format === FORMAT && Number(fields.version) > FORMAT_VERSION) {
    throw new Failure(`${file} was made by a newer version of Brewski. Upgrade, then restore it.`);
  }
  const header = backupHeader.safeParse(fields);
  if (!header.success) throw damaged(file);
  return header.data;
}

/** Reads a backup from its start, a line at a time, so that its size does not matter. */
export async function readBackup<T>(file: string, work: (reader: BackupReader) => Promise<T>): Promise<T> {
  const lines = linesOf(file);
  const hash = createHash('sha256');

  async function nextLine(): Promise<Buffer> {
    const { value } = await lines.next();
    if (!value) throw damaged(file);
    hash.update(value);
    return value;
  }

  try {
    return await work({
      header: parseHeader(file, await nextLine()),
      async *rows() {
        for (let line = await nextLine(); !line.equals(END_OF_ROWS); line = await nextLine()) yield line;
      },
      async finish() {
        const expected = checksumLine(hash.copy().digest('hex'));
        if (!expected.equals(await nextLine()) || !(await lines.next()).done) throw damaged(file);
      },
    });
  } finally {
    await lines.return();
  }
}

export function readHeader(file: string): Promise<BackupHeader> {
  return readBackup(file, async ({ header }) => header);
}

/** Reads all of a backup, and throws if it is not whole. */
export function verifyBackup(file: string): Promise<BackupHeader> {
  return readBackup(file, async ({ header, rows, finish }) => {
    for (let section = 0; section <= header.tables.length; section++) {
      const unread = rows();
      while (!(await unread.next()).done);
    }
    await finish();
    return header;
  });
}
