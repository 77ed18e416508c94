import { describe, expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newStaff, newUser } from '#tests/support/people.ts';
import { checkOut } from '#tests/support/trade.ts';
import { newCustomer, newSubscriber, priceOf, submit } from './support/subscriber.ts';

const app = testApp();

async function post({ token }, path: string, body) {
  const response = await fetch(`${app.url}/api/stripe/${path}`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  return { httpStatus: response.status, ...(await response.json()) };
}

const starting = (prefix: string) => expect.stringMatching(`^${prefix}`);
const details = { email: 'accounts@brewery.example', metadata: { plan: 'launch' } };

describe('without teamId', () => {
  it('every Stripe route acts for the only brewery that the caller manages', async () => {
    const owner = await newBrewery(app, { onboarded: false });
    const [returnUrl, priceId] = [`${app.url}/settings`, await priceOf(app, 'pro')];
    const created = { httpStatus: 201 };

    const { customerId } = await post(owner, 'customers', { ...details, name: 'Accounts' });
    expect((await owner.api.getBilling({ teamId: owner.teamId })).customerId).toBe(customerId);
    expect(await post(owner, 'customers', details)).toEqual({ ...created, customerId: starting('cus_') });

    const { accountId } = await post(owner, 'connect/accounts', details);
    expect(accountId).toEqual(starting('acct_'));
    for (const type of [undefined, 'account_onboarding', 'account_update']) {
      const link = await post(owner, 'connect/account-links', { accountId, refreshUrl: returnUrl, returnUrl, type });
      expect(link).toEqual({ ...created, url: starting('http') });
    }

    const urls = { successUrl: returnUrl, cancelUrl: returnUrl };
    const packs = { mode: 'payment', priceId: (await owner.api.listPlans({})).pack.priceId, quantity: '2' };
    for (const body of [
      { mode: 'subscription', priceId },
      { ...packs, customerId, stripeAccountId: accountId },
    ]) {
      const session = await post(owner, 'checkout/sessions', { ...body, ...urls });
      expect(session).toEqual({ ...created, url: starting('http'), sessionId: starting('cs_') });
    }

    const subscription = await post(owner, 'billing/subscriptions', {
      customerId,
      priceId,
      metadata: details.metadata,
    });
    expect(subscription).toMatchObject({ ...created, subscriptionId: starting('sub_'), status: 'incomplete' });
    const portal = await post(owner, 'billing/portal-sessions', { customerId, returnUrl });
    expect(portal).toEqual({ ...created, url: starting('http') });
  });

  it('a buyer pays for a basket, and an account id in the body does not choose where the money goes', async () => {
    const [brewery, other, buyer] = await Promise.all([newBrewery(app), newBrewery(app), newUser(app)]);
    const { cartId } = await checkOut(buyer, [[await brewery.sell({ priceMinor: 10_000 }), 3]]);
    const reply = await post(buyer, 'payment-intents', { cartId, stripeAccountId: other.accountId });
    expect(reply).toMatchObject({ httpStatus: 201, amountCents: 36_000, currency: 'gbp' });
    const intent = await app.stripe.paymentIntents.retrieve(reply.paymentIntentId);
    expect(intent.transfer_data.destination).toBe(brewery.accountId);
  });

  it('an API token, or someone who only reads a second brewery, is taken to mean their own', async () => {
    const { api, teamId, customerId } = await newCustomer(app);
    const { secret } = await api.createApiToken({ teamId, name: 'Till', role: 'admin' });
    expect(await post({ token: secret }, 'connect/accounts', {})).toEqual(
      expect.objectContaining(await api.createConnectAccount({ teamId })),
    );
    const reader = await newStaff(app, teamId, 'member');
    const { team } = await reader.api.createTeam({ name: 'Own Brewery' });
    const reply = await post(reader, 'customers', details);
    expect((await reader.api.getBilling({ teamId: team.id })).customerId).toBe(reply.customerId);
    expect(await post(reader, 'billing/portal-sessions', { customerId, returnUrl: '/' })).toMatchObject({
      httpStatus: 403,
    });
  });

  it('someone who manages several is asked which, and someone who manages none is refused', async () => {
    const owner = await newCustomer(app);
    await owner.api.createTeam({ name: 'Second Brewery' });
    expect(await post(owner, 'customers', details)).toMatchObject({ httpStatus: 400, issues: [{ path: 'teamId' }] });
    for (const caller of [await newUser(app), await newStaff(app, owner.teamId, 'member'), await newOperator(app)])
      expect(await post(caller, 'connect/accounts', details)).toMatchObject({ httpStatus: 403 });
  });
});

it("reads a team's own Checkout Session, before and after it is paid, and no one else's", async () => {
  const [team, other] = await Promise.all([newCustomer(app), newCustomer(app)]);
  const { sessionId: checkoutSessionId, url } = await team.checkOut();
  const read = async ({ api }, id = checkoutSessionId) =>
    (await api.getCheckoutSession({ checkoutSessionId: id })).checkoutSession;
  expect(await read(team)).toMatchObject({ mode: 'subscription', status: 'open', paymentStatus: 'unpaid', url });
  await expect(read(other)).rejects.toMatchObject({ status: 404 });
  await expect(read(team, 'cs_test_none')).rejects.toMatchObject({ status: 404 });

  await submit(app, url);
  const paid = await read(team);
  expect(paid).toMatchObject({ status: 'complete', paymentStatus: 'paid', totalMinor: 4900, url: null });
  expect((await team.api.getBillingInvoice({ invoiceId: paid.invoiceId })).invoice.status).toBe('paid');
});

it("reads a team's own plan invoice, with its lines, and no one else's", async () => {
  const [{ api, teamId }, other] = await Promise.all([newSubscriber(app, 'pro', { extraSeats: 2 }), newCustomer(app)]);
  const [listed] = (await api.listBillingInvoices({ teamId })).results;
  expect((await api.getBillingInvoice({ invoiceId: listed.id })).invoice).toEqual({
    ...listed,
    lines: [
      { description: '1 × Brewski Pro', amountMinor: 4900 },
      { description: '2 × Extra staff seat', amountMinor: 1000 },
    ],
    discountMinor: 0,
    addedVatMinor: 0,
    paidMinor: 5900,
    dueMinor: 0,
  });
  await expect(other.api.getBillingInvoice({ invoiceId: listed.id })).rejects.toMatchObject({ status: 403 });
  await expect(api.getBillingInvoice({ invoiceId: 'in_none' })).rejects.toMatchObject({ status: 404 });
});
