import { TZDate } from '@date-fns/tz';
import { stringify } from 'csv-stringify/sync';
import { downloadReply, type Chunks, type NameParts } from '#lib/core/download-reply.ts';
import { guardFormula } from './formula-guard.ts';

/** Text is guarded against formulas. Numbers and amounts are not, so a negative one stays a number. */
export type CsvValue = string | number | { minor: number } | null | undefined;

/** Each key is a heading, and the columns are written in the order of the keys. */
export type CsvColumns<Row> = Record<string, (row: Row) => CsvValue>;

/** Fetches up to `take` rows that come after `last`. */
type FetchRows<Row> = (last: Row | undefined, take: number) => Promise<Row[]>;

interface CsvExport<Row> {
  name: NameParts;
  columns: CsvColumns<Row>;
  fetchRows: FetchRows<Row>;
}

const BATCH_SIZE = 1000;

export const pounds = (minor: number): CsvValue => ({ minor });

/** Writes a time as "2026-12-18 14:05", which Excel understands in any locale. */
export function localTime(moment: Date | null, timeZone: string): CsvValue {
  return moment && new TZDate(moment, timeZone).toISOString().slice(0, 16).replace('T', ' ');
}

function textOf(value: CsvValue): string {
  if (typeof value === 'string') return guardFormula(value);
  return typeof value === 'object' && value ? (value.minor / 100).toFixed(2) : String(value ?? '');
}

function encode(rows: CsvValue[][], { bom }: { bom: boolean }): Uint8Array {
  const text = rows.map((row) => row.map(textOf));
  // Semicolons and tabs are quoted too, since some locales split on them.
  return Buffer.from(stringify(text, { bom, record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ }));
}

/** Reads rows a batch at a time, fetching each batch only when the last has been used. */
export async function* inBatches<Row>(fetchRows: FetchRows<Row>, size: number = BATCH_SIZE): AsyncGenerator<Row[]> {
  let last: Row | undefined;
  for (;;) {
    const rows = await fetchRows(last, size);
    yield rows;
    if (rows.length < size) return;
    last = rows.at(-1);
  }
}

/** Writes a CSV with a chunk for each batch of rows. There must be at least one batch, which may be empty. */
export async function* csvChunks<Row>(
  columns: CsvColumns<Row>,
  batches: AsyncIterable<Row[]> | Row[][],
  { bom = true }: { bom?: boolean } = {},
): Chunks {
  const cells = Object.values(columns);
  let isFirst = true;
  for await (const batch of batches) {
    const rows = batch.map((row) => cells.map((cell) => cell(row)));
    if (isFirst) yield encode([Object.keys(columns), ...rows], { bom });
    else if (rows.length > 0) yield encode(rows, { bom: false });
    isFirst = false;
  }
}

/** Streams a CSV download. */
export function csvReply<Row>({ name, columns, fetchRows }: CsvExport<Row>): Promise<Response> {
  return downloadReply(name, 'csv', csvChunks(columns, inBatches(fetchRows)));
}
