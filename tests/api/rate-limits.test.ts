import { beforeEach, describe, expect, it } from 'vitest';
import { createClient } from '#lib/api/client.ts';
import { clientAddressOf, SOCKET_ADDRESS_HEADER } from '#lib/api/client-address.ts';
import { DAY, MINUTE } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { countUse, pruneRateCounters } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newGuest, newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { checkOut, holdBasket } from '#tests/support/trade.ts';

const app = testApp({ RATE_LIMITS: 'on' });

beforeEach(async () => {
  app.configure();
  await db().rateCounter.deleteMany();
});

const times = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));
const useUp = (rate, subject, left = 0) => times(rate.max - left, () => countUse(rate, subject));
const from = (address) => createClient({ baseUrl: `${app.url}/api`, headers: { 'X-Forwarded-For': address } });
const register = (name) =>
  outcomeOf(app.client().register({ email: `${name}@people.example`, name, password: PASSWORD }));
const logIn = (email, password, api = app.client()) => outcomeOf(api.logIn({ email, password }));

async function leaveOne(rate, subject) {
  await db().rateCounter.deleteMany();
  await countUse(rate, subject);
  await db().rateCounter.updateMany({ data: { uses: rate.max - 1 } });
}

describe('signing in', () => {
  it('stops after ten wrong passwords, says how long to wait, and opens again', async () => {
    const { email } = await newUser(app);
    expect(await times(10, () => logIn(email, 'wrong'))).toEqual(Array(10).fill(401));
    const body = JSON.stringify({ email: email.toUpperCase(), password: PASSWORD });
    const reply = await fetch(`${app.url}/api/auth/login`, { method: 'POST', body });
    expect(reply.status).toBe(429);
    expect(Number(reply.headers.get('Retry-After'))).toSatisfy((seconds) => seconds > 0 && seconds <= 900);
    expect(await reply.json()).toMatchObject({
      code: 'rate_limited',
      message: expect.stringContaining('Too many wrong passwords'),
    });
    app.advanceClock(15 * MINUTE);
    expect(await logIn(email, PASSWORD)).toBe('ok');
  });

  it('answers only ten of a burst of guesses, whether or not the email has an account', async () => {
    for (const email of [(await newUser(app)).email, 'nobody@people.example']) {
      const outcomes = await times(16, () => logIn(email, 'wrong'));
      expect(outcomes.toSorted()).toEqual([...Array(10).fill(401), ...Array(6).fill(429)]);
    }
  });

  it('never counts a right password', async () => {
    const { email } = await newUser(app);
    expect(await times(25, () => logIn(email, PASSWORD))).toEqual(Array(25).fill('ok'));
  });

  it('ignores a forwarded address unless there is a proxy', async () => {
    const { email } = await newUser(app);
    await times(10, (index) => logIn(email, 'wrong', from(`203.0.113.${index}`)));
    expect(await logIn(email, PASSWORD, from('203.0.113.99'))).toBe(429);
    app.configure({ TRUST_PROXY: '1' });
    expect(await logIn(email, PASSWORD, from('203.0.113.99'))).toBe('ok');
  });

  it('stops guesses at one account that are spread over many addresses', async () => {
    app.configure({ TRUST_PROXY: '1' });
    const { email } = await newUser(app);
    await useUp(RATES.wrongPasswordsAnywhere, email, 1);
    expect(await logIn(email, 'wrong', from('203.0.113.1'))).toBe(401);
    expect(await logIn(email, 'wrong', from('203.0.113.2'))).toBe(429);
  });

  it('has no limit with RATE_LIMITS=off', async () => {
    app.configure({ RATE_LIMITS: 'off' });
    expect(await times(12, () => logIn('nobody@people.example', 'wrong'))).toEqual(Array(12).fill(401));
  });
});

it.each([
  ['0', '203.0.113.1', '127.0.0.1'],
  ['1', '192.0.2.66, 203.0.113.1', '203.0.113.1'],
  ['2', '192.0.2.66, 203.0.113.1, 198.51.100.2', '203.0.113.1'],
  ['1', '203.0.113.1:4711', '203.0.113.1'],
  ['1', 'nonsense', '127.0.0.1'],
  ['1', '2001:db8:0:7:1:2:3:4', '2001:db8:0:7::/64'],
  ['1', '[2001:DB8::9]:443', '2001:db8:0:0::/64'],
])('with TRUST_PROXY=%s, a request forwarded for "%s" counts as %s', (proxies, forwarded, expected) => {
  app.configure({ TRUST_PROXY: proxies });
  const headers = new Headers({ 'x-forwarded-for': forwarded, [SOCKET_ADDRESS_HEADER]: '::ffff:127.0.0.1' });
  expect(clientAddressOf(headers)).toBe(expected);
});

it('limits new accounts from one address', async () => {
  await register('first');
  await db().rateCounter.updateMany({ data: { uses: RATES.registrationsByAddress.max - 1 } });
  expect([await register('second'), await register('third')]).toEqual(['ok', 429]);
});

it('limits unpaid checkouts and tries to pay, but not a buyer who pays', async () => {
  const [brewery, buyer, other] = await Promise.all([newBrewery(app), newUser(app), newUser(app)]);
  const lines = [[await brewery.sell(), 1]];
  await useUp(RATES.checkouts, buyer.id, 1);
  await useUp(RATES.payments, buyer.id, 1);
  for (let order = 0; order < 3; order++) await holdBasket(app, buyer, lines);
  const { cartId } = await checkOut(buyer, lines);
  expect(await outcomeOf(checkOut(buyer, lines))).toBe(429);
  expect(await times(8, () => outcomeOf(buyer.api.createPaymentIntent({ cartId })))).toContain(429);
  expect(await outcomeOf(holdBasket(app, other, lines))).toBe('ok');
});

it('limits how often a buyer can have Stripe read, since its rate limit is everyone’s', async () => {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const { id: checkoutId } = await holdBasket(app, buyer, [[await brewery.sell(), 1]]);
  await db().rateCounter.updateMany({ data: { uses: RATES.paymentChecks.max - 1 } });
  const check = () => outcomeOf(buyer.api.syncCheckout({ checkoutId }));
  expect([await check(), await check()]).toEqual(['ok', 429]);
  expect(await outcomeOf(buyer.api.getCheckout({ checkoutId }))).toBe('ok');
});

it('limits uploads before reading them', async () => {
  const brewery = await newBrewery(app, { onboarded: false });
  const { beerId } = await brewery.sell();
  await useUp(RATES.uploads, brewery.id, 1);
  const upload = () => outcomeOf(brewery.api.uploadBeerPhoto({ beerId, image: new File(['text'], 'a.jpg') }));
  expect([await upload(), await upload()]).toEqual([415, 429]);
});

it.each([
  ['newTeams', ({ api }) => api.createTeam({ name: 'Squatter' })],
  ['newGroups', ({ api, teamId }) => api.createGroup({ teamId, name: 'Squatter' })],
  ['stripeAccount', ({ api, teamId }) => api.createAccountLink({ teamId })],
  ['cardForms', ({ api, teamId }) => api.payOpenInvoice({ teamId })],
  ['wrongDiscountCodes', ({ api, teamId }) => api.checkDiscountCode({ teamId, discountCode: 'GUESS' })],
  ['exports', ({ api, teamId }) => api.exportBeers({ teamId }).then((reply) => reply.text())],
  ['uploadsInADay', ({ api, teamId }) => api.importBeers({ teamId, file: new File([''], 'a.csv') })],
  ['verificationEmailsInADay', ({ api }) => api.requestVerification({})],
  ['checkoutsInADay', async (owner) => checkOut(owner, [[await owner.sell({ name: crypto.randomUUID() }), 1]])],
])('holds one free account to the rate %s', async (name, attempt) => {
  const owner = await newBrewery(app);
  await leaveOne(RATES[name], owner.id);
  expect(await outcomeOf(attempt(owner))).not.toBe(429);
  expect(await outcomeOf(attempt(owner))).toBe(429);
});

it('limits new baskets from one address, but not one that is in use', async () => {
  const { id: variantId } = await (await newBrewery(app)).sell();
  const add = ({ api }) => outcomeOf(api.setCartItem({ variantId, quantity: 1 }));
  const guest = newGuest(app);
  await leaveOne(RATES.guestBaskets, '127.0.0.1');
  expect([await add(guest), await add(newGuest(app)), await add(guest)]).toEqual(['ok', 429, 'ok']);
});

it('forgets counters whose window has closed', async () => {
  expect(await register('early')).toBe('ok');
  app.advanceClock(DAY);
  await countUse(RATES.uploads, 'someone');
  await pruneRateCounters.run({});
  expect(await db().rateCounter.count()).toBe(1);
});
