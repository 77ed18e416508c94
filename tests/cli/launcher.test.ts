import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findHome } from '#cli/postgres/home.ts';
import { findProcess } from '#cli/system/processes.ts';
import { STAND_IN_STRIPE } from '#lib/core/config.ts';
import { createTestDatabase } from '#tests/support/database.ts';
import { createInstance, type Instance, type Launcher } from '#tests/support/launch.ts';
import { descendantsOf, nextServerOf } from '#tests/support/processes.ts';
import { rawRequest } from '#tests/support/raw-request.ts';

const PATIENTLY = { timeout: 30_000, interval: 10 };
const REAL = { APP_URL: 'https://beer.example' };
const NEW_USER = { email: 'landlord@new-inn.example', password: 'a long pub password', name: 'Pat' };
const DEMO_USER = { email: 'buyer@pub.example', password: 'brewski-demo' };

async function post({ url }: Instance, path: string, body: object) {
  const response = await fetch(`${url}/api${path}`, {
    method: 'POST',
    // A connection kept from before a restart would be dead.
    headers: { 'content-type': 'application/json', connection: 'close' },
    body: JSON.stringify(body),
  });
  await response.arrayBuffer();
  return response.status;
}

const logIn = (instance: Instance, { email, password }: typeof DEMO_USER) =>
  post(instance, '/auth/login', { email, password });

async function temporaryInstance() {
  const instance = await createInstance();
  onTestFinished(instance.discard);
  return instance;
}

describe('one demo, stopped and started', { timeout: 120_000 }, () => {
  let demo: Instance;
  let launcher: Launcher;

  beforeAll(async () => {
    demo = await createInstance();
    launcher = await demo.start();
    expect(await post(demo, '/auth/register', NEW_USER)).toBe(201);
  });
  afterAll(() => demo.discard());

  test('prints its address and has the demo accounts', async () => {
    expect(launcher.output()).toContain(`Brewski is ready at ${demo.url} (demo)`);
    expect(launcher.output()).not.toContain('Warning');
    expect(await logIn(demo, DEMO_USER)).toBe(200);
  });

  test.each(['localhost:3000', '127.0.0.1', '[::1]:3000', 'api.localhost'])('answers to the name %s', async (host) => {
    const { status, headers } = await rawRequest(demo.url, '/api/health', { headers: { host } });
    expect([status, headers['strict-transport-security']]).toEqual([200, undefined]);
  });

  test.each(['beer.example', 'localhost.beer.example', 'api.beer.example'])('refuses the name %s', async (host) => {
    for (const path of ['/', '/shop/card.png', '/api/health', '/api/auth/csrf', '/stand-in/pay']) {
      const reply = await rawRequest(demo.url, path, { headers: { host } });
      expect(reply, path).toMatchObject({ status: 403, json: { code: 'forbidden' } });
    }
  });

  test.each([
    '/stand-in/../v1/balance',
    '/stand-in/%2e%2E/v1/balance',
    '/stand-in/..%2fv1/balance',
    '/stand-in/..\\v1/balance',
    '//localhost/v1/balance',
  ])('%s does not reach the stand-in’s API', async (path) => {
    const headers = { authorization: `Bearer ${STAND_IN_STRIPE.secretKey}` };
    expect((await rawRequest(demo.standInUrl, '/v1/balance', { headers })).json.object).toBe('balance');
    const { status, json } = await rawRequest(demo.url, path, { headers });
    expect([[308, 404].includes(status), json]).toEqual([true, undefined]);
  });

  test('SIGTERM leaves no process, and keeps the data', async () => {
    const children = descendantsOf(launcher.pid).map(({ pid }) => pid);
    expect(children).toContain(demo.postgresPid());
    expect(await launcher.stop()).toBe(0);
    expect(children.filter(findProcess)).toEqual([]);

    launcher = await demo.start();
    expect(await logIn(demo, NEW_USER)).toBe(200);
  });

  test('after kill -9 of the launcher, the next one adopts PostgreSQL', async () => {
    const orphan = demo.postgresPid();
    await launcher.stop('SIGKILL');

    launcher = await demo.start();
    expect(demo.postgresPid()).toBe(orphan);
    expect(await logIn(demo, NEW_USER)).toBe(200);
  });

  test('what was acknowledged survives kill -9 of the launcher and PostgreSQL', async () => {
    const lastMinute = { ...NEW_USER, email: 'last-orders@new-inn.example' };
    const postgres = Number(demo.postgresPid());
    expect(await post(demo, '/auth/register', lastMinute)).toBe(201);
    const killed = launcher.stop('SIGKILL');
    process.kill(postgres, 'SIGKILL');
    await killed;

    launcher = await demo.start();
    expect(await logIn(demo, lastMinute)).toBe(200);
  });

  test('opened to other hosts, it answers to any name and warns that the operator’s password is public', async () => {
    await launcher.stop();
    launcher = await demo.start({ HOST: '127.0.0.1' });
    expect(launcher.output()).toMatch(/Warning: This is a demo, and HOST opens it.*password is public/);
    expect((await rawRequest(demo.url, '/shop', { headers: { host: 'beer.example' } })).status).toBe(200);
  });

  test('when Next is killed, the launcher says so and stops the rest', async () => {
    process.kill(nextServerOf(launcher.pid), 'SIGKILL');
    expect(await launcher.exited).toBe(1);
    expect(launcher.output()).toContain('Next was ended by SIGKILL.');
    expect(demo.postgresPid()).toBeUndefined();
  });

  test('its database refuses to become a real deployment', async () => {
    launcher = demo.spawn(REAL);
    expect(await launcher.exited).toBe(1);
    expect(launcher.output()).toMatch(/This database belongs to a demo\..*\n$/);
    expect(demo.postgresPid()).toBeUndefined();
  });
});

test('a real deployment has no demo accounts or stand-in, and with DATABASE_URL keeps nothing on disk', async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const real = await temporaryInstance();
  const launcher = await real.start({ ...REAL, DATABASE_URL: database.url, APP_SECRET: 'a secret of some length' });

  expect(await logIn(real, DEMO_USER)).toBe(401);
  expect(await post(real, '/auth/register', NEW_USER)).toBe(201);
  expect(descendantsOf(launcher.pid)).toMatchObject([{ pid: nextServerOf(launcher.pid) }]);
  expect(fs.readdirSync(real.dataDir)).toEqual([]);
});

test('a signal during start-up stops what had started', async () => {
  const instance = await temporaryInstance();
  const launcher = instance.spawn(REAL);
  await expect.poll(instance.postgresPid, PATIENTLY).toBeDefined();
  expect(await launcher.stop('SIGINT')).toBe(0);
  expect(instance.postgresPid()).toBeUndefined();
});

test('starts after being killed while it was creating the database', async () => {
  const instance = await temporaryInstance();
  const launcher = instance.spawn(REAL);
  await expect.poll(() => fs.globSync('*/PG_VERSION', { cwd: findHome(instance.dataDir) }), PATIENTLY).toHaveLength(1);
  await launcher.stop('SIGKILL');

  await instance.start(REAL);
  expect(await post(instance, '/auth/register', NEW_USER)).toBe(201);
});
