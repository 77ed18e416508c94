import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSocketServer } from 'node:net';
import { SMTPServer } from 'smtp-server';
import { afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { alertIfLasting, clearModelAlert } from '#lib/assistant/model/model-faults.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { config, setConfig } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { startWorker } from '#lib/core/worker.ts';
import { runChecks } from '#lib/operating/doctor/run-checks.ts';
import { HANDLERS } from '#lib/webhooks/handlers.ts';
import { testApp } from '#tests/support/app.ts';
import { freePort } from '#tests/support/free-port.ts';
import { newBrewery, newOperator } from '#tests/support/people.ts';
import { heldOrder } from '#tests/support/trade.ts';

const app = testApp();
const WEBHOOK = 'https://beer.example/api/stripe/webhook';

const report = async (limitMs?: number) =>
  Object.fromEntries((await runChecks(limitMs)).map(({ key, ...check }) => [key, check]));

/** A check's status and words, on one line. */
async function lineOf(key: string) {
  const { status, message, remedy } = (await report())[key];
  return `${status}: ${message} ${remedy ?? ''}`;
}

/** Changes settings that would otherwise turn the stand-in off, so that nothing leaves this machine. */
const change = ({ stripe = {}, ...changes }) =>
  setConfig({ ...config(), ...changes, stripe: stripe && { ...config().stripe, ...stripe } });

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.server ?? server).address().port;
}

beforeAll(() => db().deployment.createMany({ data: { mode: 'demo' }, skipDuplicates: true }));
afterEach(async () => {
  app.configure();
  await app.control('platform', { refuse: null });
  await app.control('platform/account');
  await app.control('platform/endpoints', { endpoints: null });
});

test('a site passes once it has an operator, a worker and funds, and says how to get each', async () => {
  expect(await report()).toMatchObject({
    operator: { status: 'failed', remedy: expect.stringContaining('create-admin') },
    worker: { status: 'failed', remedy: expect.stringContaining('brewski worker') },
    balance: { status: 'warning', remedy: expect.stringContaining('minimum balance of £500') },
  });

  const operator = await newOperator(app);
  const topUp = { amount: 100_000, currency: 'gbp', payment_method: 'pm_card_bypassPending', confirm: true };
  await app.stripe.paymentIntents.create(topUp);
  await app.settle();
  const idle = { name: 'idle', payload: null, run: async () => undefined };
  const worker = await startWorker([idle, { ...idle, name: 'idle-mail', lane: 'mail' }]);
  const { checks } = await operator.api.listChecks({}).finally(() => worker.stop());

  expect(checks.filter(({ status }) => status !== 'ok')).toMatchObject([{ key: 'model', status: 'warning' }]);
  expect(checks.find(({ key }) => key === 'worker').message).toContain('1 process is running jobs');
  await vi.waitFor(async () => expect((await report()).worker.status).toBe('failed'));
});

describe('the database', () => {
  test('that is away fails without its password, and only what needs it is skipped', async () => {
    change({ databaseUrl: `postgresql://brewski:hunter22@127.0.0.1:${await freePort()}/brewski` });
    const checks = await report();
    expect(checks).toMatchObject({
      database: { status: 'failed', message: expect.stringContaining('Cannot connect to DATABASE_URL') },
      worker: { status: 'skipped' },
      operator: { status: 'skipped' },
      'stripe-connect': { status: 'ok' },
      'platform-webhook': { status: 'ok' },
    });
    expect(JSON.stringify(checks)).not.toContain('hunter22');
  });

  test('of a demo is refused for a real deployment', async () => {
    change({ mode: 'real' });
    expect(await lineOf('database')).toContain('failed: It belongs to a demo');
  });

  test.each([
    ['rolled_back_at = now()', 'It lacks 1 migration'],
    [`migration_name = 'x' || migration_name`, 'which this version of Brewski does not know'],
  ])('with %s fails, and is left as it was', async (damage, words) => {
    const [{ id, name }] = await db()
      .$queryRaw`SELECT id, max(migration_name) AS name FROM _prisma_migrations GROUP BY id ORDER BY 2 DESC LIMIT 1`;
    await db().$executeRawUnsafe(`UPDATE _prisma_migrations SET ${damage} WHERE id = $1`, id);
    const lines = [await lineOf('database'), await lineOf('database')];
    await db()
      .$executeRaw`UPDATE _prisma_migrations SET rolled_back_at = NULL, migration_name = ${name} WHERE id = ${id}`;
    for (const line of lines) expect(line).toMatch(new RegExp(`^failed: .*${words}`));
  });
});

describe('mail', () => {
  test('is signed in to and not sent, and a refusal that quotes the password does not show it', async () => {
    const onMailFrom = vi.fn();
    const server = new SMTPServer({
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      allowInsecureAuth: true,
      onMailFrom,
      onAuth: ({ password }, _session, done) =>
        password === 'right' ? done(null, { user: 'brewski' }) : done(new Error(`Wrong password ${password}`)),
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const useMail = (password) =>
      change({ smtpUrl: `smtp://brewski:${password}@127.0.0.1:${server.server.address().port}` });

    useMail('right');
    expect(await lineOf('mail')).toMatch(/^ok/);
    useMail('p%40ssword');
    expect(await lineOf('mail')).toMatch(/^failed: .*Wrong password \[secret\] Correct the user and password/);
    expect(onMailFrom).not.toHaveBeenCalled();
  });

  test('that is off fails in a real deployment', async () => {
    change({ mode: 'real' });
    expect(await lineOf('mail')).toMatch(/^failed: .*Set SMTP_URL/);
  });

  test('that never answers fails when its time is up, and holds up no other check', async () => {
    const sockets = [];
    const port = await listen(createSocketServer((socket) => sockets.push(socket)));
    onTestFinished(() => sockets.forEach((socket) => socket.destroy()));
    change({ smtpUrl: `smtp://127.0.0.1:${port}` });
    expect((await report(1000)).mail).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('no answer'),
    });
  });
});

describe('Stripe', () => {
  test.each([
    [null, /^failed: Payments are off/],
    [{ secretKey: 'sk_test_revoked' }, /^failed: Stripe does not accept STRIPE_SECRET_KEY/],
    [{ publishableKey: 'pk_test_other' }, /^failed: STRIPE_PUBLISHABLE_KEY does not go with/],
  ])('with the keys %j fails once, and the rest of Stripe is skipped', async (stripe, line) => {
    change({ stripe });
    expect(await lineOf('stripe-keys')).toMatch(line);
    const checks = await runChecks();
    expect(checks.filter(({ status }) => status === 'skipped')).toHaveLength(5);
    expect(JSON.stringify(checks)).not.toMatch(/[sp]k_test_/);
  });

  test('says which mode it is in', async () => {
    change({ mode: 'real' });
    expect(await lineOf('stripe-keys')).toMatch(/^warning: .*test mode/);
    change({ stripe: { isLive: true } });
    expect(await lineOf('stripe-keys')).toMatch(/^ok: .*live mode/);
  });

  test('that is failing is not taken for a wrong key', async () => {
    await app.control('faults', { method: 'GET', path: '/v1/payment_intents/', kind: 'error_500' });
    expect(await lineOf('stripe-keys')).toMatch(/^failed: .*Check that the service is up/);
  });

  test.each([
    [{ country: 'US' }, true, /^failed: Its country is US/],
    [{ chargesEnabled: false }, true, /^failed: Stripe does not let it take real payments/],
    [{ chargesEnabled: false }, false, /^warning/],
    [{ descriptorPrefix: null }, true, /^warning: It has no shortened descriptor/],
  ])('with an account of %j (live: %s) says so', async (account, isLive, line) => {
    await app.control('platform/account', account);
    change({ stripe: { isLive } });
    expect(await lineOf('stripe-account')).toMatch(line);
  });

  test('shows Connect being off at once, and an unfinished profile once a brewery has met it', async () => {
    await app.control('platform', { refuse: 'non_connect_platform_accounts_v2_access_blocked' });
    expect(await lineOf('stripe-connect')).toMatch(/^failed: Connect is not turned on/);

    const { api, teamId } = await newBrewery(app, { onboarded: false });
    await app.control('platform', { refuse: 'connect_profile_not_submitted' });
    await expect(api.createConnectAccount({ teamId })).rejects.toMatchObject({ status: 503 });
    expect(await lineOf('stripe-connect')).toMatch(/^failed: The platform profile at Stripe is unfinished/);

    await app.control('platform', { refuse: null });
    const { accountId } = await api.createConnectAccount({ teamId });
    expect(await lineOf('stripe-connect')).toMatch(/^ok/);

    await db().team.update({ where: { id: teamId }, data: { stripeAccountId: 'acct_of_other_keys' } });
    expect(await lineOf('stripe-connect')).toMatch(/^failed: .*each need their own database/);
    await db().team.update({ where: { id: teamId }, data: { stripeAccountId: accountId } });
  });

  test('fails a balance below zero', async () => {
    await app.stripe.payouts.create({ amount: await app.balance(), currency: 'gbp' });
    const disputed = { amount: 5000, currency: 'gbp', payment_method: 'pm_card_createDispute', confirm: true };
    await app.stripe.paymentIntents.create(disputed);
    expect(await lineOf('balance')).toMatch(/^failed: .*will wait/);
  });
});

describe('a webhook endpoint', () => {
  const events = Object.keys(HANDLERS).filter((type) => type !== 'account.updated');
  const [platform, connect] = [
    { url: WEBHOOK, from: '@self', events },
    { url: WEBHOOK, from: '@accounts', events: ['account.updated'] },
  ];
  beforeEach(async () => {
    change({ appUrl: 'https://beer.example' });
    await app.control('platform/endpoints', { endpoints: [platform, connect] });
  });

  test.each([
    ['as the guide has it', {}, /^ok/],
    ['on the api. name', { url: 'https://api.beer.example/stripe/webhook' }, /^ok/],
    ['of another site', { url: 'https://old.example/api/stripe/webhook' }, /^failed: Stripe has no endpoint/],
    ['without https', { url: WEBHOOK.replace('https', 'http') }, /^failed: Stripe has no endpoint/],
    ['for the wrong accounts', { from: '@accounts' }, /^failed: .*listens to your account/],
    ['that is disabled', { status: 'disabled' }, /^failed: It is disabled/],
    ['with thin events', { payload: 'thin' }, /^failed: It sends thin events/],
    ['short of events', { events: events.slice(2) }, new RegExp(`^failed: .*add ${events[0]}, ${events[1]}\\.`)],
  ])('%s', async (_name, changes, line) => {
    await app.control('platform/endpoints', { endpoints: [{ ...platform, ...changes }, connect] });
    expect(await lineOf('platform-webhook')).toMatch(line);
    expect(await lineOf('connect-webhook')).toMatch(/^ok/);
  });

  test('for the platform does not do for connected accounts, whatever its events', async () => {
    await app.control('platform/endpoints', { endpoints: [{ ...platform, events: ['*'] }] });
    expect(await lineOf('connect-webhook')).toMatch(/^failed: .*listens to connected accounts/);
  });

  test('needs its own secret', async () => {
    change({ stripe: { unsetWebhookSettings: ['STRIPE_CONNECT_WEBHOOK_SECRET'], webhookSecrets: ['whsec_one'] } });
    expect(await lineOf('platform-webhook')).toMatch(/^ok/);
    expect(await lineOf('connect-webhook')).toMatch(/^failed: STRIPE_CONNECT_WEBHOOK_SECRET is not set/);
    change({ stripe: { unsetWebhookSettings: [], webhookSecrets: ['whsec_one', 'whsec_one'] } });
    expect(await lineOf('connect-webhook')).toMatch(/^failed: Both settings hold the same secret/);
  });

  test('is not expected on loopback, where one secret from stripe listen does for both', async () => {
    await app.control('platform/endpoints', { endpoints: [] });
    const stripe = { unsetWebhookSettings: ['STRIPE_CONNECT_WEBHOOK_SECRET'], webhookSecrets: ['whsec_one'] };
    change({ appUrl: app.url, stripe });
    expect(await lineOf('connect-webhook')).toMatch(/^warning: .*stripe listen/);
  });

  test('fails while only reconciliation brings its events, and passes when one arrives', async () => {
    const operator = await newOperator(app);
    await app.settle();
    await db().stripeEvent.updateMany({ data: { receivedAt: fromNow(-2 * DAY) } });
    await app.control('webhooks', { mode: 'drop' });
    const { brewery, orderId } = await heldOrder(app);
    await operator.api.runReconciliation({});
    expect(await lineOf('platform-webhook')).toMatch(/^failed: Events are not arriving.*STRIPE_WEBHOOK_SECRET/);

    await app.control('webhooks', { mode: 'deliver' });
    await brewery.api.acceptOrder({ orderId });
    await app.settle();
    expect(await lineOf('platform-webhook')).toMatch(/^ok: .*The last arrived/);
  });
});

describe('the language model', () => {
  async function useModel(status: number, body: object) {
    const requests = [];
    const server = createServer((request, response) => {
      requests.push(`${request.method} ${request.url} ${request.headers.authorization}`);
      response.writeHead(status, { Connection: 'close' }).end(JSON.stringify(body));
    });
    const OPENAI_BASE_URL = `http://127.0.0.1:${await listen(server)}/v1`;
    app.configure({ OPENAI_BASE_URL, OPENAI_API_KEY: 'plain-key', OPENAI_MODEL: 'brewer-1' });
    return requests;
  }

  test.each([
    [200, { id: 'brewer-1' }, /^ok: .*offers brewer-1/],
    [401, { error: { message: 'Incorrect API key provided: plain-key' } }, /^failed: .*Set OPENAI_API_KEY/],
    [404, { error: { code: 'model_not_found' } }, /^failed: .*Set OPENAI_MODEL/],
    [404, {}, /^warning: .*would not say/],
    [503, {}, /^failed: .*is not answering/],
  ])('that answers %i %j is only looked up', async (status, body, expected) => {
    const requests = await useModel(status, body);
    const line = await lineOf('model');
    expect(line).toMatch(expected);
    expect(line).not.toContain('plain-key');
    expect(requests).toEqual(['GET /v1/models/brewer-1 Bearer plain-key']);
  });

  test('fails while the assistant’s alert is open, since a spent quota shows only in use', async () => {
    await useModel(200, {});
    await alertIfLasting({ statusCode: 429, data: { error: { code: 'insufficient_quota' } } }, config().model);
    expect(await lineOf('model')).toMatch(/^failed: .*quota is spent/);
    await clearModelAlert();
    expect(await lineOf('model')).toMatch(/^ok/);
  });
});
