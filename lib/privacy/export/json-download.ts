import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { log } from '#lib/core/log.ts';
import { slugify } from '#lib/core/text.ts';
import type { ExportSpec, TableExport } from './export-spec.ts';

const BATCH_SIZE = 2000;

// These stay out of a table that is exported whole. An image's hash is only its name.
const WITHHELD = /secret|sealed|(?<!image)hash(es)?$|^searchText$|^idempotencyKey$/i;

interface Column {
  name: string;
  type: string;
  /** Its place in the primary key, if it has one. */
  keyPosition: number | null;
}

function columnsOf(table: string): Promise<Column[]> {
  return db().$queryRaw<Column[]>`
    SELECT attname::text AS name, atttypid::regtype::text AS type, array_position(conkey, attnum) AS "keyPosition"
    FROM pg_attribute JOIN pg_constraint ON conrelid = attrelid AND contype = 'p'
    WHERE attrelid = quote_ident(${table})::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;
}

function valueOf({ name, type }: Column): string {
  if (type === 'bytea') return `replace(encode("${name}", 'base64'), E'\\n', '')`;
  if (type === 'timestamp with time zone')
    return `to_char("${name}" AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  return `"${name}"`;
}

/**
 * Yields a table's rows as JSON, a batch at a time in the order of its key, and holds no connection in between. All of
 * the SQL's text comes from the spec and the database's catalogue.
 */
async function* rowsOf(table: string, spec: TableExport, ownerId: string): AsyncGenerator<string> {
  const { where, only, omit = [], batchSize = BATCH_SIZE } = spec;
  const columns = await columnsOf(table);
  const values = columns
    .filter(({ name }) => (only ? only.includes(name) : !WITHHELD.test(name) && !omit.includes(name)))
    .map((column) => `${valueOf(column)} AS "${column.name}"`);
  const key = columns
    .filter(({ keyPosition }) => keyPosition)
    .sort((a, b) => Number(a.keyPosition) - Number(b.keyPosition))
    .map(({ name }) => `"${name}"`)
    .join();
  const afterLast = `AND (${key}) > (SELECT ${key} FROM json_populate_record(NULL::"${table}", $2::json))`;
  for (let last: string | undefined; ;) {
    const rows = await db().$queryRawUnsafe<{ _json: string; _key: string }[]>(
      `SELECT (SELECT to_json(r) FROM (SELECT ${values.join()}) r)::text AS _json,
        (SELECT to_json(k) FROM (SELECT ${key}) k)::text AS _key
      FROM "${table}" WHERE (${where.replaceAll('$1', '$$1::uuid')}) ${last ? afterLast : ''}
      ORDER BY ${key} LIMIT ${batchSize}`,
      ...(last ? [ownerId, last] : [ownerId]),
    );
    if (rows.length > 0) yield `${last ? ',' : ''}\n${rows.map((row) => row._json).join(',\n')}`;
    if (rows.length < batchSize) return;
    last = rows.at(-1)?._key;
  }
}

async function* partsOf({ tables, leftOut }: ExportSpec, ownerId: string): AsyncGenerator<string> {
  yield `{"exportedAt":"${now().toISOString()}",\n"leftOut":${JSON.stringify(leftOut)},\n"tables":{`;
  for (const [index, [table, spec]] of Object.entries<TableExport>(tables).entries()) {
    yield `${index > 0 ? ',' : ''}\n"${table}":[`;
    yield* rowsOf(table, spec, ownerId);
    yield ']';
  }
  yield '}}\n';
}

/** Streams the export, reading each batch only when the client is ready for it. One that is cut short is not valid JSON. */
export function jsonDownload(spec: ExportSpec, ownerId: string, name: string): Response {
  const parts = partsOf(spec, ownerId);
  const body = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const { done, value } = await parts.next().catch((err: unknown) => {
        log.error({ err }, 'export cut short');
        throw err;
      });
      if (done) stream.close();
      else stream.enqueue(Buffer.from(value));
    },
  });
  const headers = {
    'Content-Type': 'application/json; charset=utf-8',
    'Content-Disposition': `attachment; filename="${slugify(name)}-${now().toISOString().slice(0, 10)}.json"`,
  };
  return new Response(body, { headers });
}
