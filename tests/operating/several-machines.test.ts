import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { STAND_IN_STRIPE } from '#lib/core/config.ts';
import { startSandbox } from '#sandbox/server.ts';
import { withConnection } from '#lib/core/database/connection.ts';
import { createEmptyDatabase } from '#tests/support/database.ts';
import { demoUser, holdDemoOrder } from '#tests/support/demo.ts';
import { createInstance } from '#tests/support/launch.ts';
import { nextServerOf } from '#tests/support/processes.ts';
import { standInAt } from '#tests/support/stand-in.ts';
import { cableTo } from './support/cable.ts';
import { startCollector } from './support/collector.ts';

const PATIENTLY = { timeout: 120_000, interval: 25 };

// `first` also runs jobs, and `second` leaves them to others. The tests run in order, on the same processes.
let database, cable, collector, sandbox, standIn, settings;
let first, second, firstProcess, secondProcess, worker, buyer, owner;
const living: string[] = [];

const query = async (sql: string, ...values) =>
  (await withConnection(database.url, (client) => client.query(sql, values))).rows;
const settlementsOf = (orderId) =>
  query('SELECT * FROM graphile_worker.jobs WHERE key = $1', `settle-order:${orderId}`);
const statusOf = async (url: string) => (await fetch(url)).status;
const slow = (method: string, path: string, delayMs: number) =>
  standIn.control('faults', { method, path, kind: 'slow', count: 1, delayMs });
const untilCaptureIsSent = (orderId) =>
  expect
    .poll(() => query('SELECT FROM "PaymentAction" WHERE "paymentId" = $1 AND tries > 0', orderId), PATIENTLY)
    .toHaveLength(1);

/** Leaves the capture in flight at Stripe, and its job in the hands of whoever runs jobs. */
async function acceptSlowly({ orderId, paymentIntentId }, url: string) {
  await slow('POST', `/v1/payment_intents/${paymentIntentId}/capture`, 2500);
  const headers = { Authorization: `Bearer ${owner.token}` };
  const reply = fetch(`${url}/api/orders/${orderId}/accept`, { method: 'POST', headers }).catch(() => null);
  await untilCaptureIsSent(orderId);
  return { reply };
}

async function untilJobIsMidCall({ orderId, paymentIntentId }) {
  await slow('GET', `/v1/payment_intents/${paymentIntentId}`, 2000);
  await expect.poll(async () => (await settlementsOf(orderId))[0]?.locked_by, PATIENTLY).toBeTruthy();
}

async function expectPaidOnce({ order, orderId, paymentIntentId }) {
  await expect.poll(() => settlementsOf(orderId), PATIENTLY).toEqual([]);
  const { totalMinor } = order;
  expect((await owner.api.getOrder({ orderId })).order).toMatchObject({
    status: 'paid',
    payment: { capturedMinor: totalMinor },
  });
  expect(await standIn.stripe.paymentIntents.retrieve(paymentIntentId)).toMatchObject({ amount_received: totalMinor });
  const booked = await query('SELECT kind FROM "LedgerEntry" WHERE "paymentId" = $1 ORDER BY kind::text', orderId);
  expect(booked.map(({ kind }) => kind)).toEqual(['capture', 'fee', 'transfer']);
}

beforeAll(async () => {
  [database, collector, first, second] = await Promise.all([
    createEmptyDatabase(),
    startCollector(),
    createInstance(),
    createInstance(),
  ]);
  cable = await cableTo(database.url);
  const webhookUrl = `${second.url}/api/stripe/webhook`;
  sandbox = await startSandbox({ port: 0, stripe: { ...STAND_IN_STRIPE, webhookUrl } });
  standIn = standInAt(sandbox.url);
  // Stripe's events would finish a payment that a dead process began, and hide whether its job did.
  await standIn.control('webhooks', { mode: 'drop' });
  settings = {
    DATABASE_URL: cable.url,
    APP_SECRET: 'one secret for every process',
    STRIPE_API_URL: sandbox.url,
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
  };
  firstProcess = first.spawn(settings);
  secondProcess = second.spawn({ ...settings, RUN_JOBS: 'off' });
  worker = second.spawn(settings, ['worker']);
  await Promise.all([firstProcess.ready(), secondProcess.ready(), worker.ready()]);
  living.push(first.url, second.url);
  [buyer, owner] = await Promise.all([
    demoUser(living, 'buyer@pub.example'),
    demoUser(living, 'owner@lantern.example'),
  ]);
});

afterAll(async () => {
  cable?.mend();
  await Promise.all([first?.discard(), second?.discard()]);
  await sandbox?.close();
  collector?.close();
  cable?.close();
  await database?.drop();
});

describe('two web processes and a worker, started together on an empty database', { timeout: 180_000 }, () => {
  test('fill the demo once', async () => {
    const { data: accounts } = await standIn.stripe.accounts.list({ limit: 100 });
    expect(await query(`SELECT FROM "Team" WHERE role = 'brewery'`)).toHaveLength(accounts.length);
    const intents = await Array.fromAsync(standIn.stripe.paymentIntents.list({ limit: 100 }));
    expect(await query('SELECT FROM "Payment"')).toHaveLength(intents.length);
  });

  test('take an order whose requests alternate between them, and an accept sent to both', async () => {
    const held = await holdDemoOrder(buyer, standIn.stripe);
    await Promise.all(living.map(() => owner.api.acceptOrder({ orderId: held.orderId })));
    await expectPaidOnce(held);
  });

  test('each warn that a demo on DATABASE_URL has a public password', () => {
    for (const { output } of [firstProcess, worker]) expect(output()).toMatch(/using DATABASE_URL.*password is public/);
  });

  test('trace a request into the job that it causes, and keep link tokens out of spans and logs', async () => {
    const traceId = 'b'.repeat(32);
    const headers = { traceparent: `00-${traceId}-${'c'.repeat(16)}-01`, 'content-type': 'application/json' };
    for (const path of ['?token=bwl_Hush', '/bwl_Hush', '%3Ftoken=bwl_Hush']) {
      await (await fetch(`${second.url}/reset-password${path}`, { headers })).text();
    }
    const body = JSON.stringify({ email: 'buyer@pub.example' });
    await fetch(`${second.url}/api/auth/password/forgot`, { method: 'POST', headers, body });

    const traced = () => collector.spans().filter((span) => span.traceId === traceId);
    const names = ['GET', 'GET', 'GET page /reset-password', 'POST /auth/password/forgot', 'job send-reset-link'];
    await expect
      .poll(
        () =>
          traced()
            .map(({ name }) => name)
            .sort(),
        PATIENTLY,
      )
      .toEqual(names);
    const [request, job] = names.slice(-2).map((name) => traced().find((span) => span.name === name));
    expect(job.parentSpanId).toBe(request.spanId);
    expect(request.attributes).toContainEqual({ key: 'http.response.status_code', value: { intValue: 204 } });
    expect(secondProcess.output()).toContain('"path":"/reset-password"');
    expect(collector.received() + secondProcess.output()).not.toContain('Hush');
  });

  test('when one is killed mid-capture, a worker resumes its job, and nothing is lost or doubled', async () => {
    expect(await worker.stop()).toBe(0);
    const held = await holdDemoOrder(buyer, standIn.stripe);
    await standIn.control('webhooks', { mode: 'hold' });
    const { reply } = await acceptSlowly(held, first.url);
    await untilJobIsMidCall(held);
    process.kill(nextServerOf(firstProcess.pid), 'SIGKILL');
    await firstProcess.exited;
    living.shift();
    expect(await reply).toBeNull();
    expect(await settlementsOf(held.orderId)).toMatchObject([{ locked_by: expect.any(String) }]);

    worker = second.spawn(settings, ['worker']);
    await expectPaidOnce(held);
    await standIn.control('webhooks/release', { reverse: true, copies: 2 });
    await standIn.control('webhooks/flush');
    await expect.poll(() => query('SELECT FROM "StripeEvent" WHERE "processedAt" IS NULL'), PATIENTLY).toEqual([]);
    await expectPaidOnce(held);
    await standIn.control('webhooks', { mode: 'drop' });
  });

  test('when the database goes away mid-capture they answer 503, and then recover by themselves', async () => {
    const held = await holdDemoOrder(buyer, standIn.stripe);
    const { reply } = await acceptSlowly(held, second.url);
    await untilJobIsMidCall(held);
    cable.cut();

    await expect(owner.api.getHealth({})).rejects.toMatchObject({ status: 503, message: /database/ });
    await expect(owner.api.getMe({})).rejects.toMatchObject({ status: 503, code: 'unavailable' });
    await expect.poll(secondProcess.output, PATIENTLY).toContain('the database cannot be reached');
    const page = await fetch(`${second.url}/shop`);
    expect([page.status, page.headers.get('retry-after')]).toEqual([503, '5']);
    expect(await page.text()).toContain('Try again');
    expect((await reply).status).toBe(503);
    await expect.poll(worker.output, PATIENTLY).toContain('job failed');

    cable.mend();
    await expect.poll(() => statusOf(`${second.url}/api/health`), PATIENTLY).toBe(200);
    expect(await statusOf(`${second.url}/shop`)).toBe(200);
    await expectPaidOnce(held);
  });

  test('SIGTERM lets a capture under way finish', async () => {
    const { reply } = await acceptSlowly(await holdDemoOrder(buyer, standIn.stripe), second.url);
    const stopped = Promise.all([secondProcess.stop(), worker.stop()]);
    expect((await reply).status).toBe(200);
    expect(await stopped).toEqual([0, 0]);
    expect(await query('SELECT FROM graphile_worker.jobs WHERE locked_by IS NOT NULL')).toEqual([]);
  });
});
