import { TZDate } from '@date-fns/tz';
import { stringify } from 'csv-stringify/sync';
import { log } from '#lib/core/log.ts';
import { slugify } from '#lib/core/text.ts';
import { guardFormula } from './formula-guard.ts';

/** Text is guarded against formulas. Numbers and amounts are not, so a negative one stays a number. */
export type CsvValue = string | number | { minor: number } | null | undefined;

/** Each key is a heading, and the columns are written in the order of the keys. */
export type CsvColumns<Row> = Record<string, (row: Row) => CsvValue>;

interface CsvExport<Row> {
  /** These parts are joined to make the file's name. */
  name: (string | undefined)[];
  columns: CsvColumns<Row>;
  /** Fetches up to `take` rows that come after `last`. */
  fetchRows(last: Row | undefined, take: number): Promise<Row[]>;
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

/** Streams a CSV download, fetching each batch of rows only when the client is ready for it. */
export async function csvReply<Row>({ name, columns, fetchRows }: CsvExport<Row>): Promise<Response> {
  const cells = Object.values(columns);
  // The first batch is fetched before the reply starts, so that a failure still gets an error status.
  let batch: Row[] | undefined = await fetchRows(undefined, BATCH_SIZE);
  let last: Row | undefined;
  const body = new ReadableStream<Uint8Array>({
    start: (stream) => stream.enqueue(encode([Object.keys(columns)], { bom: true })),
    async pull(stream) {
      const rows =
        batch ??
        (await fetchRows(last, BATCH_SIZE).catch((err: unknown) => {
          log.error({ err }, 'export cut short');
          throw err;
        }));
      [batch, last] = [undefined, rows.at(-1)];
      if (last)
        stream.enqueue(
          encode(
            rows.map((row) => cells.map((cell) => cell(row))),
            { bom: false },
          ),
        );
      if (rows.length < BATCH_SIZE) stream.close();
    },
  });
  const headers = {
    'Content-Type': 'text/csv; charset=utf-8',
    'Content-Disposition': `attachment; filename="${slugify(name.join(' '))}.csv"`,
  };
  return new Response(body, { headers });
}
