import { once } from 'node:events';
import { type IncomingMessage, request, type RequestOptions } from 'node:http';
import type Stripe from 'stripe';
import { describe, expect, test } from 'vitest';
import { EXPRESS_ACCOUNT, startStandIn, STRIPE_OPTIONS } from './support/stand-in.ts';

/** Unlike fetch, this sends the Host header and the path exactly as given. */
async function statusOf(url: string, options: RequestOptions, body = '') {
  const sent = request(url, { method: 'POST', ...options }).end(body);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return response.resume().statusCode;
}

describe('parameters', () => {
  const manyKeys = Object.fromEntries(Array.from({ length: 51 }, (_, index) => [`key${index}`, 'value']));

  test.each<[string, object, object]>([
    ['an unknown parameter', { colour: 'amber' }, { code: 'parameter_unknown', param: 'colour' }],
    [
      'an unknown nested one',
      { transfer_data: { to: 'x' } },
      { code: 'parameter_unknown', param: 'transfer_data[to]' },
    ],
    ['a missing amount', { amount: undefined }, { code: 'parameter_missing', param: 'amount' }],
    ['a missing currency', { currency: undefined }, { code: 'parameter_missing', param: 'currency' }],
    ['a fractional amount', { amount: 99.5 }, { code: 'parameter_invalid_integer', param: 'amount' }],
    ['a negative fee', { application_fee_amount: -1 }, { code: 'parameter_invalid_integer' }],
    ['29p', { amount: 29 }, { code: 'amount_too_small' }],
    ['nine digits', { amount: 100_000_000 }, { code: 'amount_too_large' }],
    ['an empty value', { customer: '' }, { code: 'parameter_invalid_empty' }],
    ['payment_method_types', { payment_method_types: ['card'] }, { code: 'payment_method_types_no_longer_supported' }],
    ['an unknown customer', { customer: 'cus_none' }, { code: 'resource_missing', param: 'customer' }],
    ['an unknown card', { payment_method: 'pm_none' }, { code: 'resource_missing', param: 'payment_method' }],
    ['a fee without a destination', { transfer_data: undefined }, { param: 'application_fee_amount' }],
    ['confirming without a card', { confirm: true }, { code: 'payment_intent_unexpected_state' }],
    ['an unknown expansion of an empty field', { expand: ['latest_charge.invoice'] }, { param: 'expand' }],
    ['a long metadata value', { metadata: { note: 'x'.repeat(501) } }, { param: 'metadata[note]' }],
    ['51 metadata keys', { metadata: manyKeys }, { param: 'metadata' }],
  ])('%s is refused and creates nothing', async (_name, params, error) => {
    const { stripe, createIntent } = await startStandIn();
    await expect(createIntent(params)).rejects.toMatchObject({ statusCode: 400, ...error });
    expect((await stripe.paymentIntents.list()).data).toEqual([]);
    expect((await stripe.events.list()).data).toEqual([]);
  });

  test('metadata comes back as it was sent', async () => {
    const { createIntent } = await startStandIn();
    const metadata = { 0: 'first', note: 'Füller & Sons = 50%' };
    expect((await createIntent({ metadata })).metadata).toEqual(metadata);
  });

  test('unknown routes and ids are 404s', async () => {
    const { stripe } = await startStandIn();
    await expect(stripe.coupons.list()).rejects.toMatchObject({ statusCode: 404, rawType: 'invalid_request_error' });
    await expect(stripe.charges.retrieve('ch_none')).rejects.toMatchObject({
      statusCode: 404,
      code: 'resource_missing',
    });
  });
});

describe('callers', () => {
  test('a wrong key and an unknown connected account are refused', async () => {
    const { clientFor, balance } = await startStandIn();
    await expect(clientFor('sk_test_wrong').balance.retrieve()).rejects.toMatchObject({ statusCode: 401 });
    await expect(balance('acct_none')).rejects.toMatchObject({ statusCode: 403, code: 'account_invalid' });
  });

  test('the publishable key can only confirm, and only with the client secret', async () => {
    const { clientFor, createIntent } = await startStandIn();
    const { paymentIntents } = clientFor(STRIPE_OPTIONS.publishableKey);
    const [intent, other] = [await createIntent(), await createIntent()];
    const confirm = (client_secret?: string | null) =>
      paymentIntents.confirm(intent.id, {
        payment_method: 'pm_card_visa',
        client_secret,
      } as Stripe.PaymentIntentConfirmParams);

    await expect(confirm()).rejects.toMatchObject({ code: 'parameter_missing' });
    await expect(confirm(other.client_secret)).rejects.toMatchObject({ param: 'client_secret' });
    expect((await confirm(intent.client_secret)).status).toBe('requires_capture');
    await expect(paymentIntents.capture(intent.id)).rejects.toMatchObject({ statusCode: 401 });
  });

  test.each(['/_control/faults/clear', '/v1/customers'])('a web page cannot use %s', async (path) => {
    const { url } = await startStandIn();
    const send = (headers: object) =>
      statusOf(url + path, { headers: { Authorization: `Bearer ${STRIPE_OPTIONS.secretKey}`, ...headers } });
    expect(await send({})).toBe(200);
    expect(await send({ Origin: 'https://elsewhere.example' })).toBe(403);
    expect(await send({ Host: 'elsewhere.example' })).toBe(403);
  });

  test('a path under the proxied prefix stays there', async () => {
    const { url } = await startStandIn();
    expect(await statusOf(url, { path: '/stand-in/stripe/../../_control/faults/clear' })).toBe(404);
  });

  test('oversized and malformed bodies are refused', async () => {
    const { url } = await startStandIn();
    expect(await statusOf(`${url}/_control/clock`, {}, ' '.repeat(300_000))).toBe(413);
    expect(await statusOf(`${url}/_control/clock`, {}, '{')).toBe(400);
  });

  test.each<[string, object, string]>([
    ['clock', { advanceSeconds: -1 }, 'advanceSeconds'],
    ['clock', { advanceSeconds: 1, days: 2 }, 'days'],
    ['webhooks', { mode: 'later' }, 'mode'],
    ['faults', { method: 'POST', path: '/v1', kind: 'slow' }, 'delayMs'],
  ])('bad input to /_control/%s names the field', async (path, body, field) => {
    const { post } = await startStandIn();
    const error = { message: expect.stringContaining(field) };
    expect(await post(`/_control/${path}`, body)).toMatchObject({ status: 400, body: { error } });
  });
});

describe('destinations', () => {
  const refusal = { code: 'insufficient_capabilities_for_transfer' };

  test('an account that has not onboarded cannot be paid', async () => {
    const { v2, createIntent } = await startStandIn();
    const { id: destination } = await v2.core.accounts.create(EXPRESS_ACCOUNT);
    await expect(createIntent({ transfer_data: { destination } })).rejects.toMatchObject(refusal);
  });

  test('a restricted account takes no intent, capture or transfer until it onboards again', async () => {
    const { stripe, control, seller, createIntent, hold } = await startStandIn();
    const { id } = await hold();
    await control(`accounts/${seller}/restrict`);

    await expect(createIntent()).rejects.toMatchObject(refusal);
    await expect(stripe.paymentIntents.capture(id)).rejects.toMatchObject(refusal);
    const transfer = { amount: 100, currency: 'gbp', destination: seller };
    await expect(stripe.transfers.create(transfer)).rejects.toMatchObject(refusal);

    await control(`accounts/${seller}/onboard`);
    expect((await stripe.paymentIntents.capture(id)).status).toBe('succeeded');
  });
});

describe('lists', () => {
  test('pages run newest first, in both directions', async () => {
    const { stripe, createIntent } = await startStandIn();
    const ids: string[] = [];
    for (let count = 0; count < 5; count++) ids.unshift((await createIntent()).id);

    const all = await stripe.paymentIntents.list({ limit: 2 }).autoPagingToArray({ limit: 100 });
    expect(all.map(({ id }) => id)).toEqual(ids);
    const newer = await stripe.paymentIntents.list({ limit: 2, ending_before: ids[3] });
    expect(newer).toMatchObject({ has_more: true, data: [{ id: ids[1] }, { id: ids[2] }] });
  });

  test('filters pick by time, type and parent', async () => {
    const { stripe, control, pay } = await startStandIn();
    const first = await pay({ transfer_group: 'first' });
    const { now } = await control('clock', { advanceSeconds: 60 });
    const second = await pay();

    expect((await stripe.charges.list({ created: { gte: Number(now) } })).data).toMatchObject([
      { id: second.charge.id },
    ]);
    expect((await stripe.charges.list({ created: { lt: Number(now) } })).data).toMatchObject([{ id: first.charge.id }]);
    expect((await stripe.charges.list({ payment_intent: first.intent.id })).data).toHaveLength(1);
    expect((await stripe.transfers.list({ transfer_group: 'first' })).data).toMatchObject([{ id: first.transfer.id }]);
    expect((await stripe.applicationFees.list({ charge: first.charge.id })).data).toMatchObject([{ id: first.fee.id }]);
    expect((await stripe.events.list({ type: 'charge.captured' })).data).toHaveLength(2);
  });
});
