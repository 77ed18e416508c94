import { randomInt } from 'node:crypto';
import { expect, test, type Page } from '@playwright/test';
import sharp from 'sharp';
import { freshEmail, newBrewer } from './support/new-brewer.ts';
import { buy } from './support/shopping.ts';
import { newBuyer } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

async function registerBrewery(page: Page, email: string) {
  await visit(page, '/register');
  await page.getByLabel('I brew beer').check();
  await page.getByLabel('Brewery name').fill('Gannet Rock Brewing');
  await page.getByLabel('Your name').fill('Isla Munro');
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill('four sacks of malt');
  await page.getByRole('button', { name: 'Create account' }).click();
  await expect(page.getByText('0 of 5 done')).toBeVisible();
  await page.getByRole('link', { name: 'Orders', exact: true }).click();
  await expect(page.getByText('Gannet Rock Brewing cannot take payments')).toBeVisible();
}

async function setUpPayments(page: Page) {
  await page.getByRole('link', { name: 'Set up payments' }).click();
  await page.getByRole('button', { name: 'Set up payments' }).click();
  await page.getByRole('button', { name: 'Finish onboarding' }).click();
  await expect(page.getByText('You can take payments')).toBeVisible();
}

async function listBeer(page: Page, name: string) {
  const photo = sharp({ create: { width: 1200, height: 1000, channels: 3, background: '#c8741a' } });
  await page.getByRole('link', { name: 'your published beers' }).click();
  await page.getByRole('link', { name: 'Add your first beer' }).click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByLabel('ABV', { exact: true }).fill('4.1');
  await page
    .getByLabel('Photo')
    .setInputFiles({ name: 'pale.png', mimeType: 'image/png', buffer: await photo.png().toBuffer() });
  await page.getByLabel('Price').fill('100');
  await page.getByLabel('Stock').fill('6');
  await page.getByRole('button', { name: 'Add beer' }).click();
  await expect(page.getByRole('link', { name: 'View in shop' })).toBeVisible();
  await expect(page.locator('img[src*="/api/images/"]')).toHaveJSProperty('naturalWidth', 900);
  await expect(page.getByText(/cannot order/)).toHaveCount(0);
}

test('a new brewery registers, sets up payments, lists a beer and sells it', async ({ page, browser }) => {
  const beer = `Skerry Pale ${randomInt(1e6)}`;
  await registerBrewery(page, freshEmail());
  await setUpPayments(page);
  await listBeer(page, beer);

  const pub = await browser.newPage();
  await newBuyer(pub);
  const order = await buy(pub, beer);
  await pub.close();

  await visit(page, '/orders');
  await expect(page.getByRole('link', { name: 'Orders 1 to accept' })).toBeVisible();
  await page.getByRole('button', { name: 'Accept and charge' }).click();
  await expect(page.getByText(`Order ${order.number} accepted`)).toBeVisible();

  await visit(page, `/outbox?search=${order.number}+paid`);
  await page.getByRole('link', { name: `View order ${order.number}` }).click();
  await expect(page).toHaveURL(`/orders/${order.id}`);
  const sold = await (await page.request.get(`/api/orders/${order.id}`)).json();
  expect(sold.order).toMatchObject({
    status: 'paid',
    subtotalMinor: 10_000,
    payment: { capturedMinor: order.totalMinor },
  });
});

test('onboarding that is put off, or whose link is spent, can be picked up again', async ({ page }) => {
  await newBrewer(page, 'Slow Ferment');
  await visit(page, '/integrations');
  await page.getByRole('button', { name: 'Set up payments' }).click();
  await page.getByRole('link', { name: 'Do this later' }).click();
  await expect(page.getByText('Set-up is not finished yet')).toBeVisible();

  await page.getByRole('button', { name: 'Continue set-up' }).click();
  await expect(page.getByRole('button', { name: 'Finish onboarding' })).toBeVisible();
  await page.reload();
  await expect(page.getByText('That Stripe link has expired')).toBeVisible();
  await hydrated(page);
  await page.getByRole('button', { name: 'Continue set-up' }).click();
  await page.getByRole('button', { name: 'Finish onboarding' }).click();
  await page.getByText('You can take payments').waitFor();
  await hydrated(page);
  await page.getByRole('button', { name: 'Open Stripe dashboard' }).click();
  await expect(page).toHaveURL(/dashboard/);
});
