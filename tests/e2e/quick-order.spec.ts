import { expect, test } from '@playwright/test';
import { checkOut, pay, payButton, placedOrders, TEST_CARDS, tryCard } from './support/shopping.ts';
import { newBuyer, newSeller } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

/** The page itself counts, so a tap that a helper makes is not missed. Typing counts too. */
async function countTaps(page) {
  const counted = { taps: 0 };
  await page.exposeFunction('countTap', () => counted.taps++);
  await page.addInitScript(() => {
    for (const type of ['pointerdown', 'keydown']) addEventListener(type, () => window.countTap(), true);
  });
  return counted;
}

async function confirmAndPay(page) {
  await page.waitForURL('/shop/checkout');
  await hydrated(page);
  await page.getByLabel('I am over 18').tap();
  await page.getByRole('button', { name: 'Continue to payment' }).tap();
  await expect(page.getByRole('radio', { name: 'Visa ending 4242' })).toBeChecked();
  await payButton(page).tap();
  return placedOrders(page);
}

test('with a saved card, a repeat order is four taps from the first page, and one of the usuals is five', async ({
  page,
}) => {
  const beers = await Promise.all([1, 2].map(async () => (await newSeller()).sell()));
  await newBuyer(page, beers);
  await checkOut(page);
  await expect(page.getByLabel('Save this card')).not.toBeChecked();
  await page.getByLabel('Save this card').check();
  await pay(page);

  const counted = await countTaps(page);
  await visit(page, '/shop');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Your usuals');
  await expect(page.getByRole('button', { name: 'Order all again' })).toBeInViewport();
  await page.getByRole('button', { name: 'Order all again' }).tap();
  expect(await confirmAndPay(page)).toMatchObject([{ status: 'review' }, { status: 'review' }]);
  expect(counted.taps).toBe(4);

  counted.taps = 0;
  await visit(page, '/shop');
  await page
    .getByRole('list', { name: 'Your usuals' })
    .getByRole('button', { name: `Increase: Quantity of ${beers[0].name}` })
    .tap();
  await page.getByRole('link', { name: 'Check out' }).tap();
  expect(await confirmAndPay(page)).toMatchObject([{ status: 'review', lines: [{ beerName: beers[0].name }] }]);
  expect(counted.taps).toBe(5);

  await visit(page, '/shop/cards');
  await page.getByRole('button', { name: 'Remove Visa ending 4242' }).tap();
  await page.getByRole('button', { name: 'Remove card' }).tap();
  await expect(page.getByText('No saved cards')).toBeVisible();
});

test('a saved card is still put to the bank’s check', async ({ page }) => {
  const beer = await (await newSeller()).sell();
  const buyer = await newBuyer(page, [beer]);
  await checkOut(page);
  await page.getByLabel('Save this card').check();
  await tryCard(page, TEST_CARDS.challenged);
  await page.getByRole('button', { name: 'Approve' }).tap();
  await placedOrders(page);

  await buyer.api.setCartItem({ variantId: beer.variantId, quantity: 2 });
  await checkOut(page);
  await payButton(page).tap();
  await page.getByRole('button', { name: 'Fail the check' }).tap();
  await expect(page.getByText('Nothing is held on your card')).toBeVisible();
  await expect(payButton(page)).toBeEnabled();
  await page.getByRole('radio', { name: 'Another card' }).check();
  expect(await pay(page)).toMatchObject([{ status: 'review' }]);
  expect((await buyer.api.listOwnCards({})).cards).toMatchObject([{ last4: '3220' }]);
});

test('the order sheet keeps up with quick taps, stock and a lost connection, and is remembered', async ({ page }) => {
  const seller = await newSeller({ minimumOrderMinor: 15_000, deliveryMinor: 1500, freeDeliveryFromMinor: 50_000 });
  const keg = await seller.sell({ stock: 3 });
  const cans = await seller.sell({ containerType: 'can', packSize: 24, priceMinor: 4200 });
  const total = page.getByRole('region', { name: 'Running total' });
  const step = (way, beer) => page.getByRole('button', { name: `${way}: Quantity of ${beer.name}` });
  const quantityOf = (beer) => page.getByRole('spinbutton', { name: beer.name });
  await visit(page, `/shop/breweries/${seller.slug}`);
  await page.getByRole('link', { name: 'Order sheet' }).tap();
  await expect(page.getByRole('list', { name: 'Order sheet' })).toContainText('£42.00£2.26 a pint');

  // A guest has no basket until the first of these is answered.
  const slowReply = Promise.withResolvers();
  await page.route('**/cart/items', (route) => slowReply.promise.then(() => route.continue()), { times: 1 });
  await step('Increase', cans).tap();
  for (let tap = 0; tap < 4; tap++) await step('Increase', keg).dispatchEvent('click');
  await expect(quantityOf(keg)).toHaveValue('3');
  slowReply.resolve();
  await expect(total).toContainText('£342.00£158.00 to free delivery');
  await expect(page.getByRole('link', { name: 'Basket, 4 items' })).toBeVisible();

  await page.context().setOffline(true);
  await step('Decrease', keg).tap();
  await expect(page.getByText('Brewski could not be reached')).toBeVisible();
  await expect(quantityOf(keg)).toHaveValue('3');
  await page.context().setOffline(false);
  await page.getByRole('button', { name: 'Dismiss' }).tap();
  await quantityOf(keg).fill('0');
  await quantityOf(keg).press('Enter');
  await expect(total).toContainText('£42.00£108.00 to the £150.00 minimum');

  await seller.api.updateVariant({ variantId: keg.variantId, stock: 0 });
  await step('Increase', keg).tap();
  await expect(page.getByText('has sold out')).toBeVisible();
  await expect(page.getByRole('button', { name: `Email me when ${keg.name}` })).toBeVisible();

  const html = await (await page.request.get(`/shop?brewery=${seller.slug}`)).text();
  expect(html).toContain(`Increase: Quantity of ${cans.name}`);
});
