import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { endpointsOf } from '#lib/api/openapi-types.ts';
import { openApiDocument } from '#lib/api/get-openapi.ts';
import { config } from '#lib/core/config.ts';
import { closeDatabase, db } from '#lib/core/db.ts';
import { readHeader } from '#cli/backup/read-backup.ts';
import { restoreBackup } from '#cli/backup/restore-backup.ts';
import { readMigrations } from '#lib/core/database/migrate.ts';
import { getSchema } from '#lib/graphql/get-schema.ts';
import { testApp } from '#tests/support/app.ts';
import { demoUser } from '#tests/support/demo.ts';
import { breakingChanges } from './breaking-changes.ts';
import { breakingGraphqlChanges } from './breaking-graphql-changes.ts';
import { factsAt, listReleases, readJson } from './releases.ts';

describe.each(listReleases())('what version $version released', (release) => {
  const app = testApp();

  test('its API has had no breaking change', async () => {
    expect(breakingChanges(readJson(release.openApi), await openApiDocument())).toEqual([]);
  });

  // Version 0.1.0 had no GraphQL.
  if (release.version !== '0.1.0') {
    test('its GraphQL schema has had no breaking change', () => {
      expect(breakingGraphqlChanges(fs.readFileSync(release.graphql, 'utf8'), getSchema())).toEqual([]);
    });
  }

  test('its migrations are unedited', async () => {
    const checksums = (migrations) => Object.fromEntries(migrations.map(({ name, checksum }) => [name, checksum]));
    expect(checksums(readMigrations())).toMatchObject(checksums((await readHeader(release.backup)).migrations));
  });

  test('its data opens through every migration since, and reads the same', async () => {
    await closeDatabase();
    await restoreBackup(config().databaseUrl, release.backup, { migrations: readMigrations() });
    expect(await factsAt(app.url)).toMatchObject(readJson(release.facts));
  });

  // The file holds what the code of 0.1.0 said of each client in that backup.
  if (release.version === '0.1.0') {
    test.each(Object.entries(readJson(`${import.meta.dirname}/clients-0.1.0.json`)))(
      'the clients of %s have the same details, orders and figures, and each gains a login and sites',
      async (slug, before) => {
        const { api, teamId } = await demoUser([app.url], `owner@${slug}.example`);
        expect((await api.listClients({ teamId })).total).toBe(before.length);
        for (const { postcodes, orders, ...facts } of before) {
          const clientId = facts.id;
          const { client } = await api.getClient({ clientId });
          expect(client).toMatchObject(facts);
          expect(client.sites.map(({ address }) => address.postcode)).toEqual(postcodes);
          const { results } = await api.listOrders({ teamId, clientId, sort: 'number', direction: 'asc' });
          expect(results.map(({ number, buyer }) => [number, buyer.email])).toEqual(
            orders.map((n) => [n, facts.email]),
          );
          expect((await api.listClientLogins({ clientId })).logins).toMatchObject([{ email: facts.email }]);
        }
      },
    );
  }

  test('its breweries are approved, no user is suspended, and new breweries need no approval', async () => {
    const api = app.client((await demoUser([app.url], 'admin@platform.example')).token);
    const [teams, users] = [await api.listPlatformTeams({}), await api.listPlatformUsers({})];
    expect(new Set(teams.results.map(({ standing }) => standing))).toEqual(new Set(['approved']));
    expect(new Set(users.results.map(({ standing }) => standing))).toEqual(new Set(['active']));
    expect((await api.getPlatformSettings({})).approveBreweries).toBe(false);
  });

  test('every list and summary can show that data', async () => {
    const reads = endpointsOf(await openApiDocument()).filter(
      ({ method, parameters }) => method === 'GET' && parameters.every((one) => !one.required || one.name === 'teamId'),
    );
    const statuses = {};
    for (const email of ['owner@lantern.example', 'buyer@pub.example', 'admin@platform.example']) {
      const { token, teamId } = await demoUser([app.url], email);
      for (const { path } of reads) {
        const headers = { Authorization: `Bearer ${token}` };
        const response = await fetch(`${app.url}/api${path}?teamId=${teamId}`, { headers });
        await response.arrayBuffer();
        (statuses[response.status] ??= []).push(`${path} as ${email}`);
      }
    }
    expect(statuses[500]).toBeUndefined();
    expect(statuses[200].length).toBeGreaterThan(reads.length);
  });

  test('its documents are in the books, and its fees are invoiced only from the month of the upgrade', async () => {
    const { token, teamId } = await demoUser([app.url], 'owner@lantern.example');
    const api = app.client(token);
    const { results } = await api.listDocuments({ teamId, pageSize: 200 });
    const signedVat = ({ kind, cancelled, vatMinor }) => (cancelled ? 0 : kind === 'invoice' ? vatMinor : -vatMinor);
    const { total } = await api.getVatSummary({ teamId });
    expect(total.creditedVatMinor).toBeLessThan(0);
    expect(total.vatMinor).toBe(results.reduce((sum, one) => sum + signedVat(one), 0));
    expect((await api.listDocuments({ teamId })).totals.vatMinor).toBe(total.vatMinor);
    expect((await api.getLitresSold({ teamId })).beers[0].abv).toBeGreaterThan(0);
    expect((await db().platformSettings.findFirstOrThrow()).feeInvoicesFrom).toMatch(/^\d{4}-\d\d$/);
  });

  test('its orders and clients can be searched', async () => {
    const { token, teamId } = await demoUser([app.url], 'owner@lantern.example');
    const api = app.client(token);
    const [{ id, businessName, deliveryAddress, lines }] = (await api.listOrders({ teamId })).results;
    const postcode = deliveryAddress.postcode.replace(' ', '');
    const orders = await api.listOrders({ teamId, search: `${postcode} ${lines[0].beerName}` });
    expect(orders.results[0].id).toBe(id);
    expect((await api.listClients({ teamId, search: postcode })).results).toMatchObject([{ name: businessName }]);
  });

  test('the only empties that it counts as out are those whose deposits are still held', async () => {
    const counted = {};
    for (const slug of ['lantern', 'copper-quay']) {
      const { token, teamId } = await demoUser([app.url], `owner@${slug}.example`);
      const api = app.client(token);
      const { results, kegs, casks } = await api.listEmpties({ teamId, all: true });
      for (const { clientId, ...held } of results) {
        const { kegsOut, casksOut } = await api.getClientDeposits({ clientId });
        expect(held).toMatchObject({ kegs: kegsOut, casks: casksOut });
      }
      counted[slug] = kegs + casks > 0;
    }
    expect(counted).toEqual({ lantern: false, 'copper-quay': true });
  });

  test('a job that was waiting in it still runs', async () => {
    await db().mail.deleteMany();
    await app.runJobs();
    expect(await db().mail.count({ where: { to: 'member@lantern.example' } })).toBe(1);
  });
});
