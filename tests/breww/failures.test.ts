import { expect, test } from 'vitest';
import { REQUEST_LIMITS, reserveRequest } from '#lib/breww/api/rate-limit.ts';
import { createBrewwClient, INTERACTIVE_LIMITS } from '#lib/breww/api/client.ts';
import { readBusiness } from '#lib/breww/api/read-business.ts';
import { fromNow, HOUR, MINUTE } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { sha256 } from '#lib/core/text.ts';
import { testApp } from '#tests/support/app.ts';
import { newStaff } from '#tests/support/people.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';
import { brewwBrewery, scriptedServer } from './support.ts';

const app = testApp();

test.each([
  ['error_500', 'error (500)'],
  ['not_json', 'could not be read'],
  ['lose_reply', 'could not be reached'],
])('%s is a 502 with a plain reason on each route', async (kind, reason) => {
  const { api, teamId, breww, status } = await brewwBrewery(app);
  await breww('faults', { kind, count: 3 });
  for (const name of ['searchBrewwProducts', 'getBrewwCatalog', 'listBrewwContainerTypes']) {
    await expect(api[name]({ teamId, q: 'pale' })).rejects.toMatchObject({
      status: 502,
      message: expect.stringContaining(reason),
    });
  }
  expect((await status()).state).toBe('connected');
});

test('a slow Breww is given up on', async () => {
  const { key, breww } = await brewwBrewery(app);
  await breww('faults', { kind: 'slow', seconds: 30 });
  const client = createBrewwClient(key, { ...INTERACTIVE_LIMITS, totalMs: 100 });
  await expect(readBusiness(client)).rejects.toMatchObject({
    code: 'upstream',
    message: expect.stringContaining('too long'),
  });
});

test.each(['redirect', 'foreign_next'])('%s to another origin is not followed', async (kind) => {
  const { api, teamId, breww } = await brewwBrewery(app);
  const elsewhere = await scriptedServer(() => ({ results: [] }));
  await breww('faults', { kind, url: elsewhere.url });
  await expect(api.getBrewwCatalog({ teamId })).rejects.toMatchObject({ status: 502 });
  expect(elsewhere.seen).toEqual([]);
});

test('a short 429 is waited out', async () => {
  const { api, teamId, breww } = await brewwBrewery(app);
  await breww('faults', { kind: 'rate_limit', seconds: 1 });
  expect((await api.getBrewwCatalog({ teamId })).products).toHaveLength(8);
});

test('a long 429 is a 502 that says when to try again, and Breww is left alone until then', async () => {
  const { api, teamId, breww, requests } = await brewwBrewery(app);
  await breww('faults', { kind: 'rate_limit', seconds: 19 * 3600 });
  const refusal = { status: 502, message: expect.stringContaining('about 19 hours') };
  await expect(api.getBrewwCatalog({ teamId })).rejects.toMatchObject(refusal);
  await expect(api.getBrewwCatalog({ teamId })).rejects.toMatchObject(refusal);
  expect(await requests()).toHaveLength(2);
  app.advanceClock(19 * HOUR);
  expect((await api.getBrewwCatalog({ teamId })).products).toHaveLength(8);
});

test("requests made at once stay within the minute's budget", async () => {
  const waits = await Promise.all(Array.from({ length: 65 }, () => reserveRequest('one-key')));
  expect(waits.filter((wait) => wait === 0)).toHaveLength(REQUEST_LIMITS.perMinute);
  app.advanceClock(MINUTE);
  expect(await reserveRequest('one-key')).toBe(0);
});

test("once the day's budget is spent, nothing is sent", async () => {
  const { api, teamId, key, requests } = await brewwBrewery(app);
  await db().brewwRequest.createMany({
    data: Array(REQUEST_LIMITS.perDay).fill({ keyHash: sha256(key), sentAt: fromNow(-20 * HOUR) }),
  });
  await expect(api.getBrewwCatalog({ teamId })).rejects.toMatchObject({
    status: 502,
    message: expect.stringContaining('4 hours'),
  });
  expect(await requests()).toHaveLength(1);
});

test('a catalogue that cannot be read while someone waits is finished by a job', async () => {
  const { api, teamId, breww, requests } = await brewwBrewery(app, { products: 8, maxPageSize: 4 });
  await breww('faults', { kind: 'rate_limit', seconds: 50, after: 1 });
  await expect(api.searchBrewwProducts({ teamId, q: 'gyle' })).rejects.toMatchObject({ status: 502 });
  app.advanceClock(MINUTE);
  await app.settle();
  const sent = await requests();
  expect((await api.searchBrewwProducts({ teamId, q: 'gyle' })).results).toHaveLength(8);
  expect(await requests()).toEqual(sent);
});

test('a revoked key breaks the integration and emails the owner once, until a key is connected again', async () => {
  const brewery = await brewwBrewery(app);
  const { api, teamId, key, breww, status, sync } = brewery;
  const admin = await newStaff(app, teamId, 'admin');
  await breww('revoke');
  await Promise.allSettled([sync(), api.getBrewwCatalog({ teamId }), api.getBrewwCatalog({ teamId })]);
  expect(await status()).toMatchObject({ state: 'broken', lastError: expect.stringContaining('no longer accepts') });
  await expect(api.getBrewwCatalog({ teamId })).rejects.toMatchObject({ status: 400 });
  const warnings = async (person) => (await subjectsSentTo(person)).filter((subject) => subject.includes('Breww'));
  expect([await warnings(brewery), await warnings(admin)]).toEqual([
    ['Breww has stopped syncing with Test Brewery'],
    [],
  ]);
  await breww('restore');
  await api.connectBreww({ teamId, apiKey: key });
  expect(await status()).toMatchObject({ state: 'connected', lastError: null });
});

test('a key sealed under another APP_SECRET asks to be entered again', async () => {
  const { sync, status } = await brewwBrewery(app);
  app.configure({ APP_SECRET: 'another-secret-altogether' });
  const run = await sync().finally(() => app.configure());
  expect([run.error, (await status()).state]).toEqual([expect.stringContaining('Enter it again'), 'broken']);
});
