import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { readConfig, runsStandIns } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { unseal } from '#lib/core/sealing.ts';
import { testApp } from '#tests/support/app.ts';
import { newStaff, newUser } from '#tests/support/people.ts';
import { brewwBrewery } from './support.ts';

const app = testApp();

test('connecting checks the key with Breww and answers 200 with the record that the list gives', async () => {
  const { api, teamId, token, key, business, requests } = await brewwBrewery(app, { connect: false });
  expect(await api.listIntegrations({ teamId })).toEqual({ integrations: [] });
  const response = await fetch(`${app.url}/api/integrations/breww/connect`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
    body: JSON.stringify({ teamId, apiKey: key }),
  });
  const { integration } = await response.json();
  expect(response.status).toBe(200);
  expect(integration).toEqual({
    id: expect.any(String),
    teamId,
    integration: 'breww',
    lastState: 'connected',
    hasConfig: true,
    connectedAt: expect.stringMatching(/Z$/),
    lastSeenAt: expect.stringMatching(/Z$/),
    metadata: { business },
  });
  expect(await api.listIntegrations({ teamId })).toEqual({ integrations: [integration] });
  expect(await requests()).toEqual(['business-details/']);
});

test('the key is stored encrypted, opens only for its team, and is kept out of logs', async () => {
  const { teamId, key } = await brewwBrewery(app);
  const row = await db().teamIntegration.findFirst({ where: { teamId } });
  expect(JSON.stringify(row) + Buffer.from(row.sealedKey, 'base64url')).not.toContain(key);
  expect(unseal('breww api key', teamId, row.sealedKey)).toBe(key);
  expect(unseal('breww api key', randomUUID(), row.sealedKey)).toBeNull();
  expect(withoutSecrets(`Bearer ${key} failed`)).toBe('Bearer [secret] failed');
});

test.each([401, 403])('a key that Breww refuses with %i is a 400, and the old key stays', async (status) => {
  const { api, teamId } = await brewwBrewery(app);
  const { key } = await app.control('breww/accounts');
  await app.control('breww/revoke', { key, status });
  const error = await api.connectBreww({ teamId, apiKey: key }).catch((error) => error);
  expect(error).toMatchObject({ status: 400, issues: [{ path: 'apiKey' }] });
  expect(error.message).not.toContain(key);
  expect((await api.getBrewwCatalog({ teamId })).products).toHaveLength(8);
});

test.each(['', 'two words', 'clé', 'x'.repeat(501)])('%#: what cannot be a key is a 400', async (apiKey) => {
  const { api, teamId } = await brewwBrewery(app, { connect: false });
  await expect(api.connectBreww({ teamId, apiKey })).rejects.toMatchObject({ status: 400 });
});

test('a failure at Breww is a 502 and stores nothing', async () => {
  const { api, teamId, key, breww } = await brewwBrewery(app, { connect: false });
  await breww('faults', { kind: 'error_500' });
  await expect(api.connectBreww({ teamId, apiKey: key })).rejects.toMatchObject({ status: 502 });
  expect(await api.listIntegrations({ teamId })).toEqual({ integrations: [] });
});

test('links survive disconnecting and a new key, but not a different business', async () => {
  const { api, teamId, business, importBeers, status, beers } = await brewwBrewery(app);
  await importBeers();
  await api.disconnectBreww({ teamId });
  expect((await api.listIntegrations({ teamId })).integrations).toMatchObject([
    { lastState: 'disconnected', hasConfig: false },
  ]);
  await api.connectBreww({ teamId, apiKey: (await app.control('breww/accounts', { businessId: business.id })).key });
  expect(await status()).toMatchObject({ state: 'connected', linkedBeers: 8 });
  await api.connectBreww({ teamId, apiKey: (await app.control('breww/accounts', { name: 'Other' })).key });
  expect(await status()).toMatchObject({ businessName: 'Other', linkedBeers: 0, linkedFormats: 0 });
  expect(await beers()).toHaveLength(8);
});

test('the audit log says who connected, imported, took prices and disconnected', async () => {
  const { api, teamId, importBeers } = await brewwBrewery(app);
  await importBeers({ only: ['1'] });
  await api.updateBrewwSettings({ teamId, syncPrices: true });
  await api.disconnectBreww({ teamId });
  await api.disconnectBreww({ teamId });
  const entries = await db().auditEntry.findMany({
    where: { teamId, actorName: 'Bo Brewer', summary: { contains: 'Breww' } },
  });
  expect(entries.map(({ topic }) => topic).sort()).toEqual(['keys', 'keys', 'prices', 'prices']);
});

test('an unknown integration is a JSON 404', async () => {
  const response = await fetch(`${app.url}/api/integrations/other/connect`, { method: 'POST' });
  expect([response.status, (await response.json()).code]).toEqual([404, 'not_found']);
});

describe('every documented route', () => {
  const needConnection = ['searchBrewwProducts', 'getBrewwCatalog', 'listBrewwContainerTypes', 'linkBrewwBeer'];
  const all = ['listIntegrations', 'connectBreww', ...needConnection, 'unlinkBrewwBeer'];

  async function setUp(connect: boolean) {
    const brewery = await brewwBrewery(app, { connect });
    const { teamId, key: apiKey } = brewery;
    const input = {
      teamId,
      apiKey,
      q: 'pale',
      beerId: (await brewery.sell()).beerId,
      product: { id: '101', name: 'Pale' },
    };
    return { ...brewery, input };
  }

  test('is for owners and admins of the team, with a valid team id', async () => {
    const { api, teamId, input } = await setUp(true);
    const [admin, member, stranger] = [
      await newStaff(app, teamId, 'admin'),
      await newStaff(app, teamId, 'member'),
      await newUser(app),
    ];
    for (const name of all) {
      await expect(app.client()[name](input), name).rejects.toMatchObject({ status: 401 });
      await expect(member.api[name](input), name).rejects.toMatchObject({ status: 403 });
      await expect(stranger.api[name](input), name).rejects.toMatchObject({ status: 403 });
      await expect(api[name]({ ...input, teamId: 'nope' }), name).rejects.toMatchObject({ status: 400 });
      await admin.api[name](input);
    }
  });

  test('that needs Breww is a 400 until it is connected', async () => {
    const { api, input } = await setUp(false);
    for (const name of needConnection) {
      await expect(api[name](input), name).rejects.toMatchObject({
        status: 400,
        message: expect.stringContaining('not connected'),
      });
    }
  });
});

test("Breww's address is the stand-in's only in the demo, and is never plain http off this machine", () => {
  expect(readConfig({}).breww.apiUrl).toBe('http://127.0.0.1:3001/breww/api/');
  expect(readConfig({ APP_URL: 'https://beer.example' }).breww).toEqual({
    apiUrl: 'https://breww.com/api/',
    standIn: null,
  });
  expect(readConfig({ BREWW_API_URL: 'http://127.0.0.1:9/api' }).breww.apiUrl).toBe('http://127.0.0.1:9/api/');
  expect(() => readConfig({ BREWW_API_URL: 'http://breww.example/' })).toThrow('must use https');
  expect(runsStandIns(readConfig({ STRIPE_SECRET_KEY: 'sk_test_1', STRIPE_PUBLISHABLE_KEY: 'pk_test_1' }))).toBe(true);
  const borrowing = readConfig({ STRIPE_API_URL: 'http://127.0.0.1:9' });
  expect([runsStandIns(borrowing), borrowing.breww.apiUrl]).toEqual([false, 'http://127.0.0.1:9/breww/api/']);
});
