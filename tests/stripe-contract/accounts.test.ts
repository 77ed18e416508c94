import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { accountParams } from '#lib/payments/connect/account-params.ts';
import { payments } from '#tests/sandbox/support/payments.ts';
import { connectToPlatform, tryCall } from './target.ts';

const BREWERY = accountParams({ id: 'contract-test', name: 'Contract Test Brewery' }, 'brewer@example.com');

async function newAccount() {
  const platform = await connectToPlatform();
  return { ...platform, account: await platform.v2.core.accounts.create(BREWERY) };
}

test('Brewski’s request makes an account, which shows only what is included', async () => {
  const { v2, account } = await newAccount();
  expect(account).toMatchObject({
    id: expect.stringMatching(/^acct_/),
    object: 'v2.core.account',
    dashboard: 'express',
  });
  expect(account.applied_configurations.toSorted()).toEqual(['merchant', 'recipient']);
  expect([account.configuration, account.requirements]).toEqual([null, null]);

  const read = await v2.core.accounts.retrieve(account.id, { include: ['configuration.recipient', 'requirements'] });
  expect(read.configuration?.recipient?.capabilities?.stripe_balance?.stripe_transfers?.status).toBe('restricted');
  expect(read.requirements?.entries).toContainEqual(expect.objectContaining({ awaiting_action_from: 'user' }));
});

test('a key gives the same account again, and refuses another body', async () => {
  const { v2 } = await connectToPlatform();
  const options = { idempotencyKey: randomUUID() };
  const { id } = await v2.core.accounts.create(BREWERY, options);
  expect((await v2.core.accounts.create(BREWERY, options)).id).toBe(id);
  await expect(v2.core.accounts.create({ ...BREWERY, display_name: 'Other' }, options)).rejects.toMatchObject({
    type: 'StripeIdempotencyError',
    statusCode: 409,
  });
});

test('until it onboards, an account cannot be paid and has no dashboard', async () => {
  const { stripe, account } = await newAccount();
  await expect(payments(stripe, account.id).hold()).rejects.toMatchObject({
    code: 'insufficient_capabilities_for_transfer',
  });
  await expect(stripe.accounts.createLoginLink(account.id)).rejects.toMatchObject({ statusCode: 400 });
});

test('does v1 still create accounts?', async ({ annotate }) => {
  const { stripe } = await connectToPlatform();
  const { result, refusal } = await tryCall(stripe.accounts.create({ country: 'GB' }));
  await annotate(refusal ?? 'Yes.', 'found');
  expect(refusal ?? result?.id).toMatch(/Accounts v1|^acct_/);
});

test('may an account have transfers without card payments?', async ({ annotate }) => {
  const { v2 } = await connectToPlatform();
  const configuration = { recipient: BREWERY.configuration?.recipient };
  const { result, refusal } = await tryCall(v2.core.accounts.create({ ...BREWERY, configuration }));
  await annotate(refusal ?? 'Yes.', 'found');
  expect(refusal ?? result?.id).toMatch(/capabilit|^acct_/);
});

test('do an account’s thin events belong to the platform?', async ({ annotate }) => {
  const { v2, account } = await newAccount();
  const { data } = await v2.core.events.list({ object_id: account.id });
  await annotate(data.length > 0 ? `Yes: ${data.map(({ type }) => type).join(', ')}.` : 'None is listed yet.', 'found');
  expect(data.filter(({ type }) => !type.includes('account'))).toEqual([]);
});

test('does the v1 list have an account made through v2?', async ({ annotate }) => {
  const { stripe, account } = await newAccount();
  const { data } = await stripe.accounts.list({ limit: 100 });
  await annotate(data.some(({ id }) => id === account.id) ? 'Yes.' : 'No, or not yet.', 'found');
  expect(data.filter(({ object }) => object !== 'account')).toEqual([]);
});

test('v1 reads a v2 account and links to its onboarding, and a link proves nothing', async ({ annotate }) => {
  const { stripe, account } = await newAccount();
  const { url } = await stripe.accountLinks.create({
    account: account.id,
    type: 'account_onboarding',
    refresh_url: 'https://example.com/expired',
    return_url: 'https://example.com/finished',
  });
  expect(await stripe.accounts.retrieve(account.id)).toMatchObject({
    object: 'account',
    details_submitted: false,
    capabilities: { card_payments: 'inactive', transfers: 'inactive' },
  });
  await annotate(`To use STRIPE_CONTRACT_ACCOUNT=${account.id}, onboard it within five minutes at ${url}`, 'next');
});

test('the platform can read what the doctor checks', async ({ annotate }) => {
  const { stripe, v2 } = await connectToPlatform();
  const platform = await stripe.accounts.retrieveCurrent();
  expect(platform).toMatchObject({ country: 'GB', charges_enabled: expect.any(Boolean) });
  expect((await v2.core.accounts.list({ limit: 1 })).data).toMatchObject([{ object: 'v2.core.account' }]);

  const { data } = await v2.core.eventDestinations.list({ include: ['webhook_endpoint.url'] });
  const endpoints = data.map((one) => `${one.webhook_endpoint?.url} from ${one.events_from} (${one.event_payload})`);
  await annotate(`Endpoints: ${endpoints.join('; ') || 'none'}.`, 'found');
});
