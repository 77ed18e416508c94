import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { signIn } from './support/sign-in.ts';
import { newSeller, PASSWORD } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

/** A brewery with three beers at £100, and a regular who last had two casks of mild, which came to £240. */
async function withRegular(page, creditLimitMinor) {
  const { api, id: teamId, email, sell } = await newSeller();
  const mild = await sell({ name: 'Old Mild', containerType: 'cask' });
  await sell({ name: 'Harbour Pale' });
  await sell({ name: 'Night Shift', style: 'Stout' });
  const { client } = await api.createClient({
    ...{ teamId, name: 'The Bay Horse', terms: { kind: 'days', days: 30 }, creditLimitMinor },
    deliveryAddress: { line1: '8 Main Street', city: 'Garstang', postcode: 'PR3 1PA' },
  });
  const lines = [{ variantId: mild.variantId, quantity: 2 }];
  const { order } = await api.createOrder({ teamId, clientId: client.id, lines, idempotencyKey: 'last-week' });
  await api.dispatchOrder({ orderId: order.id, status: 'delivered' });
  await signIn(page, email, PASSWORD);
  const newOrders = async () => (await api.listOrders({ teamId })).results.filter(({ id }) => id !== order.id);
  return { order, newOrders };
}

const ORDER_PAGE = /\/orders\/[\da-f-]{36}$/;
const linesOf = ({ lines }) => lines.map((line) => `${line.quantity} ${line.beerName} at ${line.unitPriceMinor}`);

async function enter({ keyboard }, text) {
  await keyboard.type(text);
  await keyboard.press('Enter');
}

test('staff enter a three-line order for a regular by keyboard alone', async ({ page }) => {
  const { newOrders } = await withRegular(page, 120_000);
  const { keyboard } = page;
  await visit(page, '/beers');
  await keyboard.press('Alt+n');
  await expect(page.getByRole('combobox', { name: 'Client' })).toBeFocused();
  await enter(page, 'bay');
  await expect(page.getByRole('combobox', { name: 'Add a beer' })).toBeFocused();
  await expect(page.getByRole('list', { name: 'Their usuals' })).toContainText(/2 × Old Mild.*£100.00.*48 available/);
  await expect(page.getByRole('main')).toContainText(/Owes\s*£240.00/);

  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await enter(page, '3 pale');
  await enter(page, 'a keg of the stout');
  await expect(page.getByRole('list', { name: 'On this order' }).getByRole('listitem')).toHaveCount(3);
  for (let stop = 0; stop < 4; stop++) await keyboard.press('Tab');
  await expect(page.getByLabel('Price of Old Mild')).toBeFocused();
  await enter(page, '95.55');
  await expect(page.getByText('Changed from £100.00')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Place order · £709.32' })).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await keyboard.press('Shift+Tab');
  await keyboard.press('Shift+Tab');
  await keyboard.type('3');
  await keyboard.press('ControlOrMeta+Enter');
  await page.waitForURL(ORDER_PAGE);
  const [order, ...others] = await newOrders();
  expect(others).toEqual([]);
  expect(order).toMatchObject({ status: 'accepted', paymentMethod: 'account', totalMinor: 82_398, feeMinor: 0 });
  expect(linesOf(order)).toEqual(['3 Old Mild at 9555', '3 Harbour Pale at 10000', '1 Night Shift at 10000']);
});

test('a repeat past the limit needs an override, survives a lost reply, and can be amended', async ({ page }) => {
  const { order, newOrders } = await withRegular(page, 40_000);
  await visit(page, `/orders/${order.id}`);
  await page.getByRole('link', { name: 'Repeat order' }).click();
  await expect(page.getByText('This would put The Bay Horse £80.00 over')).toBeVisible();
  const place = page.getByRole('button', { name: 'Place order · £240.00' });
  await place.click();
  await expect(page.getByLabel('Go ahead anyway')).toBeFocused();
  await page.keyboard.press('Space');
  await page.route('**/api/orders', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await place.click();
  await expect(page.getByText('could not be reached')).toBeVisible();
  await place.click();
  await page.waitForURL(ORDER_PAGE);
  expect(await newOrders()).toMatchObject([{ creditOverriddenBy: 'Pat Porter' }]);

  await page.getByRole('link', { name: 'Amend' }).click();
  await page.getByRole('button', { name: 'Remove Old Mild' }).click();
  await page.getByRole('combobox', { name: 'Add a beer' }).click();
  await page.getByRole('option', { name: 'Night Shift' }).click();
  await page.getByRole('button', { name: 'Save changes · £120.00' }).click();
  await page.waitForURL(ORDER_PAGE);
  expect((await newOrders()).map(linesOf)).toEqual([['1 Night Shift at 10000']]);
});

test('a pasted message opens the form, where a new client is added and a doubt is settled', async ({ page }) => {
  const { newOrders } = await withRegular(page, null);
  await visit(page, '/beers');
  await page.keyboard.press('ControlOrMeta+k');
  await page
    .getByRole('combobox', { name: 'Search or ask' })
    .fill('2 firkins of mild and a pin of the stout for the Woolpack');
  await page.keyboard.press('Enter');
  await page.getByRole('option', { name: 'Add “Woolpack” as a new client' }).click();
  await hydrated(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Add client' }).click();
  const doubt = page.getByRole('main').getByRole('note');
  await expect(doubt).toContainText('You do not sell it in that size.');
  await expect(page.getByText('1 to check')).toBeVisible();
  await doubt.getByRole('button', { name: 'Choose a beer' }).click();
  await page.keyboard.press('Enter');
  expect(await newOrders()).toEqual([]);
  await page.getByRole('button', { name: 'Place order · £360.00' }).click();
  await page.waitForURL(ORDER_PAGE);
  expect(await newOrders()).toMatchObject([{ businessName: 'Woolpack', totalMinor: 36_000 }]);
});
