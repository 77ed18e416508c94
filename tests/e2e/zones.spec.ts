import { expect, test } from '@playwright/test';
import { fillDelivery, pay, payButton } from './support/shopping.ts';
import { signIn } from './support/sign-in.ts';
import { newBuyer, newSeller, PASSWORD } from './support/traders.ts';
import { visit } from './support/visit.ts';

const button = (within, name) => within.getByRole('button', { name });

test('a brewer adds a zone, and the shop and checkout follow a buyer’s postcode', async ({ page }) => {
  const seller = await newSeller({ deliveryMinor: 2500, offersCollection: true });
  const beer = await seller.sell();
  await signIn(page, seller.email, PASSWORD);
  await visit(page, '/settings/delivery');
  await button(page, 'Add a zone').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Town');
  await dialog.getByLabel('Postcode areas').fill('la1');
  await dialog.getByLabel('Thursday').check();
  await dialog.getByLabel('Delivery charge').fill('5');
  await button(dialog, 'Save zone').click();
  await expect(page.getByRole('list', { name: 'Zones' })).toContainText('Thursdays');

  await page.goto('about:blank');
  await page.context().clearCookies();
  await newBuyer(page, [beer]);
  await visit(page, `/shop?brewery=${seller.slug}`);
  await page.getByLabel('Your postcode').fill('la10 5ab');
  await button(page, 'Show').click();
  await expect(page.getByText('No beers match')).toBeVisible();
  await button(page, 'Change postcode').click();
  await page.getByLabel('Your postcode').fill('la11hs');
  await button(page, 'Show').click();
  await expect(page.getByRole('list', { name: 'Beers' })).toContainText(/Thu \d+ \w+ · £5\.00/);

  await visit(page, '/shop/checkout');
  await expect(page.getByLabel('Postcode')).toHaveValue('LA1 1HS');
  const summary = page.getByRole('region', { name: 'Summary' });
  await fillDelivery(page, { postcode: 'ZE1 0AA' });
  await expect(summary).toContainText('does not deliver to ZE1 0AA');
  await page.getByRole('radio', { name: 'Collect it' }).check();
  await expect(summary).not.toContainText('does not deliver');
  await page.getByLabel('Postcode').fill('LA1 1HS');
  await page.getByRole('radio', { name: 'Have it delivered' }).check();
  const [deliveryDate] = await page.getByLabel('Delivery day').selectOption({ index: 1 });
  await button(page, 'Continue to payment').click();
  await expect(payButton(page)).toHaveText('Hold £126.00 and order');
  expect(await pay(page)).toMatchObject([{ deliveryDate, deliveryZoneName: 'Town' }]);
});
