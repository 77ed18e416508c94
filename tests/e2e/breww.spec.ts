import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { signIn } from './support/sign-in.ts';
import { newSeller, PASSWORD, standIn } from './support/traders.ts';

async function signedInSeller(page) {
  const seller = await newSeller();
  const { key } = await standIn().control('breww/accounts');
  await signIn(page, seller.email, PASSWORD);
  return { ...seller, key };
}

test('a brewer connects, imports and is selling, and a change in Breww reaches the shop', async ({ page }) => {
  const { key, slug } = await signedInSeller(page);
  await page.goto('/integrations');
  await page.getByRole('button', { name: 'Connect Breww' }).click();
  await page.getByLabel('API key').fill('BRW.wrong.0000');
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(page.getByText('Breww did not accept that key')).toBeVisible();
  await page.getByLabel('API key').fill(key);
  await page.getByRole('button', { name: 'Connect', exact: true }).click();

  await page.getByRole('checkbox', { name: 'Storm Glass' }).uncheck();
  expect((await new AxeBuilder({ page }).include('main').analyze()).violations).toEqual([]);
  await page.getByRole('searchbox', { name: 'Search Breww' }).fill('pale');
  await expect(page.getByRole('checkbox')).toHaveCount(1);
  await page.getByRole('button', { name: 'Preview import' }).click();
  await page.getByRole('button', { name: 'Import 7 beers' }).click();
  await expect(page.getByText('7 beers added, 16 formats linked')).toBeVisible();

  await page.goto(`/shop?brewery=${slug}`);
  await page.getByRole('link', { name: 'Lantern Pale' }).click();
  await expect(page.getByRole('heading', { name: 'Lantern Pale', level: 1 })).toBeVisible();
  await expect(page.getByText('£92.00').first()).toBeVisible();
  await expect(page.getByText('Sold out')).toHaveCount(0);
  const shopPage = page.url();

  await standIn().control('breww/products/101', { key, stock: 0 });
  await page.goto('/integrations/breww');
  await page.getByRole('button', { name: 'Sync now' }).click();
  await page.getByRole('link', { name: 'See changes' }).click();
  await expect(page.getByRole('row', { name: /Lantern Pale/ })).toContainText('18 → 0');
  await page.goto(shopPage);
  await expect(page.getByText('Sold out')).toBeVisible();
});

test('a beer is linked by keyboard from its page, and unlinked', async ({ page }) => {
  const { api, id: teamId, key, sell } = await signedInSeller(page);
  await api.connectBreww({ teamId, apiKey: key });
  const { id: beerId } = await sell();
  await page.goto(`/beers/${beerId}`);
  await page.getByRole('button', { name: 'Link to Breww' }).click();
  const search = page.getByRole('combobox', { name: 'Product name or code' });
  await search.fill('storm');
  await expect(page.getByText('2 products')).toBeVisible();
  await search.press('ArrowDown');
  await search.press('Enter');
  await expect(page.getByText('Linked to Storm Glass 50L Keg')).toBeVisible();
  await expect(page.getByText('Follows Storm Glass 30L Keg')).toBeVisible();
  expect((await api.getBeer({ beerId })).beer.variants[0].stock).toBe(20);

  await page.getByRole('button', { name: 'Unlink' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Unlink' }).click();
  await expect(page.getByText('Not linked')).toBeVisible();
});

test('the demo connects with one click, and disconnects', async ({ page }) => {
  await signedInSeller(page);
  await page.goto('/integrations');
  await page.getByRole('button', { name: 'Use the demo account' }).click();
  await expect(page.getByRole('checkbox', { name: 'Lantern Pale' })).toBeChecked();
  await page.goto('/integrations');
  await page.getByRole('button', { name: 'Disconnect' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Disconnect' }).click();
  await expect(page.getByRole('region', { name: 'Breww' })).toContainText('Not connected');
});

test('a brewer chooses sites, packs cases from singles, and sees what Breww has promised', async ({ page }) => {
  const { api, id: teamId } = await signedInSeller(page);
  const { key } = await standIn().control('breww/accounts', { demo: true });
  await api.connectBreww({ teamId, apiKey: key });
  await page.goto('/integrations/breww/import');
  await page.getByRole('button', { name: 'Preview import' }).click();
  await expect(page.getByText('Ferry Inn House Ale has the same stock as Wick Trimmer')).toBeVisible();
  await page.getByRole('button', { name: 'Import 9 beers' }).click();
  await expect(page.getByText('9 beers added')).toBeVisible();

  await page.goto('/integrations/breww');
  await page.getByRole('switch', { name: 'Sell from every site' }).uncheck();
  await page.getByRole('checkbox', { name: 'Taproom' }).uncheck();
  await page.getByRole('button', { name: 'Save sites and sync' }).click();
  await page.getByRole('link', { name: 'See changes' }).click();
  await expect(page.getByRole('row', { name: /Lantern Pale 30 L keg/ })).toContainText('15 → 11');
  await page.goto('/integrations/breww/orders');
  await expect(page.getByRole('row', { name: /The Ferry Inn/ })).toContainText('3 of Lantern Pale 30L Keg');

  const [beer] = (await api.listBeers({ teamId, search: 'Pilot Light' })).results;
  await page.goto(`/beers/${beer.id}`);
  await page.getByRole('button', { name: /Stock settings for 24/ }).click();
  await page.getByLabel('Hold back').fill('2');
  await page.getByRole('switch', { name: 'Pack from singles' }).check();
  await page.getByRole('button', { name: 'Save and sync' }).click();
  await expect(page.getByText('2 held back · 8 as its share of the singles')).toBeVisible();
});
