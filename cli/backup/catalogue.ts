import pg from 'pg';
import type { BackupHeader, Table } from './format.ts';

/** Values are written and read alike on any server, and nothing is cut short or silently hidden. */
export const SESSION_SETTINGS = `
  SET DateStyle = ISO; SET IntervalStyle = postgres; SET TimeZone = UTC; SET extra_float_digits = 3;
  SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET row_security = off`;

/** For a row of `catalogue`: it is not part of an extension, which a host may have put in the same schema. */
const isOurs = (catalogue: string): string =>
  `NOT EXISTS (SELECT FROM pg_depend WHERE classid = '${catalogue}'::regclass AND objid = ${catalogue}.oid AND deptype = 'e')`;

const SCHEMA = 'to_regnamespace(quote_ident(current_schema()))';

export const quote = pg.escapeIdentifier;

export const withColumns = ({ name, columns }: Table): string => `${quote(name)} (${columns.map(quote).join(', ')})`;

/** Every table that holds data, with the columns that can be written. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, ARRAY(
      SELECT attname::text FROM pg_attribute
      WHERE attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
    ) AS columns
    FROM pg_class
    WHERE relnamespace = ${SCHEMA} AND relkind = 'r' AND relname <> '_prisma_migrations' AND ${isOurs('pg_class')}
    ORDER BY relname`);
  return rows;
}

export async function listSequences(client: pg.Client): Promise<BackupHeader['sequences']> {
  const { rows } = await client.query<BackupHeader['sequences'][number]>(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY sequencename`);
  return rows;
}

/** Drops all that migrations make. One by one, because only the schema's owner could drop the schema. */
export async function dropEverything(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ statement: string }>(`
    SELECT format('DROP %s IF EXISTS %s CASCADE', kind, name) AS statement FROM (
      SELECT CASE relkind WHEN 'r' THEN 1 ELSE 2 END AS turn, oid::regclass::text AS name,
        CASE relkind WHEN 'r' THEN 'TABLE' WHEN 'v' THEN 'VIEW' ELSE 'SEQUENCE' END AS kind
      FROM pg_class WHERE relnamespace = ${SCHEMA} AND relkind IN ('r', 'v', 'S') AND ${isOurs('pg_class')}
      UNION ALL SELECT 3, oid::regprocedure::text, 'ROUTINE' FROM pg_proc
      WHERE pronamespace = ${SCHEMA} AND ${isOurs('pg_proc')}
      UNION ALL SELECT 4, oid::regtype::text, 'TYPE' FROM pg_type
      WHERE typnamespace = ${SCHEMA} AND typtype IN ('e', 'd') AND ${isOurs('pg_type')}
    ) AS objects ORDER BY turn`);
  for (const { statement } of rows) await client.query(statement);
}

/**
 * Lets rows be loaded in any order, by the tables' owner and not only by a superuser: foreign keys are dropped, and
 * triggers such as the ledger's are switched off. Putting the keys back checks every row.
 */
export async function withoutGuards(client: pg.Client, tables: Table[], load: () => Promise<void>): Promise<void> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE connamespace = ${SCHEMA} AND (contype = 'f' OR NOT convalidated)`);
  const triggers = (action: string): string[] =>
    tables.map(({ name }) => `ALTER TABLE ${quote(name)} ${action} TRIGGER USER`);
  await client.query([...keys.map((key) => key.drop), ...triggers('DISABLE')].join(';'));
  await load();
  await client.query([...keys.map((key) => key.add), ...triggers('ENABLE')].join(';'));
}
