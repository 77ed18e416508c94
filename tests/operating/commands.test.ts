import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createClient } from '#lib/api/client.ts';
import { readConfig } from '#lib/core/config.ts';
import { startWarnings } from '#lib/server/warnings.ts';
import { createInstance } from '#tests/support/launch.ts';

const REAL = { APP_URL: 'https://beer.example' };
const PASSWORD = 'a long operator password';
let site, running;

async function brewski(args: string[], { settings = REAL, input = undefined } = {}) {
  const command = site.spawn(settings, args, input);
  return { code: await command.exited, output: command.output() };
}

const refusal = (text: string, code = 1) => ({ code, output: expect.stringContaining(text) });
const client = (headers = {}) =>
  createClient({ baseUrl: `${site.url}/api`, headers: { connection: 'close', ...headers } });

async function teamsOf(email: string, password: string) {
  const { accessToken } = await client().logIn({ email, password });
  return (await client({ Authorization: `Bearer ${accessToken}` }).getMe({})).teams;
}

beforeAll(async () => {
  site = await createInstance();
});
afterAll(() => site.discard());

test.each([
  [['--help'], 0, 'restore FILE'],
  [['create-admin', '--help'], 0, '--password-stdin'],
  [['brew'], 2, 'There is no command "brew"'],
  [['restore', 'a', '--froce'], 2, "Unknown option '--froce'"],
  [['backup'], 2, 'Name one file'],
  [['backup', 'a'], 1, 'There is no database in'],
  [['worker'], 1, 'A worker needs DATABASE_URL'],
])('brewski %j ends with %i and says "%s"', async (args, code, text) => {
  expect(await brewski(args)).toEqual(refusal(text, code));
});

describe('a real deployment on the embedded database', { timeout: 180_000 }, () => {
  test('create-admin makes the first operator before the first start, and shows a new password once', async () => {
    const { code, output } = await brewski(['create-admin', '--email', ' Olu@Beer.example', '--name', 'Olu']);
    expect(code).toBe(0);
    expect(site.postgresPid()).toBeUndefined();

    running = await site.start(REAL);
    const teams = await teamsOf('olu@beer.example', /this once: (\S+)/.exec(output)[1]);
    expect(teams).toMatchObject([{ role: 'owner', teamRole: 'su' }]);
    expect(running.output()).toMatch(/Warning: Payments are off: set STRIPE_SECRET_KEY[^]*Warning: Mail is off/);
  });

  test('while it runs, create-admin promotes an account only by shutting out whoever registered it', async () => {
    const email = 'second@beer.example';
    const { accessToken } = await client().register({ email, name: 'Early Bird', password: 'got here first' });
    const args = ['create-admin', '--email', email, '--password-stdin'];
    expect(await brewski(args, { input: PASSWORD })).toEqual(refusal('Add --reset'));

    const { code, output } = await brewski([...args, '--reset'], { input: `${PASSWORD}\n` });
    expect(code).toBe(0);
    expect(output).not.toContain(PASSWORD);
    expect(await teamsOf(email, PASSWORD)).toMatchObject([{ slug: 'platform', role: 'owner' }]);
    await expect(client({ Authorization: `Bearer ${accessToken}` }).getMe({})).rejects.toMatchObject({ status: 401 });
  });

  test('a backup taken while it runs is restored once it has stopped, and only by force', async () => {
    expect(await brewski(['backup', 'nightly.backup'])).toEqual(refusal(path.join(site.dataDir, 'app-secret'), 0));
    const late = { email: 'late@beer.example', name: 'Late', password: PASSWORD };
    await client().register(late);
    expect(await brewski(['restore', 'nightly.backup', '--force'])).toEqual(refusal('Brewski is running'));

    await running.stop();
    expect(await brewski(['restore', 'nightly.backup'], { settings: {} })).toEqual(refusal('Set APP_URL'));
    expect(await brewski(['backup', 'stopped.backup'])).toMatchObject({ code: 0 });
    expect(fs.statSync(path.join(site.dataDir, 'stopped.backup')).size).toBeGreaterThan(0);
    expect(await brewski(['restore', 'nightly.backup', '--force'])).toEqual(refusal('Restored the backup', 0));

    await site.start(REAL);
    expect(await teamsOf('second@beer.example', PASSWORD)).toHaveLength(1);
    await expect(client().logIn(late)).rejects.toMatchObject({ status: 401 });
  });
});

test('a real deployment is warned about each setting that it lacks, and about nothing else', () => {
  const whole = {
    ...REAL,
    STRIPE_SECRET_KEY: 'sk_live_x',
    STRIPE_PUBLISHABLE_KEY: 'pk_live_x',
    STRIPE_WEBHOOK_SECRET: 'whsec_a',
    STRIPE_CONNECT_WEBHOOK_SECRET: 'whsec_b',
    SMTP_URL: 'smtp://127.0.0.1',
    OPENAI_API_KEY: 'key',
    TRUST_PROXY: '1',
  };
  const warnings = (settings) => startWarnings(readConfig(settings), settings);
  expect([...warnings(whole), ...warnings({})]).toEqual([]);
  for (const name of Object.keys(whole).filter((name) => !/APP_URL|PUBLISHABLE/.test(name))) {
    expect(warnings({ ...whole, [name]: '' })).toEqual([expect.stringContaining(name)]);
  }
});
