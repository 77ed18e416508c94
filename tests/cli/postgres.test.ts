import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { canConnect, withConnection } from '#lib/core/database/connection.ts';
import { clusterFolder } from '#cli/postgres/cluster.ts';
import { type EmbeddedPostgres, startPostgres } from '#cli/postgres/embedded.ts';
import { removeDataDir } from '#cli/postgres/home.ts';
import { findPostmaster } from '#cli/postgres/postmaster.ts';
import { makeTemporaryDataDir } from '#scripts/schema/throwaway-postgres.ts';
import { removeFolder } from '#cli/system/files.ts';

let dataDir: string;
let started: EmbeddedPostgres[];

async function start({ durable = false } = {}) {
  const postgres = await startPostgres(dataDir, { durable });
  started.push(postgres);
  return postgres;
}

const run = async ({ url }: EmbeddedPostgres, sql: string) =>
  (await withConnection(url, (client) => client.query(sql))).rows;
const addKeg = (postgres: EmbeddedPostgres) => run(postgres, 'CREATE TABLE kegs AS SELECT 30 AS litres');
const kegs = (postgres: EmbeddedPostgres) => run(postgres, 'SELECT * FROM kegs');

function pidOf({ home }: EmbeddedPostgres) {
  const postmaster = findPostmaster(clusterFolder(home));
  if (!postmaster) throw new Error('PostgreSQL is not running.');
  return postmaster.pid;
}

beforeEach(() => {
  dataDir = makeTemporaryDataDir();
  started = [];
  return async () => {
    for (const postgres of started) await postgres.stop();
    for (const postgres of started) removeFolder(postgres.home);
    removeDataDir(dataDir);
  };
});

test('in a private folder, the data is found again until the folder is deleted', async () => {
  fs.chmodSync(dataDir, 0o700);
  const first = await start();
  await addKeg(first);
  await first.stop();

  const second = await start();
  expect(await kegs(second)).toEqual([{ litres: 30 }]);
  await second.stop();

  removeFolder(dataDir);
  fs.mkdirSync(dataDir, { mode: 0o700 });
  await expect(kegs(await start())).rejects.toThrow('"kegs" does not exist');
});

test('keeps its data when the folder becomes private later', async () => {
  const before = await start();
  await addKeg(before);
  await before.stop();
  fs.chmodSync(dataDir, 0o700);
  expect(await kegs(await start())).toEqual([{ litres: 30 }]);
});

test('adopts a server that was left running, and can stop it', async () => {
  const orphan = await start();
  const pid = pidOf(orphan);
  const adopted = await start();
  expect([adopted.url, pidOf(adopted)]).toEqual([orphan.url, pid]);
  await adopted.stop();
  expect(await canConnect(orphan.url)).toBe(false);
});

test('starts despite a half-made cluster, and a pid file that names another process', async () => {
  const abandoned = path.join(dataDir, 'postgres', 'initialising-killed');
  fs.mkdirSync(abandoned, { recursive: true });
  fs.writeFileSync(path.join(abandoned, 'PG_VERSION'), '18\n');
  const first = await start();
  expect(fs.existsSync(abandoned)).toBe(false);
  await first.stop();

  fs.writeFileSync(path.join(clusterFolder(first.home), 'postmaster.pid'), `${process.pid}\n`);
  expect(await canConnect((await start()).url)).toBe(true);
});

test('comes back at the same address, with its data, when it is killed', async () => {
  const postgres = await start({ durable: true });
  expect(await run(postgres, 'SHOW fsync')).toEqual([{ fsync: 'on' }]);
  await addKeg(postgres);
  const killed = pidOf(postgres);
  process.kill(killed, 'SIGKILL');
  await expect.poll(() => kegs(postgres), { timeout: 45_000 }).toEqual([{ litres: 30 }]);
  expect(pidOf(postgres)).not.toBe(killed);
});
