import { readFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { signIn } from './support/sign-in.ts';
import { newSeller, PASSWORD } from './support/traders.ts';

async function upload(page, text) {
  await page.goto('/beers/import');
  await expect(async () => {
    await page
      .getByLabel('Spreadsheet')
      .setInputFiles({ name: 'beers.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
    await expect(page.getByText('Say what each column is').first()).toBeVisible({ timeout: 3000 });
  }).toPass();
}

test('a brewer previews a spreadsheet, imports it and publishes the new beer', async ({ page }) => {
  const seller = await newSeller({ onboarded: false });
  await signIn(page, seller.email, PASSWORD);
  await upload(page, 'Beer;Container;Price;Stock\nNight Mail;Pin;£52,50;6');
  await expect(page.getByRole('table', { name: 'What will change' })).toContainText('£52.50');
  await expect(page.getByText('New containers: 4.5 gallon cask.')).toBeVisible();
  await page.getByRole('button', { name: 'Import 1 format' }).click();
  await page.getByRole('button', { name: 'Publish 1 new beer' }).click();
  await expect(page.getByText('1 new beer published')).toBeVisible();
  const { results } = await seller.api.listBeers({ teamId: seller.id });
  expect(results).toMatchObject([{ name: 'Night Mail', showPublic: true, variants: [{ priceMinor: 5250 }] }]);
});

test('a brewer says what the columns are, skips a bad row, and is not asked again', async ({ page }) => {
  const seller = await newSeller({ onboarded: false });
  await signIn(page, seller.email, PASSWORD);
  await upload(page, 'Ale,Shelf,Cases\nHeron,B2,£44\nOtter,B3,POA');
  await page.getByLabel('Ale', { exact: true }).selectOption('Name');
  await page.getByLabel('Cases', { exact: true }).selectOption('Price of one format');
  await page.getByLabel('Format of Cases').fill('24 x 440ml cans');
  await page.getByLabel('Format of Cases').press('Enter');
  await expect(page.getByText('is not one of your containers')).toBeHidden();
  await page.getByRole('button', { name: 'Skip the bad rows' }).click();
  await expect(page.getByText('1 row will be skipped')).toBeVisible();
  await expect(page.getByText('Columns not imported: “Shelf”.')).toBeVisible();
  await page.getByRole('button', { name: 'Import 1 format' }).click();
  await expect(page.getByText('1 row was skipped')).toBeVisible();

  await upload(page, 'Ale,Shelf,Cases\nHeron,B2,£46');
  await expect(page.getByRole('table', { name: 'What will change' })).toContainText('£44.00 to £46.00');
});

test('a preview shows the stock that an old export leaves alone, and can overwrite it', async ({ page }) => {
  const seller = await newSeller({ onboarded: false });
  await seller.sell();
  const exported = await (await seller.api.exportBeers({ teamId: seller.id })).text();
  const { results } = await seller.api.listBeers({ teamId: seller.id });
  await seller.api.updateVariant({ variantId: results[0].variants[0].id, stock: 7 });
  await signIn(page, seller.email, PASSWORD);
  await upload(page, exported.replace('100.00', '110'));
  await expect(page.getByRole('table', { name: 'Stock that is kept' })).toContainText('50');
  await page.getByLabel('I have just counted').check();
  await expect(page.getByRole('table', { name: 'What will change' })).toContainText('7 to 50');
});

test('a brewer downloads their beers', async ({ page }) => {
  const seller = await newSeller({ onboarded: false });
  const beer = await seller.sell();
  await signIn(page, seller.email, PASSWORD);
  await page.goto('/beers');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export' }).click(),
  ]);
  expect(download.suggestedFilename()).toMatch(/-beers-.*\.csv$/);
  expect(await readFile(await download.path(), 'utf8')).toContain(`${beer.name},,,30 L keg,1,100.00,50,`);
});
