import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { operations } from '#lib/api/generated/operations.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { isSpending, SCOPE_AREAS, SCOPES, scopesAllow } from '#lib/core/token-scopes.ts';
import { newSubscriber } from '#tests/billing/support/subscriber.ts';
import { testApp } from '#tests/support/app.ts';
import { graphqlAs } from '#tests/support/graphql.ts';
import { newBrewery, newOperator, newStaff, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { heldOrder } from '#tests/support/trade.ts';

const app = testApp();

async function tokenFor(creator, teamId, role = 'admin', limits = {}) {
  const { apiToken, secret } = await creator.api.createApiToken({ teamId, name: 'Till', role, ...limits });
  const api = app.client(secret);
  const canDo = () => Promise.all([api.getSettings({ teamId }), api.updateSettings({ teamId })].map(outcomeOf));
  return { ...apiToken, secret, api, canDo };
}

it('is shown once, notes its use, and ends when revoked', async () => {
  const brewery = await newBrewery(app, { onboarded: false });
  const { teamId } = brewery;
  const token = await tokenFor(brewery, teamId, 'member');
  expect(token.secret).toMatch(/^bwt_/);
  expect(await token.canDo()).toEqual(['ok', 403]);
  const { results } = await brewery.api.listApiTokens({ teamId });
  expect(results).toMatchObject([{ name: 'Till', lastFour: token.secret.slice(-4), lastUsedAt: expect.any(String) }]);
  expect(JSON.stringify([results, await db().apiToken.findMany()])).not.toContain(token.secret);
  await brewery.api.revokeApiToken({ apiTokenId: token.id });
  expect(await token.canDo()).toEqual([401, 401]);
  expect(await outcomeOf(brewery.api.createApiToken({ teamId, name: 'Boss', role: 'owner' }))).toBe(400);
});

it("can do no more than its creator now can, and ends with the creator's place in the team", async () => {
  const { api, teamId } = await newBrewery(app, { onboarded: false });
  const admin = await newStaff(app, teamId, 'admin');
  const memberId = (await db().membership.findFirst({ where: { userId: admin.id } })).id;
  const token = await tokenFor(admin, teamId);
  expect(await token.canDo()).toEqual(['ok', 'ok']);
  await api.changeRole({ memberId, role: 'member' });
  expect(await token.canDo()).toEqual(['ok', 403]);
  await api.removeMember({ memberId });
  expect(await token.canDo()).toEqual([401, 401]);
});

it("reaches none of its creator's other teams, purchases or basket", async () => {
  const { buyer, orderId, variant } = await heldOrder(app);
  const [own, other] = [await buyer.api.createTeam({ name: 'Own' }), await buyer.api.createTeam({ name: 'Other' })];
  await buyer.api.setCartItem({ variantId: variant.id, quantity: 1 });
  const { api } = await tokenFor(buyer, own.team.id);
  expect((await api.getMe({})).teams).toMatchObject([{ id: own.team.id }]);
  const tries = [
    api.getSettings({ teamId: other.team.id }),
    api.getOrder({ orderId }),
    api.withdrawOrder({ orderId }),
    api.listOrders({}),
  ];
  expect(await Promise.all(tries.map(outcomeOf))).toEqual([403, 403, 403, 403]);
  expect((await api.getCart({})).cart.items).toEqual([]);
});

it("has none of the platform team's powers", async () => {
  const operator = await newOperator(app);
  const { api } = await tokenFor(operator, operator.teamId);
  expect(await outcomeOf(api.getPlatformFees({}))).toBe(403);
});

it("ends when its creator's password changes, and a colleague's does not", async () => {
  const owner = await newBrewery(app, { onboarded: false });
  const { teamId } = owner;
  const admin = await newStaff(app, teamId, 'admin');
  const [ended, kept] = [await tokenFor(admin, teamId), await tokenFor(owner, teamId)];
  await admin.api.changePassword({ currentPassword: PASSWORD, password: 'a better password' });
  expect(await ended.canDo()).toEqual([401, 401]);
  expect(await kept.canDo()).toEqual(['ok', 'ok']);
  const { results } = await owner.api.listAuditLog({ teamId, topic: 'keys' });
  expect(results.map(({ summary }) => summary)).toContain(
    'Ended the API token “Till”, as the password of Sam admin was changed',
  );
});

it('cannot upgrade the plan or open the billing portal, by REST or GraphQL, but can read the plan', async () => {
  const owner = await newSubscriber(app);
  const { teamId } = owner;
  const { api, secret } = await tokenFor(owner, teamId);
  const tries = [api.changePlan({ teamId, planKey: 'premium' }), api.createPortalSession({ teamId, returnUrl: '/' })];
  expect(await Promise.all(tries.map(outcomeOf))).toEqual([403, 403]);
  const { data } = await graphqlAs(
    app,
    secret,
  )(`mutation { changePlan(teamId: "${teamId}", planKey: "premium") { code } }`);
  expect(data.changePlan.code).toBe('forbidden');
  expect((await api.getBilling({ teamId })).plan.key).toBe('pro');
});

it('does only what its scopes name', async () => {
  const { brewery, orderId } = await heldOrder(app);
  const { teamId } = brewery;
  const { api, scopes } = await tokenFor(brewery, teamId, 'admin', { scopes: ['orders:read', 'beers:write'] });
  expect(scopes).toEqual(['orders:read', 'beers:write']);
  const allowed = [
    api.getMe({}),
    api.getOrder({ orderId }),
    api.listBeers({ teamId }),
    api.createBeer({ teamId, name: 'Wick' }),
  ];
  expect(await Promise.all(allowed.map(outcomeOf))).toEqual(Array(4).fill('ok'));
  expect(await outcomeOf(api.listClients({ teamId }))).toBe(403);
  expect(await refusalOf(api.acceptOrder({ orderId }))).toMatchObject({
    status: 403,
    message: 'This API token lacks the scope orders:write.',
  });
});

it('is held to its scopes in GraphQL, links included', async () => {
  const { brewery, orderId } = await heldOrder(app);
  const { teamId } = brewery;
  async function withScopes(...scopes) {
    const { data } = await graphqlAs(
      app,
      brewery.token,
    )(
      `mutation { createApiToken(teamId: "${teamId}", name: "Till", role: admin, scopes: ${JSON.stringify(scopes)}) { result { secret } } }`,
    );
    return graphqlAs(app, data.createApiToken.result.secret);
  }
  const [orders, clients] = [await withScopes('orders:read'), await withScopes('clients:read')];
  const order = `{ getOrder(orderId: "${orderId}") { order { id client { id } lines { beer { id } variant { id } } } } }`;
  expect((await orders(order)).data.getOrder.order).toEqual({
    id: orderId,
    client: null,
    lines: [{ beer: null, variant: null }],
  });
  expect((await orders(`mutation { acceptOrder(orderId: "${orderId}") { code } }`)).data.acceptOrder.code).toBe(
    'forbidden',
  );
  expect((await clients(order)).errors[0].extensions.code).toBe('forbidden');
  const list = `{ listClients(teamId: "${teamId}") { results { orders { total } } } }`;
  expect((await clients(list)).data.listClients.results).toEqual([{ orders: null }]);
  const both = await withScopes('clients:read', 'orders:read');
  expect((await both(list)).data.listClients.results).toEqual([{ orders: { total: 1 } }]);
});

it('gives an operation that is added later a safe scope', () => {
  expect(scopesAllow(['orders:read'], 'GET /orders/:orderId/novelty')).toBe(true);
  expect(scopesAllow(['orders:read'], 'POST /orders/:orderId/novelty')).toBe(false);
  expect(scopesAllow(SCOPES, 'GET /novelties')).toBe(false);
  expect(['POST /billing/novelty', 'PUT /stripe/novelty'].map(isSpending)).toEqual([true, true]);
  const changes = Object.values(operations).filter(({ route }) => !route.startsWith('GET'));
  const reading = SCOPES.filter((scope) => scope.endsWith(':read'));
  expect(changes.filter(({ route }) => scopesAllow(reading, route))).toEqual([]);
});

it('has every path of each scope in the manual’s table', () => {
  const rows = readFileSync('docs/api.md', 'utf8').split('\n');
  for (const [area, { paths }] of Object.entries(SCOPE_AREAS)) {
    const row = rows.find((one) => one.startsWith(`| \`${area}\` `));
    expect(row.match(/(?<=`\/)[\w-]+/g).sort()).toEqual(paths.toSorted());
  }
});

it('refuses scopes and expiries that could not work', async () => {
  const { api, teamId } = await newBrewery(app, { onboarded: false });
  const bad = [
    { scopes: [] },
    { scopes: ['everything'] },
    { scopes: ['beers:write'] },
    { expiresAt: '2020-01-01T00:00:00Z' },
  ];
  const outcomes = bad.map((limits) =>
    outcomeOf(api.createApiToken({ teamId, name: 'Till', role: 'member', ...limits })),
  );
  expect(await Promise.all(outcomes)).toEqual([400, 400, 400, 400]);
});

it('ends when it expires, and one without an expiry does not', async () => {
  const owner = await newBrewery(app, { onboarded: false });
  const { teamId } = owner;
  const lasting = await tokenFor(owner, teamId);
  const brief = await tokenFor(owner, teamId, 'admin', { expiresAt: fromNow(DAY).toISOString() });
  expect(await brief.canDo()).toEqual(['ok', 'ok']);
  app.advanceClock(DAY);
  expect([await brief.canDo(), await lasting.canDo()]).toEqual([
    [401, 401],
    ['ok', 'ok'],
  ]);
  expect((await owner.api.listApiTokens({ teamId })).results).toMatchObject([
    { expired: true },
    { expired: false, expiresAt: null, scopes: null },
  ]);
});
