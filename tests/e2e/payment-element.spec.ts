import { expect, test } from '@playwright/test';
import { installScriptedStripe } from './support/scripted-stripe.ts';
import { checkOut, fillDelivery, payButton, placedOrders } from './support/shopping.ts';
import { newBuyer, newSeller, standIn } from './support/traders.ts';

const STRIPE = { provider: 'stripe', publishableKey: 'pk_test_scripted' };
let beers, outsideRequests;

test.beforeAll(async () => {
  beers = await Promise.all([1, 2].map(async () => (await newSeller()).sell()));
});

test.beforeEach(async ({ page, baseURL }) => {
  outsideRequests = [];
  await page.route(
    (url) => url.origin !== baseURL,
    (route) => outsideRequests.push(route.request().url()) && route.abort(),
  );
  await newBuyer(page, beers);
});

const answerSetup = (page, json) => page.route('**/api/public/payment-setup', (route) => route.fulfill({ json }));
const callsTo = (page, name) =>
  page.evaluate((name) => window.stripeCalls.filter(({ method }) => method === name), name);

async function openPayment(page) {
  await page.goto('/shop/checkout');
  await fillDelivery(page);
  await page.getByRole('button', { name: 'Continue to payment' }).click();
}

test('the Payment Element shows a decline, then holds two orders on one card', async ({ page }) => {
  await page.addInitScript(installScriptedStripe);
  await answerSetup(page, STRIPE);
  await checkOut(page);
  await expect(page.getByText('Brewski is the merchant of record')).toBeVisible();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect
    .poll(() => callsTo(page, 'elements.update'))
    .toMatchObject([{ appearance: { theme: 'night', variables: { colorBackground: '#1e1b17' } } }]);

  await page.getByLabel('Scripted card').fill('pm_card_visa_chargeDeclined');
  await payButton(page).click();
  await expect(page.getByText('Your card was declined.')).toBeVisible();
  await page.getByLabel('Scripted card').fill('pm_card_visa');
  await payButton(page).click();

  const orders = await placedOrders(page);
  expect(orders).toMatchObject([{ status: 'review' }, { status: 'review' }]);
  const [first, second] = await Promise.all(
    orders.map(({ payment }) => standIn().stripe.paymentIntents.retrieve(payment.paymentIntentId)),
  );
  const confirm = { method: 'confirmPayment', redirect: 'if_required', confirmParams: { return_url: page.url() } };
  expect(await callsTo(page, 'Stripe')).toContainEqual({ method: 'Stripe', key: STRIPE.publishableKey });
  expect(await callsTo(page, 'elements')).toMatchObject([
    { clientSecret: first.client_secret, appearance: { theme: 'stripe' } },
  ]);
  expect(await callsTo(page, 'create')).toMatchObject([{ type: 'payment', wallets: { link: 'never' } }]);
  expect(await callsTo(page, 'confirmPayment')).toEqual([
    { ...confirm, elementsFor: first.client_secret },
    { ...confirm, elementsFor: first.client_secret },
    {
      ...confirm,
      clientSecret: second.client_secret,
      confirmParams: { ...confirm.confirmParams, payment_method: first.payment_method },
    },
  ]);
  expect(outsideRequests).toEqual([]);
});

test('when Stripe.js is blocked, the page says so and cannot be paid', async ({ page }) => {
  await answerSetup(page, STRIPE);
  await openPayment(page);
  await expect(page.getByText('The card form did not load')).toBeVisible();
  await expect(payButton(page)).toBeDisabled();
});

test('with payments off, the page gives the reason', async ({ page }) => {
  await answerSetup(page, { provider: 'off', message: 'Payments are off here.' });
  await openPayment(page);
  await expect(page.getByText('Payments are off here.')).toBeVisible();
  await expect(payButton(page)).toBeDisabled();
});
