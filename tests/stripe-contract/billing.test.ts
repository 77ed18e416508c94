import { randomUUID } from 'node:crypto';
import type Stripe from 'stripe';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connectToPlatform, EVENTUALLY } from './target.ts';

const expand = ['latest_invoice.confirmation_secret'];

/** A customer, and monthly prices of £10 and £30. */
async function setUp() {
  const { stripe } = await connectToPlatform();
  const { id: customer } = await stripe.customers.create({ email: 'brewer@example.com' });
  const { id: product } = await stripe.products.create({ name: 'Contract test plan' });
  const priceOf = async (amount: number, interval: 'month' | 'year' = 'month') =>
    (await stripe.prices.create({ product, currency: 'gbp', unit_amount: amount, recurring: { interval } })).id;
  return { stripe, customer, priceOf, small: await priceOf(1000), large: await priceOf(3000) };
}

async function subscribe() {
  const scene = await setUp();
  const { stripe, customer, small } = scene;
  const subscription = await stripe.subscriptions.create({
    customer,
    items: [{ price: small, quantity: 1 }],
    payment_behavior: 'default_incomplete',
    payment_settings: { payment_method_types: ['card'], save_default_payment_method: 'on_subscription' },
    expand,
  });
  const invoice = subscription.latest_invoice as Stripe.Invoice;
  const intentId = String(invoice.confirmation_secret?.client_secret.split('_secret')[0]);
  const read = () => stripe.subscriptions.retrieve(subscription.id);
  return { ...scene, subscription, invoice, intentId, read, item: String(subscription.items.data[0]?.id) };
}

async function subscribeAndPay() {
  const scene = await subscribe();
  const { stripe, intentId, subscription, read } = scene;
  const { payment_method: card } = await stripe.paymentIntents.confirm(intentId, { payment_method: 'pm_card_visa' });
  onTestFinished(async () => void (await stripe.subscriptions.cancel(subscription.id)));
  await vi.waitFor(
    async () => expect(await read()).toMatchObject({ status: 'active', default_payment_method: card }),
    EVENTUALLY,
  );
  return { ...scene, card: String(card) };
}

test('a subscription waits for its first payment, and voiding that invoice ends it', async () => {
  const { stripe, subscription, invoice, intentId, read } = await subscribe();
  expect(subscription.status).toBe('incomplete');
  expect(invoice).toMatchObject({ status: 'open', amount_remaining: 1000 });
  await expect(stripe.paymentIntents.cancel(intentId)).rejects.toMatchObject({ statusCode: 400 });

  await stripe.invoices.voidInvoice(invoice.id);
  await vi.waitFor(async () => expect((await read()).status).toBe('incomplete_expired'), EVENTUALLY);
});

test('paying starts the subscription, and saves the card to it and to the customer', async () => {
  const { stripe, customer, card, invoice, read } = await subscribeAndPay();
  expect((await stripe.paymentMethods.list({ customer, type: 'card' })).data).toMatchObject([{ id: card }]);
  expect((await stripe.invoices.retrieve(invoice.id)).status).toBe('paid');
  expect((await read()).items.data[0]?.current_period_end).toBeGreaterThan(invoice.created + 27 * 86_400);
});

test('an upgrade is invoiced at once for the difference, as its preview said', async () => {
  const { stripe, customer, subscription, item, large } = await subscribeAndPay();
  const change = { items: [{ id: item, price: large, quantity: 1 }], proration_behavior: 'always_invoice' as const };
  const preview = await stripe.invoices.createPreview({
    customer,
    subscription: subscription.id,
    subscription_details: change,
  });
  const changed = await stripe.subscriptions.update(subscription.id, {
    ...change,
    payment_behavior: 'pending_if_incomplete',
    expand,
  });
  expect(changed).toMatchObject({
    pending_update: null,
    items: { data: [{ price: { id: large } }] },
    latest_invoice: { status: 'paid' },
  });
  // The price is prorated to the second, so it can slip by a penny.
  expect(preview.amount_due).toBeCloseTo(2000, -1);
  expect((changed.latest_invoice as Stripe.Invoice).amount_due).toBeCloseTo(2000, -1);
});

test('a switch to yearly with a new anchor charges the year, less the unused month', async () => {
  const { stripe, customer, subscription, item, priceOf } = await subscribeAndPay();
  const change = {
    items: [{ id: item, price: await priceOf(10_000, 'year'), quantity: 1 }],
    proration_behavior: 'always_invoice' as const,
    billing_cycle_anchor: { type: 'now' as const },
  };
  const preview = await stripe.invoices.createPreview({
    customer,
    subscription: subscription.id,
    subscription_details: change,
  });
  const changed = await stripe.subscriptions.update(subscription.id, {
    ...change,
    payment_behavior: 'pending_if_incomplete',
    expand,
  });
  expect(preview.amount_due).toBeCloseTo(9000, -1);
  expect((changed.latest_invoice as Stripe.Invoice).amount_paid).toBeCloseTo(9000, -1);
  expect(changed.items.data[0]?.current_period_end).toBeGreaterThan(subscription.created + 364 * 86_400);
});

test('a trial starts without a card, keeps its end on a new interval, and is still listed once cancelled', async () => {
  const { stripe, customer, small, priceOf } = await setUp();
  const {
    id,
    status,
    items,
    trial_end: trialEnd,
  } = await stripe.subscriptions.create({
    customer,
    items: [{ price: small, quantity: 1 }],
    payment_behavior: 'default_incomplete',
    trial_period_days: 14,
    trial_settings: { end_behavior: { missing_payment_method: 'cancel' } },
  });
  expect(status).toBe('trialing');
  const changed = await stripe.subscriptions.update(id, {
    items: [{ id: items.data[0]?.id, price: await priceOf(10_000, 'year'), quantity: 1 }],
    proration_behavior: 'none',
  });
  expect(changed).toMatchObject({ status, trial_end: trialEnd, items: { data: [{ current_period_end: trialEnd }] } });
  await stripe.subscriptions.cancel(id);
  const { data } = await stripe.subscriptions.list({ customer, status: 'all' });
  expect(data).toMatchObject([{ status: 'canceled', trial_start: expect.any(Number) }]);
});

test('a schedule books a change for the period’s end, and releasing it calls that off', async () => {
  const { stripe, subscription, card, small, large, read } = await subscribeAndPay();
  const schedule = await stripe.subscriptionSchedules.create({ from_subscription: subscription.id });
  await stripe.subscriptionSchedules.update(schedule.id, { default_settings: { default_payment_method: card } });
  await stripe.subscriptionSchedules.update(schedule.id, {
    end_behavior: 'release',
    proration_behavior: 'none',
    phases: [
      { items: [{ price: small, quantity: 1 }], ...schedule.current_phase },
      { items: [{ price: large, quantity: 1 }], duration: { interval: 'month' }, proration_behavior: 'none' },
    ],
  });
  const unchanged = { status: 'active', items: { data: [{ price: { id: small } }] } };
  expect(await read()).toMatchObject({ ...unchanged, schedule: schedule.id });
  await stripe.subscriptionSchedules.release(schedule.id);
  expect(await read()).toMatchObject({ ...unchanged, schedule: null });
});

test('a saved card pays an open invoice, once, and the invoice names that payment', async () => {
  const { stripe, customer, card, large } = await subscribeAndPay();
  const second = await stripe.subscriptions.create({
    customer,
    items: [{ price: large, quantity: 1 }],
    payment_behavior: 'default_incomplete',
    payment_settings: { payment_method_types: ['card'], save_default_payment_method: 'on_subscription' },
  });
  onTestFinished(async () => void (await stripe.subscriptions.cancel(second.id)));
  const invoiceId = String(second.latest_invoice);

  expect((await stripe.invoices.pay(invoiceId, { payment_method: card })).status).toBe('paid');
  await expect(stripe.invoices.pay(invoiceId, { payment_method: card })).rejects.toMatchObject({ statusCode: 400 });
  const { payments } = await stripe.invoices.retrieve(invoiceId, { expand: ['payments'] });
  expect(payments?.data.filter(({ status }) => status === 'paid')).toMatchObject([
    { payment: { payment_intent: expect.stringMatching(/^pi_/) } },
  ]);
});

test('a subscription can be set to end, and resumed', async () => {
  const { stripe, subscription } = await subscribeAndPay();
  for (const ends of [true, false]) {
    const updated = await stripe.subscriptions.update(subscription.id, { cancel_at_period_end: ends });
    expect(updated).toMatchObject({ status: 'active', cancel_at_period_end: ends });
  }
});

test('a Checkout Session opens, is listed and can be expired', async () => {
  const { stripe, customer, small } = await setUp();
  const { id, url } = await stripe.checkout.sessions.create({
    mode: 'subscription',
    customer,
    line_items: [{ price: small, quantity: 1 }],
    allowed_payment_method_types: ['card'],
    success_url: 'https://example.com/paid',
    cancel_url: 'https://example.com/left',
  });
  expect(url).toMatch(/^https:/);
  expect((await stripe.checkout.sessions.list({ customer, status: 'open' })).data).toMatchObject([{ id }]);
  expect((await stripe.checkout.sessions.expire(id)).status).toBe('expired');
});

test('the portal opens on a configuration made through the API', async () => {
  const { stripe, customer } = await setUp();
  const { id: configuration } = await stripe.billingPortal.configurations.create({
    features: {
      customer_update: { enabled: true, allowed_updates: ['name', 'email', 'address', 'tax_id'] },
      invoice_history: { enabled: true },
      payment_method_update: { enabled: true },
      subscription_cancel: { enabled: true, mode: 'at_period_end' },
    },
  });
  const params = { customer, configuration, return_url: 'https://example.com/billing' };
  expect((await stripe.billingPortal.sessions.create(params)).url).toMatch(/^https:/);
});

test('a meter refuses an identifier that it has counted, in the words that Brewski looks for', async () => {
  const { stripe, customer } = await setUp();
  const identifier = randomUUID();
  const name = `contract_test_${identifier.slice(0, 8)}`;
  await stripe.billing.meters.create({ display_name: name, event_name: name, default_aggregation: { formula: 'sum' } });
  const event = { event_name: name, identifier, payload: { stripe_customer_id: customer, value: '1' } };
  await vi.waitFor(() => stripe.billing.meterEvents.create(event), EVENTUALLY);
  await expect(stripe.billing.meterEvents.create(event)).rejects.toThrow(/already exists/i);
});
