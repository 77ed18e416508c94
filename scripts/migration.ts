// npm run migration -- <name>: writes the SQL that the migrations lack to match prisma/schema.
import fs from 'node:fs';
import path from 'node:path';
import { migrate, migrationsFolder } from '#lib/core/database/migrate.ts';
import { sqlToMatchSchema } from './schema/schema-diff.ts';
import { startThrowawayPostgres } from './schema/throwaway-postgres.ts';
import { messageOf, Failure } from '#lib/core/errors.ts';

async function missingSql(): Promise<string | null> {
  const postgres = await startThrowawayPostgres();
  try {
    await migrate(postgres.url);
    return await sqlToMatchSchema(postgres.url);
  } finally {
    await postgres.discard();
  }
}

async function writeMigration(name = ''): Promise<void> {
  if (!/^[a-z0-9][a-z0-9_-]*$/.test(name)) {
    throw new Failure('Name the migration in lower case, such as: npm run migration -- add_groups');
  }
  const sql = await missingSql();
  if (!sql) {
    console.log('The migrations already match the schema.');
    return;
  }
  const timestamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  const file = path.join(migrationsFolder(), `${timestamp}_${name}`, 'migration.sql');
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${sql.trimEnd()}\n`);
  console.log(`Wrote ${path.relative('.', file)}. Read it: nothing warns of lost data.`);
}

try {
  await writeMigration(process.argv[2]);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
