// The README's tour, with the demo's own buyer and brewery.
import { expect, test } from '@playwright/test';
import { formatMoney } from '#lib/core/format.ts';
import { apiAs } from './support/orders.ts';
import { addToBasket, buy } from './support/shopping.ts';
import { signIn } from './support/sign-in.ts';
import { standIn } from './support/traders.ts';

const BUYER = 'buyer@pub.example';
const OWNER = 'owner@lantern.example';
// Other tests import a Lantern Pale from Breww into breweries of their own, so the name alone is not enough.
const LANTERN_KEG = { brewery: 'lantern', format: '30 L keg' };

let owner;
test.beforeEach(async ({ page, browser }) => {
  const api = await apiAs(BUYER);
  for (const item of (await api.getCart({})).cart.items) await api.removeCartItem({ itemId: item.id });
  owner = await browser.newPage();
  await Promise.all([signIn(page, BUYER), signIn(owner, OWNER)]);
  await owner.goto('/orders?sort=newest');
});
test.afterEach(() => owner.close());

async function orderAKeg(page) {
  const order = await buy(page, 'Lantern Pale', LANTERN_KEG);
  await page.goto(`/shop/orders/${order.id}`);
  return order;
}

const rowOf = (order) => owner.getByRole('row', { name: `#${order.number} ` });
const cardOf = (page) => page.getByRole('region', { name: 'Your card' });

test('the basket shows the minimum order and the delivery charge', async ({ page }) => {
  await addToBasket(page, 'Lantern Pale', LANTERN_KEG);
  await page.goto('/shop/basket');
  const part = page.getByRole('region', { name: 'Lantern Brewery' });
  await expect(part).toContainText('You have met the £50.00 minimum order. Delivery is £15.00 before VAT.');
  // The co-op's £30 delivery would save nothing here.
  await expect(part).not.toContainText('Northern Pallet Co-op');
});

test('a pub orders a keg, the brewery accepts it, and is paid the total less 2% + £10', async ({ page }) => {
  const waiting = Number(/\d+/.exec(await owner.getByRole('link', { name: /^To accept/ }).textContent()));
  const order = await orderAKeg(page);
  const total = formatMoney(order.totalMinor);
  const { stripe, balance } = standIn();
  const held = await stripe.paymentIntents.retrieve(order.payment.paymentIntentId);
  expect(held).toMatchObject({ status: 'requires_capture', amount_capturable: order.totalMinor });
  const balanceBefore = await balance(held.transfer_data.destination);

  await expect(owner.getByRole('link', { name: `Orders ${waiting + 1} to accept` })).toBeVisible();
  await expect(rowOf(order)).toContainText('days left');
  await rowOf(order).getByRole('link').click();
  await expect(owner.getByRole('heading', { name: `Order ${order.number}` })).toBeVisible();
  await owner.getByRole('button', { name: `Accept and charge ${total}` }).click();

  await expect(owner.getByText('Paid', { exact: true })).toBeVisible();
  await expect(page.getByText('Paid', { exact: true })).toBeVisible();
  await expect(cardOf(page)).toContainText(`Charged${total}`);
  const feeMinor = Math.round(order.totalMinor / 50) + 1000;
  await expect(owner.getByRole('main')).toContainText(`You receive${formatMoney(order.totalMinor - feeMinor)}`);
  expect(await stripe.paymentIntents.retrieve(held.id)).toMatchObject({
    status: 'succeeded',
    amount_received: order.totalMinor,
    application_fee_amount: feeMinor,
  });
  expect(await balance(held.transfer_data.destination)).toBe(balanceBefore + order.totalMinor - feeMinor);
});

test('a rejected order releases the hold, and the buyer is told why', async ({ page }) => {
  const order = await orderAKeg(page);
  const reason = 'The van is off the road <b>all week</b>';
  await rowOf(order).getByRole('link').click();
  await owner.getByRole('button', { name: 'Reject' }).click();
  await owner.getByLabel('Reason').fill(reason);
  await owner.getByRole('button', { name: `Reject and release ${formatMoney(order.totalMinor)}` }).click();

  await expect(owner.getByText('Do not send this order')).toBeVisible();
  await expect(page.getByRole('main')).toContainText(reason);
  await expect(cardOf(page)).toContainText('Hold released');
  const intent = await standIn().stripe.paymentIntents.retrieve(order.payment.paymentIntentId);
  expect(intent).toMatchObject({ status: 'canceled', amount_received: 0 });

  await page.goto(`/outbox?search=${order.number}+cancelled`);
  const mails = page.getByRole('list', { name: 'Emails' });
  await expect(mails).toContainText(OWNER);
  await mails.getByRole('link', { name: BUYER }).click();
  await expect(page.getByRole('article', { name: 'with Lantern Brewery is cancelled' })).toContainText(reason);
});
