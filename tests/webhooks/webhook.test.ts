import { randomUUID } from 'node:crypto';
import Stripe from 'stripe';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { db } from '#lib/core/db.ts';
import { log } from '#lib/core/log.ts';
import { newSubscriber } from '#tests/billing/support/subscriber.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { checkOut, confirmCard, heldOrder, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

const eventOf = (type, object = {}, extra = {}) =>
  JSON.stringify({ id: `evt_${randomUUID()}`, type, livemode: false, data: { object }, ...extra });
const sign = (payload, options = {}) =>
  Stripe.webhooks.generateTestHeaderString({ payload, secret: 'whsec_sandbox', ...options });

async function post(body, signature = sign(body)) {
  const response = await fetch(`${app.url}/api/stripe/webhook`, {
    method: 'POST',
    body,
    headers: signature ? { 'Stripe-Signature': signature } : {},
  });
  return { status: response.status, ...(await response.json()) };
}

describe('the endpoint', () => {
  it('takes either secret, stores an event once, and answers 200 to types it does not know', async () => {
    const body = eventOf('constructor', {}, { note: 'Tŷ Gwyn  ' });
    expect(await post(body, sign(body, { secret: 'whsec_sandbox_connect' }))).toEqual({ status: 200, received: true });
    expect(await post(body)).toEqual({ status: 200, received: true, duplicate: true });
    expect(await db().stripeEvent.count({ where: { id: JSON.parse(body).id } })).toBe(1);
  });

  it('refuses a missing, wrong, stale or borrowed signature, and stores nothing', async () => {
    const body = eventOf('payment_intent.succeeded');
    const stale = sign(body, { timestamp: Math.floor(Date.now() / 1000) - 400 });
    for (const signature of ['', 'nonsense', sign(body, { secret: 'whsec_other' }), stale, sign(`${body} `)]) {
      expect(await post(body, signature)).toMatchObject({ status: 400, code: 'invalid_signature' });
    }
    expect(await db().stripeEvent.count({ where: { id: JSON.parse(body).id } })).toBe(0);
  });

  it('refuses a signed body that is not an event, or is over 1 MB', async () => {
    for (const body of ['{', '[]', '{"id":"evt_1"}']) expect((await post(body)).status).toBe(400);
    expect((await post(eventOf('ping', { filler: 'x'.repeat(1_100_000) }))).status).toBe(413);
  });
});

describe('handling', () => {
  it('believes Stripe, not the payload', async () => {
    const { intentId, reload } = await heldOrder(app);
    await post(eventOf('payment_intent.succeeded', { id: intentId, status: 'succeeded', amount_received: 36_000 }));
    await app.settle();
    expect((await reload()).status).toBe('review');
  });

  it('ignores an event of the other mode', async () => {
    const { intentId, reload } = await heldOrder(app);
    await app.settle();
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.paymentIntents.cancel(intentId);
    expect((await post(eventOf('payment_intent.canceled', { id: intentId }, { livemode: true }))).status).toBe(200);
    await app.settle();
    expect((await reload()).status).toBe('review');
  });

  it('places an order once when the webhook races the return page', async () => {
    const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
    const checkout = await checkOut(buyer, [[await brewery.sell(), 1]]);
    const { orderId } = await confirmCard(app, buyer, checkout);
    await app.control('webhooks/flush');
    await Promise.all([app.runJobs(), ...[1, 2, 3].map(() => buyer.api.syncCheckout({ checkoutId: checkout.id }))]);
    expect((await buyer.api.getOrder({ orderId })).order).toMatchObject({
      status: 'review',
      timeline: [{ type: 'placed' }],
    });
    expect(await subjectsSentTo(brewery)).toHaveLength(1);
  });

  it('is not undone by an old failure event after success', async () => {
    const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
    const checkout = await checkOut(buyer, [[await brewery.sell(), 1]]);
    await app.control('webhooks', { mode: 'hold' });
    await expect(confirmCard(app, buyer, checkout, 'pm_card_visa_chargeDeclined')).rejects.toThrow();
    const { orderId } = await confirmCard(app, buyer, checkout);
    await buyer.api.syncCheckout({ checkoutId: checkout.id });
    const { order } = await brewery.api.acceptOrder({ orderId });
    await app.control('webhooks/release', { reverse: true, copies: 2 });
    await app.settle();
    expect((await brewery.api.getOrder({ orderId })).order).toEqual(order);
    expect(order.status).toBe('paid');
  });
});

describe('a stored event', () => {
  let operator;
  beforeAll(async () => void (operator = await newOperator(app)));
  const inspect = (body) => operator.api.getStripeEvent({ eventId: JSON.parse(body).id });

  it.each([
    ['payment_intent.succeeded', null, 'data.object is missing'],
    ['payment_intent.succeeded', 'pi_1', 'data.object is missing'],
    ['payment_intent.succeeded', { id: 42 }, 'data.object.id'],
    ['account.updated', {}, 'data.object.id'],
    ['payment_intent.canceled', { id: 'cus_1', object: 'customer' }, 'kind of object'],
    ['refund.updated', { id: 're_1', charge: ['ch_1'] }, 'data.object.charge'],
    ['invoice.paid', { id: 'in_1' }, 'has no customer'],
  ])('%s with %j has failed, and is logged once as an error', async (type, object, cause) => {
    const logged = vi.spyOn(log, 'error');
    onTestFinished(() => logged.mockRestore());
    const body = eventOf(type, object);
    expect([await post(body), await post(body)]).toMatchObject([{ status: 200 }, { status: 200, duplicate: true }]);
    await app.settle();
    const { event } = await inspect(body);
    expect(event).toMatchObject({ state: 'failed', lastError: expect.stringContaining(cause) });
    expect((await operator.api.listStripeEvents({ unfinished: true })).results).toContainEqual(event);
    expect(logged.mock.calls).toMatchObject([[{ eventId: event.id }, 'malformed Stripe event']]);
  });

  it('has not failed for a type that we do not handle, an expanded reference or a null one', async () => {
    const bodies = [
      eventOf('product.created', null),
      eventOf('refund.updated', { id: 're_1', object: 'refund', charge: { id: 'ch_1' }, payment_intent: null }),
    ];
    for (const body of bodies) await post(body);
    await app.settle();
    expect(await Promise.all(bodies.map(inspect))).toMatchObject([
      { event: { state: 'ignored' } },
      { event: { state: 'handled', objectIds: ['re_1', 'ch_1'] } },
    ]);
  });

  it.each(['replay', 'reconciliation'])('that came malformed is replaced with Stripe’s copy by %s', async (way) => {
    const { intentId, reload } = await heldOrder(app);
    await app.settle();
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.paymentIntents.cancel(intentId);
    const [{ id, type }] = (await app.stripe.events.list({ type: 'payment_intent.canceled' })).data;
    const body = eventOf(type, {}, { id });
    await post(body);
    await (way === 'replay' ? operator.api.replayStripeEvent({ eventId: id }) : operator.api.runReconciliation({}));
    expect((await inspect(body)).event).toMatchObject({ state: 'handled', lastError: null });
    expect((await reload()).status).toBe('cancelled');
  });

  it('that came malformed, and that Stripe does not have, stays failed when replayed', async () => {
    const body = eventOf('invoice.paid');
    await post(body);
    await expect(operator.api.replayStripeEvent({ eventId: JSON.parse(body).id })).rejects.toThrow('No such');
    expect((await inspect(body)).event.state).toBe('failed');
  });

  it('keeps its payload, without secrets, links or personal details', async () => {
    const { intentId, buyer } = await heldOrder(app);
    const { subscriptionId } = await newSubscriber(app);
    await app.settle();
    const payloadNaming = async (search) => {
      const [{ id }] = (await operator.api.listStripeEvents({ search })).results;
      return JSON.parse((await operator.api.getStripeEvent({ eventId: id })).payload).data.object;
    };
    expect(await payloadNaming('amount_capturable')).toMatchObject({
      id: intentId,
      amount: 36_000,
      client_secret: '[removed]',
    });
    expect(await payloadNaming('invoice.paid')).toMatchObject({ total: 4900, hosted_invoice_url: '[removed]' });
    const all = (await db().stripeEvent.findMany()).map(({ payload }) => payload).join();
    expect(all).toContain(subscriptionId);
    for (const text of ['_secret_', 'http://', '@people.example', buyer.name]) expect(all).not.toContain(text);
  });

  it('is kept however odd or long its payload is', async () => {
    const nested = `${'['.repeat(20_000)}${']'.repeat(20_000)}`;
    const object = { id: 'pi_1', note: 'a\u0000b \ud800 sk_live_abc', nested: 'NESTED', filler: '🍺'.repeat(100_000) };
    const body = eventOf('payment_intent.succeeded', object).replace('"NESTED"', nested);
    expect((await post(body)).status).toBe(200);
    const { payload } = await inspect(body);
    expect(payload).toHaveLength(64_000);
    expect(payload).toContain(String.raw`a\u0000b \ud800 [secret]`);
  });
});

describe('Connect onboarding', () => {
  it('lets a brewery take payments when account.updated says so, and not before', async () => {
    const { api, teamId } = await newBrewery(app, { onboarded: false });
    const state = async () => (await api.getConnectAccount({ teamId })).account.state;
    expect(await state()).toBe('not_started');
    const [{ accountId }, again] = await Promise.all([
      api.createConnectAccount({ teamId }),
      api.createConnectAccount({ teamId }),
    ]);
    expect(again.accountId).toBe(accountId);
    expect((await api.createAccountLink({ teamId })).url).toContain('/onboarding/');
    expect((await api.syncConnectAccount({ teamId })).account.state).toBe('incomplete');

    await app.control(`accounts/${accountId}/onboard`);
    await app.settle();
    expect(await state()).toBe('active');
    await app.control(`accounts/${accountId}/restrict`);
    await app.settle();
    expect(await state()).toBe('restricted');
  });

  it('refuses another team’s account and a return address on another site', async () => {
    const [{ api, teamId }, other] = await Promise.all([newBrewery(app), newBrewery(app)]);
    await expect(api.createAccountLink({ teamId, accountId: other.accountId })).rejects.toMatchObject({ status: 403 });
    for (const returnUrl of ['https://elsewhere.example/', '//elsewhere.example', 'javascript:alert(1)']) {
      await expect(api.createAccountLink({ teamId, returnUrl })).rejects.toMatchObject({ status: 400 });
    }
  });
});
