import { describe, expect, test } from 'vitest';
import { EXPRESS_ACCOUNT, startStandIn } from './support/stand-in.ts';

const APP = 'http://app.example';

describe('onboarding', () => {
  async function setUp() {
    const standIn = await startStandIn();
    const { stripe, v2, url } = standIn;
    const { id } = await v2.core.accounts.create({ ...EXPRESS_ACCOUNT, display_name: '<b>Hop & Co</b>' });
    const link = await stripe.accountLinks.create({
      account: id,
      type: 'account_onboarding',
      refresh_url: `${APP}/refresh`,
      return_url: `${APP}/return`,
    });
    // Stands in for the app's proxy.
    const visit = (to: string, method = 'GET') => fetch(url + new URL(to).pathname, { method, redirect: 'manual' });
    const redirectOf = async (method: string) => (await visit(link.url, method)).headers.get('location');
    const transfers = async () => (await stripe.accounts.retrieve(id)).capabilities?.transfers;
    return { ...standIn, id, link, visit, redirectOf, transfers };
  }

  test('the page is served from the app, says what it is, and escapes the name', async () => {
    const { link, visit, transfers } = await setUp();
    expect(link.url).toContain(`${APP}/stand-in/stripe/onboarding/`);
    const page = await (await visit(link.url)).text();
    expect(page).toContain('Stand-in for Stripe');
    expect(page).toContain(`<a href="${APP}/return">Do this later</a>`);
    expect(page).not.toContain('<b>');
    expect(await transfers()).toBe('inactive');
  });

  test('finishing activates the account and returns to the app, once', async () => {
    const { redirectOf, transfers } = await setUp();
    expect(await redirectOf('GET')).toBeNull();
    expect(await redirectOf('POST')).toBe(`${APP}/return`);
    expect(await transfers()).toBe('active');
    expect(await redirectOf('POST')).toBe(`${APP}/refresh`);
  });

  test('a link opens once', async () => {
    const { redirectOf } = await setUp();
    await redirectOf('GET');
    expect(await redirectOf('GET')).toBe(`${APP}/refresh`);
  });

  test('an expired link does nothing but ask for a new one', async () => {
    const { control, redirectOf, transfers } = await setUp();
    await control('clock', { advanceSeconds: 600 });
    expect([await redirectOf('GET'), await redirectOf('POST')]).toEqual([`${APP}/refresh`, `${APP}/refresh`]);
    expect(await transfers()).toBe('inactive');
  });

  test('once onboarded, a login link shows the balance and the transfers', async () => {
    const { stripe, id, visit, redirectOf, pay } = await setUp();
    await expect(stripe.accounts.createLoginLink(id)).rejects.toMatchObject({ statusCode: 400 });
    await redirectOf('POST');
    await pay({ transfer_data: { destination: id } });

    const { url } = await stripe.accounts.createLoginLink(id);
    expect(new URL(url).origin).toBe(APP);
    expect(await (await visit(url)).text()).toMatch(/£90\.00.*£100\.00.*£10\.00/s);
    expect((await visit(`${url}x`)).status).toBe(404);
  });
});

describe('the test-card form', () => {
  async function setUp() {
    const standIn = await startStandIn();
    const { id, client_secret: clientSecret } = await standIn.createIntent();
    return {
      ...standIn,
      id,
      confirm: (paymentMethod: string) => standIn.post('/stand-in/stripe/confirm', { clientSecret, paymentMethod }),
      authenticate: (succeed: boolean) => standIn.post('/stand-in/stripe/authenticate', { clientSecret, succeed }),
    };
  }
  const held = { status: 200, body: { status: 'requires_capture', paymentMethodId: expect.stringMatching(/^pm_/) } };
  const refused = (status: number, code: string) => ({
    status,
    body: { error: { code, message: expect.any(String) } },
  });

  test('a decline tells the buyer only why, and another card then works', async () => {
    const { confirm } = await setUp();
    expect(await confirm('pm_card_visa_chargeDeclined')).toEqual(refused(402, 'card_declined'));
    expect(await confirm('pm_card_visa')).toEqual(held);
    expect(await confirm('pm_card_visa')).toEqual(refused(400, 'payment_intent_unexpected_state'));
  });

  test('a challenge can be failed, and then passed', async () => {
    const { confirm, authenticate } = await setUp();
    expect((await confirm('pm_card_threeDSecure2Required')).body.status).toBe('requires_action');
    expect(await authenticate(false)).toEqual(refused(402, 'payment_intent_authentication_failure'));
    expect(await authenticate(true)).toEqual(refused(400, 'payment_intent_unexpected_state'));
    await confirm('pm_card_threeDSecure2Required');
    expect(await authenticate(true)).toEqual(held);
  });

  test('a test can answer the challenge too', async () => {
    const { id, confirm, control } = await setUp();
    await confirm('pm_card_threeDSecure2Required');
    const intent = await control(`payment_intents/${id}/authenticate`, { succeed: false });
    expect(intent.status).toBe('requires_payment_method');
  });

  test('decline_next declines a good card, once', async () => {
    const { id, confirm, control } = await setUp();
    await control(`payment_intents/${id}/decline_next`);
    expect(await confirm('pm_card_visa')).toEqual(refused(402, 'card_declined'));
    expect(await confirm('pm_card_visa')).toEqual(held);
  });

  test('the intent’s id is not enough', async () => {
    const { id, post } = await setUp();
    const input = { clientSecret: `${id}_secret_wrong`, paymentMethod: 'pm_card_visa' };
    expect(await post('/stand-in/stripe/confirm', input)).toEqual(refused(400, 'payment_intent_invalid_parameter'));
  });
});
