import { expect, test } from '@playwright/test';
import { holdBasket } from '#tests/support/trade.ts';
import { buy, checkOut, pay } from './support/shopping.ts';
import { signIn } from './support/sign-in.ts';
import { newAccount, newBuyer, newSeller, PASSWORD, standIn } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

test('a price list is seen and paid by its buyer, and by no one else', async ({ page, request }) => {
  const [owner, buyer] = await Promise.all([newSeller(), newAccount()]);
  const beer = await owner.sell();
  await holdBasket(standIn(), buyer, [[{ id: beer.variantId }, 1]]);
  await signIn(page, owner.email, PASSWORD);
  await visit(page, '/clients/price-lists');
  await page.getByRole('button', { name: 'New price list' }).click();
  await page.getByLabel('Name', { exact: true }).fill('Regulars');
  await page.getByLabel('Discount').fill('10');
  await page.getByRole('button', { name: 'Create price list' }).click();
  await expect(page.getByRole('cell', { name: '£90.00' })).toBeVisible();
  await page.getByLabel('Set price for').fill('83.50');
  await page.getByRole('button', { name: 'Save prices' }).click();
  await expect(page.getByRole('cell', { name: '£83.50' }).last()).toBeVisible();
  await page.getByRole('button', { name: 'Add clients' }).click();
  await page.getByRole('button', { name: 'Add The Packhorse' }).click();
  await expect(page.getByText('On Regulars')).toBeVisible();

  await signIn(page, buyer.email, PASSWORD);
  const path = `/shop/beers/${beer.id}`;
  const card = `${path}/card.png`;
  for (const priced of ['/shop', path, `/shop/breweries/${owner.slug}`, '/shop/basket']) {
    expect((await page.request.get(priced)).headers()['cache-control'], priced).toMatch(/private.*no-store/);
  }
  await visit(page, path);
  await expect(page.getByRole('list', { name: 'Formats' })).toContainText(/£83\.50.*Your price · usually £100\.00/);
  const metadata = await page.locator('meta[content]').evaluateAll((tags) => tags.map((tag) => tag.content).join());
  expect(metadata).toContain(beer.name);
  expect(metadata).not.toContain('83.5');
  expect((await (await page.request.get(card)).body()).equals(await (await request.get(card)).body())).toBe(true);
  const asGuest = await (await request.get(path)).text();
  expect([asGuest.includes('£100.00'), asGuest.includes('£83.50')]).toEqual([true, false]);

  await buyer.api.setCartItem({ variantId: beer.variantId, quantity: 1 });
  await checkOut(page);
  expect(await pay(page)).toMatchObject([{ subtotalMinor: 8350, payment: { heldMinor: 10_020 } }]);
});

test('deposits are charged as their own line, and refunded for empties', async ({ page }) => {
  const owner = await newSeller();
  const beer = await owner.sell();
  await signIn(page, owner.email, PASSWORD);
  await visit(page, '/settings/terms');
  await page.getByLabel('Keg deposit').fill('30');
  await page.getByLabel('VAT on deposits').selectOption('Add no VAT to deposits');
  await page.getByRole('button', { name: 'Save Deposits' }).click();
  await expect(page.getByText('Deposits saved')).toBeVisible();

  await newBuyer(page);
  const { id: orderId } = await buy(page, beer.name, { quantity: 3 });
  await page.goto(`/shop/orders/${orderId}`);
  await expect(page.getByRole('main')).toContainText(/refundable £30\.00 deposit each.*Deposits£90\.00/);
  await owner.api.acceptOrder({ orderId });
  await owner.api.dispatchOrder({ orderId, status: 'delivered' });

  await signIn(page, owner.email, PASSWORD);
  await visit(page, '/clients');
  await page.getByRole('link', { name: 'The Packhorse' }).click();
  await expect(page.getByText('3 kegs out')).toBeVisible();
  await hydrated(page);
  await page.getByRole('button', { name: 'Record empties' }).click();
  await page.getByRole('button', { name: 'Increase: Kegs returned' }).click({ clickCount: 2 });
  await page.getByRole('button', { name: 'Refund £60.00' }).click();
  await expect(page.getByText('1 keg out')).toBeVisible();
  await expect(page.getByRole('table', { name: 'Deposit ledger' })).toContainText(/Empties returned.*£60\.00/);
  expect((await owner.api.getOrder({ orderId })).order.payment).toMatchObject({
    capturedMinor: 45_000,
    refundedMinor: 6000,
  });
});
