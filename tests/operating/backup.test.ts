import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { listTables } from '#cli/backup/catalogue.ts';
import { verifyBackup } from '#cli/backup/read-backup.ts';
import { restoreBackup } from '#cli/backup/restore-backup.ts';
import { writeBackup } from '#cli/backup/write-backup.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { readMigrations } from '#lib/core/database/migrate.ts';
import { testApp } from '#tests/support/app.ts';
import { createEmptyDatabase } from '#tests/support/database.ts';
import { newUser } from '#tests/support/people.ts';
import { plainPhoto } from '#tests/support/photo.ts';
import { paidOrder } from '#tests/support/trade.ts';

const app = testApp();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'brewski-backups-'));
const file = path.join(folder, 'shop.backup');
const migrations = readMigrations();
let original, target;

const run = (url: string, sql: string) => withConnection(url, (client) => client.query(sql));
const restore = (options = {}, from = file) => restoreBackup(target.url, from, { migrations, ...options });
const migration = (sql: string) => ({ name: '29990101000000_later', sql, checksum: 'later' });

/** Every row, sequence, constraint, trigger and job. */
function contentsOf(url: string) {
  return withConnection(url, async (client) => {
    const queries = [
      ...(await listTables(client)).map(({ name }) => `TABLE "${name}"`),
      `SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = 'public'`,
      `SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace`,
      'SELECT tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal',
      `SELECT task_identifier, payload, j.run_at, j.key, j.attempts, j.last_error
       FROM graphile_worker.jobs j JOIN graphile_worker._private_jobs USING (id)`,
    ];
    const contents = {};
    for (const sql of queries) contents[sql] = (await client.query(`SELECT t::text FROM (${sql}) t ORDER BY 1`)).rows;
    return contents;
  });
}

/** An empty database, reached as its owner and not as a superuser. */
async function ownedDatabase() {
  const database = await createEmptyDatabase();
  const url = new URL(database.url);
  url.username = url.password = `owner_${randomBytes(6).toString('hex')}`;
  await run(database.url, `CREATE ROLE ${url.username} LOGIN PASSWORD '${url.password}'`);
  await run(database.url, `ALTER DATABASE ${database.name} OWNER TO ${url.username}`);
  return { url: url.href, drop: database.drop };
}

function tampered(change: (text: string) => string) {
  const copy = path.join(folder, 'tampered.backup');
  fs.writeFileSync(copy, gzipSync(change(gunzipSync(fs.readFileSync(file)).toString())));
  return copy;
}

beforeAll(async () => {
  await db().deployment.create({ data: { mode: 'demo' } });
  const { brewery, variant } = await paidOrder(app);
  const { beerId } = await db().variant.findUniqueOrThrow({ where: { id: variant.id } });
  await brewery.api.uploadBeerPhoto({ beerId, image: await plainPhoto() });
  await db().beer.update({ where: { id: beerId }, data: { tastingNotes: 'Tab\there\r\n\\.\n\\N \u2028 🍺 "ŵ"' } });
  await db().image.create({ data: { hash: 'large', bytes: randomBytes(300_000) } });
  await app.control('webhooks', { mode: 'drop' });
  await app.control('webhooks/flush');
  await db().$executeRaw`UPDATE graphile_worker._private_jobs SET attempts = 2, last_error = 'Stripe was down'`;
  await writeBackup(config().databaseUrl, file);
  original = await contentsOf(config().databaseUrl);
  target = await ownedDatabase();
});

afterAll(async () => {
  fs.rmSync(folder, { recursive: true });
  await target.drop();
});

test('a backup is one file, which only its owner can read', () => {
  expect(fs.readdirSync(folder)).toEqual(['shop.backup']);
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
});

test('a restore brings back every row, image, sequence and waiting job, and the ledger is append-only again', async () => {
  expect(await restore()).toEqual([]);
  expect(await contentsOf(target.url)).toEqual(original);
  expect(original['TABLE "Image"']).toHaveLength(2);
  expect(JSON.stringify(original)).toMatch(/settle-order.*Stripe was down/);
  await expect(run(target.url, 'DELETE FROM "LedgerEntry"')).rejects.toThrow('append-only');
});

test('it replaces a database that is in use only when forced', async () => {
  await run(target.url, `UPDATE "User" SET name = 'Changed'; SELECT graphile_worker.add_job('later')`);
  await expect(restore()).rejects.toThrow('Add --force');
  await restore({ force: true });
  expect(await contentsOf(target.url)).toEqual(original);
});

test('a restore that fails at its last step changes nothing', async () => {
  await run(target.url, `UPDATE "User" SET name = 'Changed'`);
  const before = await contentsOf(target.url);
  const failing = { force: true, migrations: [...migrations, migration('SELECT 1 / 0')] };
  await expect(restore(failing)).rejects.toThrow('nothing was changed');
  const edited = tampered((text) => text.replace('Bo Brewer', 'Jo Brewer'));
  await expect(restore({ force: true }, edited)).rejects.toThrow('is damaged');
  expect(await contentsOf(target.url)).toEqual(before);
});

test('an older backup is taken through the migrations that came since', async () => {
  const later = migration(
    `ALTER TABLE "User" RENAME name TO "fullName"; UPDATE "User" SET "fullName" = upper("fullName")`,
  );
  expect(await restore({ force: true, migrations: [...migrations, later] })).toEqual([later.name]);
  expect((await run(target.url, 'SELECT "fullName" FROM "User"')).rows).toContainEqual({ fullName: 'BO BREWER' });
});

test('a backup from a newer version is refused', async () => {
  await expect(restore({ force: true, migrations: migrations.slice(0, -1) })).rejects.toThrow('newer version');
  const newer = tampered((text) => text.replace('"version":1', '"version":2'));
  await expect(verifyBackup(newer)).rejects.toThrow('newer version');
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, -100)],
  ['empty', () => ''],
  ['not gzipped', () => 'name,style\n'],
  ['some other gzipped file', () => gzipSync('{"name":"style"}\n')],
  ['missing its last line', (bytes) => gzipSync(gunzipSync(bytes).subarray(0, -72))],
  ['two backups joined', (bytes) => Buffer.concat([bytes, bytes])],
])('a file that is %s is refused', async (_, damage) => {
  const copy = path.join(folder, 'damaged.backup');
  fs.writeFileSync(copy, damage(fs.readFileSync(file)));
  await expect(verifyBackup(copy)).rejects.toThrow('is damaged, or is not a Brewski backup');
});

test('another program’s database is refused, even by force', async () => {
  const other = await createEmptyDatabase();
  onTestFinished(other.drop);
  await run(other.url, 'CREATE TABLE recipes (name text)');
  await expect(restoreBackup(other.url, file, { migrations, force: true })).rejects.toThrow('not Brewski’s');
});

test('a backup replaces an earlier one and no other file, and a failed one leaves the earlier one', async () => {
  const notes = path.join(folder, 'notes.txt');
  fs.writeFileSync(notes, 'Mash at 66');
  await expect(writeBackup(config().databaseUrl, notes)).rejects.toThrow('is not a backup');

  const hash = () => createHash('sha256').update(fs.readFileSync(file)).digest('hex');
  const before = hash();
  await expect(writeBackup(config().databaseUrl, file, AbortSignal.abort())).rejects.toThrow('No backup was written');
  expect(hash()).toBe(before);
  expect(fs.globSync('*.partial', { cwd: folder })).toEqual([]);
});

test('a backup taken while people sign up is of one moment', async () => {
  let writing = true;
  const signUps = Array.from({ length: 3 }, async () => {
    while (writing) await newUser(app);
  });
  // Sessions are copied before users, so without one snapshot a new user would come back with no session.
  await writeBackup(config().databaseUrl, file).finally(() => (writing = false));
  await Promise.all(signUps);
  await restore({ force: true });
  const orphans = await run(
    target.url,
    'SELECT FROM "User" u WHERE NOT EXISTS (SELECT FROM "Session" WHERE "userId" = u.id)',
  );
  expect(orphans.rowCount).toBe(0);
});
