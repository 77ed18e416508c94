import { expect, onTestFinished, test } from 'vitest';
import { withConnection } from '#lib/core/database/connection.ts';
import { sqlToMatchSchema } from '#scripts/schema/schema-diff.ts';
import { createTestDatabase } from '#tests/support/database.ts';

async function migratedDatabase() {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  return database.url;
}

test('the migrations build exactly what the Prisma schema describes', async () => {
  expect(await sqlToMatchSchema(await migratedDatabase())).toBeNull();
});

test('a table that the schema lacks shows as drift', async () => {
  const url = await migratedDatabase();
  await withConnection(url, (client) => client.query('CREATE TABLE stray (id integer PRIMARY KEY)'));
  expect(await sqlToMatchSchema(url)).toContain('DROP TABLE "stray"');
});
