import fs from 'node:fs';
import path from 'node:path';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import type { SchemaContainer } from '@prisma/schema-engine-wasm';
import pg from 'pg';
import { inProject } from '#cli/system/project.ts';
import { CatalogAdapter } from './catalog-adapter.ts';
import { WasmSchemaEngine } from './schema-engine.ts';

const SCHEMA_FOLDER = inProject('prisma', 'schema');

function readSchema(): SchemaContainer[] {
  return fs
    .globSync('*.prisma', { cwd: SCHEMA_FOLDER })
    .sort()
    .map((name) => ({ path: name, content: fs.readFileSync(path.join(SCHEMA_FOLDER, name), 'utf8') }));
}

/**
 * The SQL that would bring the database at `url` in line with the Prisma schema, or null when it already is.
 * The engine does not see CHECKs, triggers or partial indexes.
 */
export async function sqlToMatchSchema(url: string): Promise<string | null> {
  const files = readSchema();
  const pool = new pg.Pool({ connectionString: url });
  try {
    const engine = await WasmSchemaEngine.new(
      { datamodels: files.map((file) => [file.path, file.content]) },
      () => {},
      bindMigrationAwareSqlAdapterFactory(new CatalogAdapter(pool)),
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: SCHEMA_FOLDER },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? null : stdout;
  } finally {
    await pool.end();
  }
}
