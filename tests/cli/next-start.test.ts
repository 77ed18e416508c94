import { once } from 'node:events';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { NEXT_ENVIRONMENT } from '#cli/system/environment.ts';
import { inProject } from '#cli/system/project.ts';
import { createClient } from '#lib/api/client.ts';
import { STAND_IN_STRIPE } from '#lib/core/config.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { startSandbox } from '#sandbox/server.ts';
import { openBrewery } from '#tests/support/brewery.ts';
import { createEmptyDatabase } from '#tests/support/database.ts';
import { freePort } from '#tests/support/free-port.ts';
import { spawnProgram } from '#tests/support/launch.ts';
import { PASSWORD } from '#tests/support/people.ts';
import { rawRequest } from '#tests/support/raw-request.ts';
import { standInAt } from '#tests/support/stand-in.ts';
import { checkOut, confirmCard } from '#tests/support/trade.ts';

const PATIENTLY = { timeout: 60_000, interval: 50 };

let database, sandbox, standIn, settings, server, url;
const mails: string[] = [];
const mailServer = new SMTPServer({
  disabledCommands: ['STARTTLS', 'AUTH'],
  disableReverseLookup: true,
  onData: async (stream, _session, done) => (mails.push(await text(stream)), done()),
});

const nextStart = (environment) =>
  spawnProgram(['node_modules/next/dist/bin/next', 'start', '--hostname', '127.0.0.1'], inProject(), {
    ...NEXT_ENVIRONMENT,
    NODE_ENV: 'production',
    ...environment,
  });
const ask = (path: string, options = {}) => rawRequest(url, path, options);
const query = async (sql: string) => (await withConnection(database.url, (client) => client.query(sql))).rows;

async function register(email: string) {
  const { accessToken } = await createClient({ baseUrl: `${url}/api` }).register({
    email,
    name: 'Pat',
    password: PASSWORD,
  });
  return { api: createClient({ baseUrl: `${url}/api`, headers: { Authorization: `Bearer ${accessToken}` } }) };
}

beforeAll(async () => {
  const PORT = String(await freePort());
  url = `http://127.0.0.1:${PORT}`;
  database = await createEmptyDatabase();
  sandbox = await startSandbox({ port: 0, stripe: { ...STAND_IN_STRIPE, webhookUrl: `${url}/api/stripe/webhook` } });
  standIn = standInAt(sandbox.url);
  await once(mailServer.listen(0, '127.0.0.1'), 'listening');
  settings = {
    PORT,
    DATABASE_URL: database.url,
    APP_URL: 'https://beer.example',
    APP_SECRET: 'a secret of some length',
  };
  server = nextStart({
    ...settings,
    SMTP_URL: `smtp://127.0.0.1:${mailServer.server.address().port}`,
    STRIPE_SECRET_KEY: STAND_IN_STRIPE.secretKey,
    STRIPE_PUBLISHABLE_KEY: STAND_IN_STRIPE.publishableKey,
    STRIPE_WEBHOOK_SECRET: STAND_IN_STRIPE.webhookSecret,
    STRIPE_CONNECT_WEBHOOK_SECRET: STAND_IN_STRIPE.connectWebhookSecret,
    NODE_OPTIONS: `--import ${import.meta.dirname}/redirect-stripe.ts`,
    STAND_IN_URL: sandbox.url,
  });
  await server.ready();
});

afterAll(async () => {
  await server?.stop();
  await sandbox?.close();
  await new Promise((resolve) => mailServer.close(resolve));
  await database?.drop();
});

test.each([
  ['APP_URL', '"next start" needs DATABASE_URL, APP_URL and APP_SECRET.'],
  ['DATABASE_URL', '"next start" needs DATABASE_URL, APP_URL and APP_SECRET.'],
  ['APP_SECRET', 'APP_SECRET is required'],
])('without %s it stops, and its last line says why', async (setting, reason) => {
  const refused = nextStart({ ...settings, PORT: String(await freePort()), [setting]: '' });
  expect(await refused.exited).toBe(1);
  expect(refused.output().trim().split('\n').at(-1)).toContain(reason);
});

describe('headers', () => {
  test.each(['/shop', '/api/health', '/api/nothing', '/robots.txt'])('%s has the security headers', async (path) => {
    expect((await ask(path)).headers).toMatchObject({
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'strict-origin-when-cross-origin',
      'x-frame-options': 'SAMEORIGIN',
      'strict-transport-security': 'max-age=31536000',
      'content-security-policy': expect.stringContaining("frame-ancestors 'self'"),
    });
  });

  test('each page gets its own nonce, whatever policy the client sent, and the API may run no script', async () => {
    const page = await ask('/shop', { headers: { 'content-security-policy': "script-src 'nonce-chosen'" } });
    const policy = page.headers['content-security-policy'];
    const [, nonce] = /^default-src 'self'; script-src 'self' 'nonce-([\w+/]{22}==)' https:\/\/js\.stripe/.exec(policy);
    expect(page.text).toContain(`nonce="${nonce}"`);
    expect(page.text).not.toContain('chosen');
    expect((await ask('/shop')).headers['content-security-policy']).not.toBe(policy);
    expect((await ask('/api/me')).headers['content-security-policy']).toContain("script-src 'none'");
  });

  test('a well-formed request id is kept and logged, without the query string, and any other is replaced', async () => {
    const idOf = async (path, id) => (await ask(path, { headers: { 'x-request-id': id } })).headers['x-request-id'];
    expect(await idOf('/shop?token=hush', 'page-1')).toBe('page-1');
    expect(await idOf('/api/health', 'api-1')).toBe('api-1');
    expect(await idOf('/api/health', 'not "an" id')).toMatch(/^[\da-f-]{36}$/);
    const linesOf = (id) =>
      server
        .output()
        .match(new RegExp(`^.*"${id}".*$`, 'gm'))
        ?.map(JSON.parse);
    await expect.poll(() => linesOf('page-1')).toMatchObject([{ method: 'GET', path: '/shop', status: 200 }]);
    await expect.poll(() => linesOf('api-1')).toMatchObject([{ route: 'GET /health', status: 200 }]);
    expect(server.output()).not.toContain('hush');
  });
});

test('a client is counted by the address of its socket, whatever its headers say', async () => {
  const forgotten = (n: number, localAddress: string) => {
    const claimed = `203.0.113.${n}`;
    const headers = { 'x-forwarded-for': claimed, 'x-real-ip': claimed, 'x-brewski-client-address': claimed };
    return ask('/api/auth/password/forgot', { localAddress, headers, body: `{"email":"${n}@pub.example"}` });
  };
  const mostUses = async () => (await query('SELECT max(uses) FROM "RateCounter"'))[0].max;
  for (const n of [1, 2, 3]) await forgotten(n, '127.0.0.1');
  expect(await mostUses()).toBe(3);
  // Only Linux has a second loopback address without setting one up.
  if (process.platform === 'linux') await forgotten(4, '127.0.0.2');
  expect(await mostUses()).toBe(3);
});

test('an api. host serves the API at the root and under /api, and no page', async () => {
  const headers = { host: 'api.beer.example' };
  expect((await ask('/public/beers?pageSize=2', { headers })).json).toMatchObject({ pageSize: 2 });
  expect((await ask('/api/health', { headers })).json).toEqual({ status: 'ok', mode: 'real' });
  expect(await ask('/auth/login', { headers, body: '{}' })).toMatchObject({ json: { code: 'invalid_input' } });
  expect(await ask('/auth/login', { headers, body: '{}'.padEnd(12e6) })).toMatchObject({ status: 413 });
  for (const path of ['/', '/shop', '/apiary']) {
    expect(await ask(path, { headers })).toMatchObject({ status: 404, json: { code: 'not_found' } });
  }
});

test('a wrong method, a broken escape and an unknown route are refused in JSON', async () => {
  expect(await ask('/api/auth/login')).toMatchObject({
    status: 405,
    headers: { allow: 'POST' },
    json: { code: 'method_not_allowed' },
  });
  expect(await ask('/api/public/beers/%E0%A4%A')).toMatchObject({ status: 400, json: { code: 'invalid_input' } });
  expect(await ask('/api/auth/nothing')).toMatchObject({ status: 404, json: { code: 'not_found' } });
  expect((await ask('/stand-in/pay')).status).toBe(404);
});

describe.each(['/api/stripe/webhook', '/api/auth/login'])('a large body sent to %s', (path) => {
  function connect(headers: string) {
    const socket = net.connect({ port: Number(settings.PORT), host: '127.0.0.1', allowHalfOpen: true }).pause();
    onTestFinished(() => void socket.destroy());
    socket.write(`POST ${path} HTTP/1.1\r\nHost: beer.example\r\n${headers}\r\n\r\n`);
    return socket;
  }
  const replyTo = async (socket) => String(await once(socket.resume(), 'data'));
  const body = Buffer.alloc(30_000_000);
  const chunked = Buffer.concat([Buffer.from(`${body.length.toString(16)}\r\n`), body, Buffer.from('\r\n0\r\n\r\n')]);

  test('is refused by its declared length, before any of it is sent', async () => {
    expect(await replyTo(connect('Content-Length: 1048577'))).toMatch(/^HTTP\/1.1 413/);
  });

  test.each([
    ['keep-alive', `Content-Length: ${body.length}`],
    ['close', `Content-Length: ${body.length}`],
    ['keep-alive', 'Transfer-Encoding: chunked'],
    ['close', 'Transfer-Encoding: chunked'],
  ])('gets a 413 that a client which reads only after sending can see (%s, %s)', async (connection, framing) => {
    const socket = connect(`Connection: ${connection}\r\n${framing}`);
    expect(
      await new Promise((resolve) => socket.write(framing.includes('chunked') ? chunked : body, resolve)),
    ).toBeFalsy();
    expect(await replyTo(socket)).toMatch(/^HTTP\/1.1 413/);
  });
});

test('it migrates, runs jobs and sends mail to take an order, and SIGTERM lets the capture finish', async () => {
  const [brewer, buyer] = [await register('bo@brewery.example'), await register('pat@pub.example')];
  const { team, teamId, listBeer } = await openBrewery(brewer.api, standIn);
  expect(team.standing).toBe('pending');
  const operator = await register('olu@platform.example');
  const platform = await operator.api.createTeam({ name: 'Platform' });
  await query(`UPDATE "Team" SET role = 'su' WHERE id = '${platform.team.id}'`);
  await operator.api.approveTeam({ teamId });
  const checkout = await checkOut(buyer, [[(await listBeer()).variant, 2]]);
  const { orderId, paymentIntentId } = await confirmCard(standIn, buyer, checkout);

  // The buyer never comes back, so only the webhook and its job can bring in the hold.
  await expect.poll(async () => (await brewer.api.getOrder({ orderId })).order.status, PATIENTLY).toBe('review');
  await expect.poll(() => mails.join(), PATIENTLY).toContain(checkout.orders[0].number);

  const path = `/v1/payment_intents/${paymentIntentId}/capture`;
  await standIn.control('faults', { method: 'POST', path, kind: 'slow', count: 1, delayMs: 1500 });
  const accepted = brewer.api.acceptOrder({ orderId });
  await expect.poll(() => query('SELECT FROM "PaymentAction" WHERE tries > 0'), PATIENTLY).toHaveLength(1);
  expect(await server.stop()).toBe(0);

  expect((await accepted).order.id).toBe(orderId);
  expect(await query('SELECT status FROM "Order"')).toEqual([{ status: 'paid' }]);
  expect(await query('SELECT FROM graphile_worker.jobs WHERE locked_by IS NOT NULL')).toEqual([]);
  await expect(ask('/api/health')).rejects.toThrow('ECONNREFUSED');
});
