import { describe, expect, test } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { holdBasket, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

async function accountsOf(teamId: string) {
  const { data } = await app.stripe.accounts.list({ limit: 100 });
  return data.filter(({ metadata }) => metadata?.teamId === teamId);
}

describe('creating an account', () => {
  test('gives Stripe the brewery’s name and email, and our label wins', async () => {
    const { api, teamId, email } = await newBrewery(app, { name: 'Fell & Foss', onboarded: false });
    const { accountId } = await api.createConnectAccount({ teamId, metadata: { teamId: 'other', region: 'north' } });
    expect(await accountsOf(teamId)).toMatchObject([
      { id: accountId, email, country: 'GB', business_profile: { name: 'Fell & Foss' }, metadata: { region: 'north' } },
    ]);
  });

  test.each(['lose_reply', 'error_500', 'error_500_after_work', 'rate_limit'])('makes one after %s', async (kind) => {
    const { api, teamId } = await newBrewery(app, { onboarded: false });
    await app.control('faults', { method: 'POST', path: '/v2/core/accounts', kind });
    const { accountId } = await api.createConnectAccount({ teamId });
    expect(await accountsOf(teamId)).toMatchObject([{ id: accountId }]);
  });

  test('a second click while Stripe is slow makes no second account', async () => {
    const { api, teamId } = await newBrewery(app, { onboarded: false });
    await app.control('faults', { method: 'POST', path: '/v2/core/accounts', kind: 'slow', delayMs: 2000 });
    await Promise.allSettled([api.createConnectAccount({ teamId }), api.createConnectAccount({ teamId })]);
    expect(await accountsOf(teamId)).toMatchObject([{ id: (await api.createConnectAccount({ teamId })).accountId }]);
  });

  test('a key that was spent on other details is passed over', async () => {
    const { api, teamId } = await newBrewery(app, { onboarded: false });
    await api.createConnectAccount({ teamId });
    // As if the process had died before it stored the id.
    await db().team.update({ where: { id: teamId }, data: { stripeAccountId: null } });
    const { accountId } = await api.createConnectAccount({ teamId, email: 'accounts@brewery.example' });
    expect((await app.stripe.accounts.retrieve(accountId)).email).toBe('accounts@brewery.example');
  });
});

describe('a platform whose own set-up is unfinished', () => {
  test.each([
    ['non_connect_platform_accounts_v2_access_blocked', 'Connect is not turned on'],
    ['accounts_v2_access_blocked', 'Accounts v2 is not turned on'],
    ['connect_profile_not_submitted', 'Finish and submit it at https://dashboard.stripe.com/'],
    ['account_creation_liability_unacknowledged', 'Accept responsibility for losses at https://dashboard.stripe.com/'],
  ])('%s is put to the operator and not the brewer, and works once it is mended', async (refuse, words) => {
    const { api, teamId } = await newBrewery(app, { onboarded: false });
    await app.control('platform', { refuse });
    await expect(api.createConnectAccount({ teamId })).rejects.toMatchObject({
      status: 503,
      code: 'not_configured',
      message: expect.stringContaining('It is nothing that you did'),
    });
    const [alert] = await db().operatorAlert.findMany();
    expect(`${alert.title} ${alert.advice}`).toContain(words);

    await app.control('platform', { refuse: null });
    const { accountId } = await api.createConnectAccount({ teamId });
    expect(await accountsOf(teamId)).toMatchObject([{ id: accountId }]);
    expect(await db().operatorAlert.count()).toBe(0);
  });

  test('the operator gets one email for each fault, however often brewers try', async () => {
    const [operator, { api, teamId }] = await Promise.all([newOperator(app), newBrewery(app, { onboarded: false })]);
    const tryTwice = async () => {
      for (let tries = 0; tries < 2; tries++)
        await expect(api.createConnectAccount({ teamId })).rejects.toMatchObject({ status: 503 });
    };
    await app.control('platform', { refuse: 'connect_profile_not_submitted' });
    await tryTwice();
    await app.control('platform', { refuse: null });
    app.configure({ STRIPE_API_URL: app.sandboxUrl, STRIPE_SECRET_KEY: 'sk_test_revoked' });
    await tryTwice();
    app.configure();
    expect(await subjectsSentTo(operator)).toEqual([
      'The platform profile at Stripe is unfinished.',
      'Stripe does not accept STRIPE_SECRET_KEY.',
    ]);
  });
});

describe('readiness', () => {
  test('needs card payments as well as transfers', async () => {
    const { api, teamId } = await newBrewery(app, { onboarded: false });
    const { accountId } = await api.createConnectAccount({ teamId });
    const account = async () => (await api.syncConnectAccount({ teamId })).account;

    await app.control(`accounts/${accountId}/onboard`, { cardPayments: 'pending' });
    expect(await account()).toMatchObject({ state: 'restricted', takesPayments: false });
    await app.control(`accounts/${accountId}/onboard`);
    expect(await account()).toMatchObject({ state: 'active', takesPayments: true });
  });

  test('an account that v1 made still onboards, opens its dashboard and is paid', async () => {
    const { api, teamId, sell } = await newBrewery(app, { onboarded: false });
    const { id: accountId } = await app.control('v1_accounts');
    await db().team.update({ where: { id: teamId }, data: { stripeAccountId: accountId } });

    expect(await api.createConnectAccount({ teamId })).toEqual({ accountId });
    expect((await api.createAccountLink({ teamId })).url).toContain('/onboarding/');
    await app.control(`accounts/${accountId}/onboard`);
    await app.settle();
    expect((await api.createDashboardLink({ teamId })).url).toContain('/dashboard/');

    const { orders } = await holdBasket(app, await newUser(app), [[await sell(), 3]]);
    expect((await api.acceptOrder({ orderId: orders[0].id })).order.status).toBe('paid');
    expect(await app.balance(accountId)).toBe(36_000 - 1720);
  });
});
