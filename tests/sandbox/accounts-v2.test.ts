import { expect, test } from 'vitest';
import { EXPRESS_ACCOUNT, startStandIn, STRIPE_OPTIONS } from './support/stand-in.ts';

const DAY = 86_400;
const options = { idempotencyKey: 'one-account' };

test('v1 refuses to create an account', async () => {
  const { stripe } = await startStandIn();
  await expect(stripe.accounts.create({ country: 'GB' })).rejects.toThrow('no longer recommends Accounts v1');
});

const { recipient } = EXPRESS_ACCOUNT.configuration;

test.each([
  ['email_invalid', { contact_email: undefined }],
  ['identity_country_required', { identity: {} }],
  ['capability_not_available_without_other_capability', { configuration: { recipient } }],
  [
    'account_controller_express_dash_without_application_losses_or_fees',
    { defaults: { responsibilities: { fees_collector: 'application', losses_collector: 'stripe' } } },
  ],
  ['invalid_fields', { configuration: { recipient: { capabilities: { stripe_balance: { payouts: {} } } } } }],
  ['invalid_fields', { include: ['everything'] }],
])('a wrong body is refused with %s, and makes nothing', async (code, changes) => {
  const { stripe, v2 } = await startStandIn();
  await expect(v2.core.accounts.create({ ...EXPRESS_ACCOUNT, ...changes })).rejects.toMatchObject({
    type: 'StripeInvalidRequestError',
    statusCode: 400,
    code,
  });
  expect((await stripe.accounts.list()).data).toHaveLength(1);
});

test('v2 takes only JSON, with an API version', async () => {
  const { url } = await startStandIn();
  const body = JSON.stringify(EXPRESS_ACCOUNT);
  const statusWith = async (headers: object, sent = body) => {
    const all = { Authorization: `Bearer ${STRIPE_OPTIONS.secretKey}`, ...headers };
    return (await fetch(`${url}/v2/core/accounts`, { method: 'POST', headers: all, body: sent })).status;
  };
  const [version, json] = [{ 'Stripe-Version': '2026-11-18.endive' }, { 'Content-Type': 'application/json' }];
  expect(await statusWith(json)).toBe(400);
  expect(await statusWith(version)).toBe(415);
  expect(await statusWith({ ...version, ...json }, 'dashboard=express')).toBe(400);
  expect(await statusWith({ ...version, ...json })).toBe(200);
});

test('a key runs a failure again, and then keeps its account for 30 days', async () => {
  const { v2, control } = await startStandIn();
  const create = () => v2.core.accounts.create(EXPRESS_ACCOUNT, options);
  await control('platform', { refuse: 'connect_profile_not_submitted' });
  await expect(create()).rejects.toMatchObject({ code: 'connect_profile_not_submitted', rawType: undefined });
  await control('platform', { refuse: null });

  const { id } = await create();
  await control('clock', { advanceSeconds: 29 * DAY });
  expect((await create()).id).toBe(id);
  await control('clock', { advanceSeconds: DAY });
  expect((await create()).id).not.toBe(id);
});

test('a key whose work was done but answered 500 gives that account', async () => {
  const { stripe, v2, control } = await startStandIn();
  await control('faults', { method: 'POST', path: '/v2/core/accounts', kind: 'error_500_after_work' });
  await expect(v2.core.accounts.create(EXPRESS_ACCOUNT, options)).rejects.toMatchObject({ statusCode: 500 });
  const { id } = await v2.core.accounts.create(EXPRESS_ACCOUNT, options);
  expect((await stripe.accounts.list()).data).toMatchObject([{ id }, {}]);
});

test('v2 reads its own accounts, and not one that v1 made', async () => {
  const { v2, control, seller } = await startStandIn();
  const { configuration } = await v2.core.accounts.retrieve(seller, { include: ['configuration.recipient'] });
  expect(configuration?.recipient?.capabilities?.stripe_balance?.stripe_transfers?.status).toBe('active');

  const { id } = await control('v1_accounts');
  await expect(v2.core.accounts.retrieve(String(id))).rejects.toMatchObject({
    code: 'v1_account_instead_of_v2_account',
  });
  expect((await v2.core.accounts.list()).data).toMatchObject([{ id: seller }]);
});
