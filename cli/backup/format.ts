/*
 * A backup is gzipped text: a line of JSON that describes the rest; each table's rows in COPY's text format, and then
 * the jobs', each ended by a line of `\.`; and a line with the SHA-256 of everything before it.
 */
import { z } from 'zod';

export const FORMAT = 'brewski-backup';
export const FORMAT_VERSION = 1;

/** No row can be this line, because COPY doubles a backslash in data. */
export const END_OF_ROWS = Buffer.from('\\.\n');

export const checksumLine = (hex: string): Buffer => Buffer.from(`sha256 ${hex}\n`);

export const backupHeader = z.object({
  format: z.literal(FORMAT),
  version: z.literal(FORMAT_VERSION),
  createdAt: z.iso.datetime(),
  mode: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  /** Those that have been used, with the last value that each gave. */
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type BackupHeader = z.output<typeof backupHeader>;
export type Table = BackupHeader['tables'][number];
