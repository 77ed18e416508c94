import { expect, test } from '@playwright/test';
import {
  buy,
  checkOut,
  fillDelivery,
  pay,
  payButton,
  placedOrders,
  shownCheckout,
  TEST_CARDS,
  tryCard,
} from './support/shopping.ts';
import { signIn } from './support/sign-in.ts';
import { declineNextCard, newBuyer, newSeller, PASSWORD, standIn } from './support/traders.ts';

let sellers, beers;

test.beforeAll(async () => {
  sellers = await Promise.all([newSeller(), newSeller(), newSeller()]);
  beers = await Promise.all(sellers.map((seller) => seller.sell()));
});

const intentOf = (order) => standIn().stripe.paymentIntents.retrieve(order.payment.paymentIntentId);
const partFor = (page, beer) => page.getByRole('listitem', { name: beer.brewery });

async function reachPayment(page, basket = [beers[0]]) {
  const buyer = await newBuyer(page, basket);
  await checkOut(page);
  return { buyer, checkout: await shownCheckout(page) };
}

test('a declined card can be followed by a good one, and a double click holds once', async ({ page }) => {
  await reachPayment(page);
  await expect(payButton(page)).toHaveText('Hold £120.00 and order');
  await tryCard(page, TEST_CARDS.declined);
  await expect(page.getByText('Your card was declined.')).toBeVisible();
  await expect(payButton(page)).toBeEnabled();
  await page.reload();
  await expect(page.getByText('Your card was declined.')).toBeVisible();
  const confirms = [];
  page.on('request', (request) => request.url().endsWith('/stripe/confirm') && confirms.push(request));
  await payButton(page).dblclick();
  const [order] = await placedOrders(page);
  expect(confirms).toHaveLength(1);
  expect(await intentOf(order)).toMatchObject({ status: 'requires_capture', amount_capturable: 12_000 });
  await expect(page.getByRole('link', { name: 'Basket, 0 items' })).toBeVisible();
  await page.goBack();
  await expect(page.getByText('Your basket is empty')).toBeVisible();
});

test('3-D Secure can be failed and then approved', async ({ page }) => {
  await reachPayment(page);
  await tryCard(page, TEST_CARDS.challenged);
  await page.getByRole('button', { name: 'Fail the check' }).click();
  await expect(page.getByText('unable to authenticate')).toBeVisible();
  await tryCard(page, TEST_CARDS.challenged);
  await page.getByRole('button', { name: 'Approve' }).click();
  expect(await placedOrders(page)).toMatchObject([{ status: 'review' }]);
});

test('one card pays several breweries, a declined part is retried, and one press orders it all again', async ({
  page,
}) => {
  const { buyer, checkout } = await reachPayment(page, beers);
  await tryCard(page, TEST_CARDS.declined);
  await expect(page.getByText('None of your orders is placed yet.')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Carry on without it' })).toBeHidden();
  await expect(partFor(page, beers[0])).toContainText('Not paid yet');
  await declineNextCard(buyer, checkout, checkout.orders[1]);
  await expect(payButton(page)).toHaveText('Hold £360.00 and order');
  await tryCard(page);
  await expect(payButton(page)).toHaveText('Hold £120.00 and order');
  await expect(partFor(page, beers[1])).toContainText('Card not accepted');
  await expect(page.getByText('Held on your card')).toHaveCount(2);
  const intents = await Promise.all((await pay(page)).map(intentOf));
  expect(intents.map(({ status }) => status)).toEqual(Array(3).fill('requires_capture'));
  expect(intents[2].payment_method).toBe(intents[0].payment_method);
  expect(intents[1].payment_method).not.toBe(intents[0].payment_method);

  for (const [index, { id: orderId }] of checkout.orders.entries()) await sellers[index].api.acceptOrder({ orderId });
  await page.getByRole('link', { name: 'Track your orders' }).click();
  await page.getByRole('button', { name: 'Order all again' }).click();
  await expect(page.getByRole('region', { name: 'Totals' })).toContainText('Total£360.00');
});

test('a declined part can be left out, and its beer stays in the basket', async ({ page }) => {
  const { buyer, checkout } = await reachPayment(page, beers.slice(0, 2));
  await declineNextCard(buyer, checkout, checkout.orders[1]);
  await tryCard(page);
  await expect(partFor(page, beers[1])).toContainText('Card not accepted');
  await page.getByRole('button', { name: 'Carry on without it' }).click();
  expect(await placedOrders(page)).toMatchObject([{ status: 'review' }, { status: 'cancelled' }]);
  await page.getByRole('link', { name: 'Basket, 1 item' }).click();
  await expect(page.getByRole('link', { name: beers[1].name })).toBeVisible();
});

test('a changed price or stock is explained, and what was typed is kept', async ({ page }) => {
  const beer = await sellers[0].sell();
  const change = (changes) => sellers[0].api.updateVariant({ variantId: beer.variantId, ...changes });
  const proceed = page.getByRole('button', { name: 'Continue to payment' });
  await newBuyer(page, [beer]);
  await page.goto('/shop/checkout');
  await fillDelivery(page, { businessName: 'The Plough' });
  await change({ priceMinor: 11_000 });
  await proceed.click();
  await expect(page.getByText('from £120.00 to £132.00')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Summary' })).toContainText('Total£132.00');
  await expect(page.getByLabel('Business name')).toHaveValue('The Plough');
  await change({ stock: 0 });
  await proceed.click();
  await page.getByRole('link', { name: 'Fix it in your basket' }).click();
  await expect(page.getByRole('region', { name: beer.brewery })).toContainText('has sold out');
});

test('going back from payment keeps the address, and leads to the same checkout; a lapsed sign-in offers the way back', async ({
  page,
}) => {
  const { checkout } = await reachPayment(page);
  await page.goBack();
  await expect(page.getByLabel('Business name')).toHaveValue('The Packhorse');
  await page.getByLabel('I am over 18').check();
  await page.getByRole('button', { name: 'Continue to payment' }).click();
  await expect(page).toHaveURL(`/shop/checkout/${checkout.id}`);
  await expect(payButton(page)).toBeEnabled();
  await page.context().clearCookies();
  await payButton(page).click();
  await page.getByRole('link', { name: 'Sign in and carry on' }).click();
  await expect(page).toHaveURL(`/sign-in?next=${encodeURIComponent(`/shop/checkout/${checkout.id}`)}`);
});

test('a checkout that ended while its page was open never reaches the card', async ({ page }) => {
  const { buyer, checkout } = await reachPayment(page);
  const { deliveryAddress } = checkout.orders[0];
  await buyer.api.createCheckout({ cartId: checkout.cartId, businessName: 'Another tab', deliveryAddress });
  await tryCard(page);
  await expect(page.getByRole('heading', { name: 'This checkout has ended' })).toBeVisible();
  expect((await intentOf(checkout.orders[0])).latest_charge).toBeNull();
});

test('with no answer about the card, the page says it is still confirming until it knows', async ({ page }) => {
  await reachPayment(page);
  await page.route('**/api/checkouts/**', (route) => route.abort());
  await page.route('**/stand-in/stripe/confirm', (route) => route.fetch().then(() => route.abort()));
  await tryCard(page);
  await expect(page.getByText('Still confirming with Stripe')).toBeVisible();
  await expect(payButton(page)).toHaveCount(0);
  await page.unrouteAll();
  expect(await placedOrders(page)).toMatchObject([{ status: 'review' }]);
});

test('while Stripe is down no card is asked for, and the form returns with it', async ({ page }) => {
  const { checkout } = await reachPayment(page);
  const path = `/v1/payment_intents/${checkout.orders[0].payment.paymentIntentId}`;
  await standIn().control('faults', { method: 'GET', path, kind: 'error_500', count: 100 });
  await page.reload();
  await expect(page.getByText('Still confirming with Stripe')).toBeVisible();
  await expect(payButton(page)).toHaveCount(0);
  await standIn().control('faults/clear');
  expect(await pay(page)).toMatchObject([{ status: 'review' }]);
});

test('an order can be withdrawn, which releases the hold', async ({ page }) => {
  await newBuyer(page);
  const order = await buy(page, beers[0].name, { quantity: 2 });
  await page.goto(`/shop/orders?q=${order.number}`);
  await page.getByRole('link', { name: `order #${order.number}` }).click();
  await expect(page.getByRole('region', { name: 'Your card' })).toContainText('Held, not charged£240.00');
  await page.getByRole('button', { name: 'Withdraw order' }).click();
  await page.getByRole('button', { name: 'Withdraw and release £240.00' }).click();
  await expect(page.getByRole('region', { name: 'Your card' })).toContainText('Hold released£240.00');
  expect((await intentOf(order)).status).toBe('canceled');
});

test("an open order follows the brewery's changes, and is only for its buyer", async ({ page }) => {
  await newBuyer(page);
  const order = await buy(page, beers[0].name, { quantity: 3 });
  await page.getByRole('link', { name: 'Track your order' }).click();
  await expect(page.getByText('Waiting for the brewery')).toBeVisible();
  await sellers[0].api.acceptOrder({ orderId: order.id, lines: [{ id: order.lines[0].id, quantity: 2 }] });
  await expect(page.getByText('Changed from 3 by the brewery')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Your card' })).toContainText('Charged£240.00');
  await expect(page.getByRole('button', { name: 'Withdraw order' })).toHaveCount(0);
  await signIn(page, sellers[0].email, PASSWORD);
  expect((await page.request.get(`/shop/orders/${order.id}`)).status()).toBe(404);
});

test('a buyer can check out by keyboard alone, through a declined card', async ({ page }) => {
  async function tabTo(target, keys: string) {
    await expect(target).toBeEnabled();
    for (let presses = 0; presses < 40; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) break;
      await page.keyboard.press('Tab');
    }
    await expect(target).toBeFocused();
    await page.keyboard.type(keys);
  }
  await newBuyer(page);
  await page.goto(`/shop/beers/${beers[1].id}`);
  await tabTo(page.getByRole('button', { name: 'Add to basket' }), '\n');
  await tabTo(page.getByRole('link', { name: 'Basket, 1 item' }), '\n');
  await tabTo(page.getByRole('link', { name: 'Check out' }), '\n');
  await tabTo(page.getByLabel('Business name'), 'The Plough');
  await tabTo(page.getByLabel('Address line 1'), '1 High Street');
  await tabTo(page.getByLabel('Town or city'), 'Leeds');
  await tabTo(page.getByLabel('Postcode'), 'ls14ap\n');
  await expect(page.getByLabel('I am over 18')).toBeFocused();
  await page.keyboard.type(' \n');
  await expect(page.getByRole('heading', { name: 'Payment' })).toBeFocused();
  expect(await page.evaluate(() => window.scrollY)).toBe(0);
  await tabTo(page.getByRole('radio', { name: TEST_CARDS.succeeds }), '');
  await page.keyboard.press('ArrowDown');
  await tabTo(payButton(page), '\n');
  await expect(page.getByText('Your card was declined.')).toBeVisible();
  await expect(payButton(page)).toBeEnabled();
  await expect(payButton(page)).toBeFocused();
  // Back past the choice to save the card.
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('ArrowUp');
  await tabTo(payButton(page), '\n');
  expect(await placedOrders(page)).toMatchObject([{ deliveryAddress: { postcode: 'LS1 4AP' } }]);
  await expect(page.getByRole('heading', { name: 'Order placed' })).toBeFocused();
});
