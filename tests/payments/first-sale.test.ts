import { expect, test } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { DELIVERY, PASSWORD } from '#tests/support/people.ts';

const app = testApp();

async function register(email: string, name: string) {
  return app.client((await app.client().register({ email, name, password: PASSWORD })).accessToken);
}

/** Stands in for the browser, which reaches the stand-in's pages through the site. */
const visit = (url: string, init: RequestInit = {}) =>
  fetch(app.sandboxUrl + new URL(url, app.url).pathname, { redirect: 'manual', ...init });

test('on a new platform, a brewery sells its first keg, is paid out, and still refunds the pub', async () => {
  await expect(app.stripe.accounts.create({ country: 'GB' })).rejects.toThrow('Accounts v1');

  const brewer = await register('owner@fell.example', 'Bo Brewer');
  const { id: teamId } = (await brewer.createTeam({ name: 'Fell Brewery' })).team;
  const { accountId } = await brewer.createConnectAccount({ teamId });
  const { url: onboarding } = await brewer.createAccountLink({ teamId });
  await visit(onboarding);
  expect((await visit(onboarding, { method: 'POST' })).headers.get('location')).toContain('stripe=return');
  await app.settle();
  expect((await brewer.getConnectAccount({ teamId })).account.state).toBe('active');

  const keg = (await brewer.listContainers({ teamId })).results.find(({ containerType }) => containerType === 'keg');
  const { beer } = await brewer.createBeer({ teamId, name: 'First Pale', showPublic: true });
  await brewer.createVariant({ beerId: beer.id, containerId: keg.id, priceMinor: 10_000, stock: 4 });

  const pub = await register('landlord@packhorse.example', 'Pat Buyer');
  const [listed] = (await pub.listShopBeers({ search: 'First Pale' })).results;
  const { cart } = await pub.setCartItem({ variantId: listed.variants[0].id, quantity: 1 });
  await pub.createCheckout({ cartId: cart.id, ...DELIVERY });
  const { clientSecret, paymentIntentId, orderId } = await pub.createPaymentIntent({ cartId: cart.id });
  const card = JSON.stringify({ clientSecret, paymentMethod: 'pm_card_visa' });
  await visit('/stand-in/stripe/confirm', { method: 'POST', body: card });
  await app.settle();

  // £100 and VAT, less a fee of 2% and £10.
  const { order } = await brewer.acceptOrder({ orderId });
  expect(order).toMatchObject({ status: 'paid', totalMinor: 12_000, feeMinor: 1240 });
  expect(await app.control(`accounts/${accountId}/payout`)).toMatchObject({ amount: 10_760 });
  expect(await app.balance(accountId)).toBe(0);

  await brewer.refundOrder({ orderId, amountMinor: 12_000, idempotencyKey: 'flat-keg' });
  await app.settle();
  expect((await pub.getOrder({ orderId })).order.payment.refundedMinor).toBe(12_000);
  expect((await app.stripe.refunds.list({ payment_intent: paymentIntentId })).data).toMatchObject([
    { amount: 12_000, status: 'succeeded', transfer_reversal: null },
  ]);
  expect(await app.balance(accountId)).toBe(0);
  expect(await brewer.getDebt({ teamId })).toMatchObject({ owedMinor: 10_760, waitingMinor: 0 });
});
