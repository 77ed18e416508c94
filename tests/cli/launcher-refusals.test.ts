import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { tryLock } from '#cli/system/lock.ts';
import { createTestDatabase } from '#tests/support/database.ts';
import { createInstance, type Instance } from '#tests/support/launch.ts';

let instance: Instance;

beforeEach(async () => {
  instance = await createInstance();
  return instance.discard;
});

/** The one line that a refused start prints. */
async function refusal(settings: Record<string, string> = {}) {
  const launcher = instance.spawn(settings);
  expect(await launcher.exited).toBe(1);
  expect(launcher.output()).toMatch(/^.+\n$/);
  expect(fs.existsSync(path.join(instance.dataDir, 'postgres'))).toBe(false);
  return launcher.output();
}

async function takenPort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return String((server.address() as net.AddressInfo).port);
}

test('a bad setting', async () => {
  expect(await refusal({ PORT: 'eighty' })).toContain('PORT must be a port number');
});

test('a bad setting in .env, unless the environment overrides it', async () => {
  fs.writeFileSync(path.join(instance.dataDir, '.env'), 'PORT=eighty\nLOG_LEVEL=loud\n');
  expect(await refusal()).toContain('LOG_LEVEL must be');
});

test.each(['PORT', 'SANDBOX_PORT'])('a taken %s', async (setting) => {
  const port = await takenPort();
  expect(await refusal({ [setting]: port })).toBe(`Port ${port} is already in use. Set ${setting} to a free port.\n`);
});

test('a DATABASE_URL that does not work, without repeating its password', async () => {
  const database = await createTestDatabase();
  await database.drop();
  const line = await refusal({ DATABASE_URL: database.url });
  expect(line).toContain('Cannot connect to DATABASE_URL');
  expect(line).not.toContain(new URL(database.url).password);
});

test('a DATA_DIR that another process is using', async () => {
  tryLock(path.join(instance.dataDir, 'lock'));
  expect(await refusal()).toContain(`is in use by another Brewski (process ${process.pid})`);
});

test('a DATA_DIR that is a file', async () => {
  const file = path.join(instance.dataDir, 'file');
  fs.writeFileSync(file, '');
  expect(await refusal({ DATA_DIR: file })).toContain('DATA_DIR must be a folder');
});
