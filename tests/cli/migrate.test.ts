import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { withConnection } from '#lib/core/database/connection.ts';
import { migrate } from '#lib/core/database/migrate.ts';
import { removeFolder } from '#cli/system/files.ts';
import { createEmptyDatabase } from '#tests/support/database.ts';

let url: string;
let folder: string;

function write(name: string, sql: string) {
  fs.mkdirSync(path.join(folder, name), { recursive: true });
  fs.writeFileSync(path.join(folder, name, 'migration.sql'), sql);
}

const rowsOf = async (sql: string) => (await withConnection(url, (client) => client.query(sql))).rows;

beforeEach(async () => {
  const database = await createEmptyDatabase();
  url = database.url;
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'brewski-migrations-'));
  write('1_kegs', 'CREATE TABLE kegs (litres integer)');
  write('2_first_keg', 'INSERT INTO kegs VALUES (30)');
  return async () => {
    removeFolder(folder);
    await database.drop();
  };
});

test('applies migrations in order, and only those that are new', async () => {
  expect(await migrate(url, folder)).toEqual(['1_kegs', '2_first_keg']);
  write('3_second_keg', 'INSERT INTO kegs VALUES (50)');
  expect(await migrate(url, folder)).toEqual(['3_second_keg']);
  expect(await migrate(url, folder)).toEqual([]);
});

test('concurrent runs apply each migration once', async () => {
  const runs = await Promise.all(Array.from({ length: 5 }, () => migrate(url, folder)));
  expect(runs.flat()).toEqual(['1_kegs', '2_first_keg']);
  expect(await rowsOf('SELECT * FROM kegs')).toEqual([{ litres: 30 }]);
});

test('refuses a migration that was edited after it was applied', async () => {
  await migrate(url, folder);
  write('1_kegs', 'CREATE TABLE kegs (gallons integer)');
  await expect(migrate(url, folder)).rejects.toThrow('Migration 1_kegs was edited');
});

test('refuses a database from a newer version, and changes nothing', async () => {
  await migrate(url, folder);
  removeFolder(path.join(folder, '2_first_keg'));
  write('3_no_kegs', 'DELETE FROM kegs');
  await expect(migrate(url, folder)).rejects.toThrow('2_first_keg, which this version of Brewski does not know');
  expect(await rowsOf('SELECT * FROM kegs')).toHaveLength(1);
});

test('a failed migration leaves nothing behind, and runs once it is mended', async () => {
  write('3_casks', 'CREATE TABLE casks (); SELECT 1 / 0');
  await expect(migrate(url, folder)).rejects.toThrow('Migration 3_casks failed and was undone: division by zero');
  write('3_casks', 'CREATE TABLE casks ()');
  expect(await migrate(url, folder)).toEqual(['3_casks']);
});

test('the product’s migrations apply for a user who may not add the search’s extension', async () => {
  const limited = new URL(url);
  limited.username = `limited_${limited.pathname.slice(1)}`;
  await rowsOf(`CREATE ROLE ${limited.username} LOGIN PASSWORD '${limited.password}'`);
  await rowsOf(`GRANT CREATE ON SCHEMA public TO ${limited.username}`);
  await migrate(limited.href);
  expect(await rowsOf(`SELECT FROM pg_extension WHERE extname = 'pg_trgm'`)).toEqual([]);
  expect(await rowsOf('SELECT count(*)::int FROM "StyleTally"')).toEqual([{ count: 0 }]);
});
