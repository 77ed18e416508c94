import { expect, test } from '@playwright/test';
import { addToBasket } from './support/shopping.ts';
import { signIn } from './support/sign-in.ts';
import { newAccount, newSeller, PASSWORD } from './support/traders.ts';

let seller, pale, stout, soldOut;

test.beforeAll(async () => {
  seller = await newSeller({ minimumOrderMinor: 15_000, deliveryMinor: 1500, freeDeliveryFromMinor: 30_000 });
  pale = await seller.sell({ style: 'Pale ale', targetAbv: 3.8, tastingNotes: 'Gooseberry and hay' });
  stout = await seller.sell({ style: 'Stout', targetAbv: 7, containerType: 'cask' });
  const containers = (await seller.api.listContainers({ teamId: seller.id })).results;
  const containerId = containers.find(({ containerType }) => containerType === 'can').id;
  await seller.api.createVariant({ beerId: stout.id, containerId, priceMinor: 300, stock: 10 });
  soldOut = await seller.sell({ style: 'Stout', targetAbv: 4.5, stock: 0 });
});

test('search, filters and sort narrow the catalogue, and survive a reload', async ({ page }) => {
  const shown = page.getByRole('list', { name: 'Beers' }).getByRole('heading');
  await page.goto('/shop');
  await page.getByLabel('Brewery', { exact: true }).selectOption(seller.slug);
  await page.getByLabel('Sort').selectOption('Strongest first');
  await expect(shown).toHaveText([stout.name, soldOut.name, pale.name]);
  await page.getByLabel('In stock').check();
  await expect(shown).toHaveText([stout.name, pale.name]);
  const slowReply = Promise.withResolvers();
  await page.route(/format=cask/, (route) => slowReply.promise.then(() => route.continue()), { times: 1 });
  await page.getByLabel('Format').selectOption('Casks');
  await expect(page.locator('[data-navigating]')).toHaveCount(1);
  slowReply.resolve();
  await expect(shown).toHaveText([stout.name]);
  await expect(page.locator('[data-navigating]')).toHaveCount(0);
  await page.reload();
  await expect(shown).toHaveText([stout.name]);
  await expect(page.getByRole('list', { name: 'Beers' })).toContainText('£100.00 ex VAT 9 gallon cask · £1.39 a pint');
  await page.getByLabel('Highest ABV').selectOption('Up to 4.5%');
  await expect(page.getByText('No beers match')).toBeVisible();

  await page.goto(`/shop/breweries/${seller.slug}?style=stout&sort=lightest&page=nonsense`);
  await expect(shown).toHaveText([soldOut.name, stout.name]);
  await page.getByRole('link', { name: 'Clear filters' }).click();
  await expect(shown).toHaveCount(3);
  await page.getByRole('searchbox', { name: 'Search beers' }).fill('gooseberry');
  await expect(shown).toHaveText([pale.name]);
  await page.getByRole('searchbox', { name: 'Search beers' }).fill('stout in cans');
  await page.getByRole('link', { name: 'Show “stout” in cans' }).click();
  await page.getByRole('link', { name: stout.name }).click();
  await expect(page.getByRole('list', { name: 'Formats' }).getByRole('listitem').first()).toContainText('440 ml can');
});

test('on a phone the filters open in a sheet, and a pump clip downloads', async ({ page }) => {
  await seller.api.updateBeer({ beerId: pale.id, isVegan: true });
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(`/shop/breweries/${seller.slug}`);
  const sheet = page.getByRole('dialog', { name: 'Filters' });
  await expect(async () => {
    await page.getByRole('button', { name: 'Filters' }).click({ timeout: 2000 });
    await expect(sheet).toBeVisible({ timeout: 2000 });
  }).toPass();
  await sheet.getByLabel('Vegan').check();
  expect(await sheet.evaluate((dialog) => dialog.scrollWidth)).toBeLessThanOrEqual(390);
  await sheet.getByRole('button', { name: 'Show 1 beer' }).click();
  await expect(page.getByRole('button', { name: 'Filters (1)' })).toBeFocused();
  await expect(page.getByRole('link', { name: 'Remove Vegan' })).toBeVisible();

  await page.getByRole('link', { name: pale.name }).click();
  const downloading = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Pump clip to print' }).click();
  expect((await downloading).suggestedFilename()).toMatch(/-pump-clip\.pdf$/);
});

test('the minimum and the delivery charge show on the beer, and the basket counts down to them', async ({ page }) => {
  await addToBasket(page, pale.name);
  await expect(page.getByText('£1.89 a pint')).toBeVisible();
  await expect(page.getByText('£150.00 minimum order')).toBeVisible();
  await expect(page.getByText('£15.00 delivery, free from £300.00')).toBeVisible();
  await page.getByRole('link', { name: 'Basket, 1 item' }).click();
  await expect(page.getByRole('button', { name: 'Check out' })).toBeDisabled();
  await expect(page.getByText('Add £50.00 more to reach the £150.00 minimum')).toBeVisible();
  await page.getByRole('button', { name: /^Increase/ }).click();
  await expect(page.getByText('Add £100.00 more to reach free delivery')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Totals' })).toContainText('Total£258.00');
  await page.getByRole('button', { name: /^Increase/ }).dblclick();
  await expect(page.getByRole('region', { name: 'Totals' })).toContainText('Total£480.00');
  await page.getByRole('button', { name: /^Remove/ }).click();
  await expect(page.getByText('Your basket is empty')).toBeVisible();
  await expect(page.getByRole('main')).toBeFocused();
});

test('a guest keeps their basket on signing in, and can sign out again', async ({ page }) => {
  const { email } = await newAccount();
  await addToBasket(page, pale.name, { quantity: 2 });
  await page.goto('/shop/basket');
  await page.getByRole('link', { name: 'Check out' }).click();
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
  await expect(page.getByRole('region', { name: 'Summary' })).toContainText(`2 × ${pale.name}`);
  await expect(page).toHaveURL('/shop/checkout');
  await page.getByText('Your account').locator('..').click();
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByRole('link', { name: 'Basket, 0 items' })).toBeVisible();
});

test('a brewery that cannot take payments says so, and offers nothing to add', async ({ page }) => {
  const beer = await (await newSeller({ onboarded: false })).sell();
  await page.goto(`/shop/beers/${beer.id}`);
  await expect(page.getByText(`${beer.brewery} cannot take payments yet`)).toBeVisible();
  await expect(page.getByRole('button', { name: 'Add to basket' })).toHaveCount(0);
});

test('search engines get a picture, a sitemap and true 404s', async ({ page, request }) => {
  const hidden = await (await newSeller({ onboarded: false })).sell({ showPublic: false });
  await page.goto(`/shop/beers/${pale.id}`);
  await expect(page).toHaveTitle(`${pale.name} by ${seller.name} · Brewski`);
  const image = new URL(await page.locator('meta[property="og:image"]').getAttribute('content'));
  expect((await request.get(image.pathname)).headers()['content-type']).toBe('image/png');
  expect((await request.get('/favicon.ico')).status()).toBe(200);
  const sitemap = await (await request.get('/sitemap.xml')).text();
  expect(sitemap).toContain(`/shop/beers/${pale.id}`);
  expect(sitemap).not.toContain(hidden.id);
  expect(await (await request.get('/robots.txt')).text()).toContain('Disallow: /shop/checkout');
  for (const path of [`beers/${hidden.id}`, `beers/${hidden.id}/card.png`, 'beers/nonsense', 'breweries/no-such']) {
    expect((await request.get(`/shop/${path}`)).status(), path).toBe(404);
  }
  await page.goto('/shop/beers/nonsense');
  await expect(page.getByRole('main')).toContainText('Page not found');
});

test('the front page sends under 170 kB of compressed JavaScript, to a guest and to a regular', async ({ page }) => {
  async function bytesOf(address) {
    await page.goto(address, { waitUntil: 'networkidle' });
    return page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .filter(({ name }) => new URL(name).pathname.endsWith('.js'))
        .reduce((total, script) => total + script.encodedBodySize, 0),
    );
  }
  const asGuest = await bytesOf('/shop');
  await signIn(page, 'buyer@pub.example');
  for (const bytes of [asGuest, await bytesOf('/shop?view=sheet')]) {
    expect(bytes).toBeGreaterThan(100_000);
    expect(bytes).toBeLessThan(170_000);
  }
});
