import { expect, test, type Page } from '@playwright/test';
import { newBrewer } from './support/new-brewer.ts';
import { visit } from './support/visit.ts';

async function openKeggedBeer(page: Page) {
  const { teamId } = await newBrewer(page, 'Mash Paddle');
  const { results } = await (await page.request.get(`/api/containers?teamId=${teamId}&search=keg`)).json();
  const { beer } = await (await page.request.post('/api/beers', { data: { teamId, name: 'Tidy Mild' } })).json();
  const data = { containerId: results[0].id, priceMinor: 9000, stock: 10 };
  const { variant } = await (await page.request.post(`/api/beers/${beer.id}/variants`, { data })).json();
  await visit(page, `/beers/${beer.id}`);
  return { variantId: variant.id, keg: page.getByRole('listitem', { name: '30 L keg' }) };
}

test('a quick change never silently undoes stock that moved meanwhile', async ({ page }) => {
  const { variantId, keg } = await openKeggedBeer(page);
  await page.request.patch(`/api/variants/${variantId}`, { data: { stock: 7 } });
  await keg.getByLabel('Price').fill('95.5');
  await keg.getByRole('button', { name: 'Save' }).click();
  await expect(keg.getByRole('spinbutton')).toHaveValue('7');
  await expect(keg.getByLabel('Price')).toHaveValue('95.50');

  await keg.getByRole('spinbutton').fill('3');
  await page.keyboard.press('Enter');
  await expect(keg).toContainText('Only 3 left');
  await expect(keg.getByRole('button', { name: 'Save' })).toBeHidden();
  await keg.getByRole('button', { name: 'Decrease' }).click();
  await keg.getByRole('button', { name: 'Save' }).click();
  await expect(keg).toContainText('Only 2 left');

  await expect(keg.getByRole('button', { name: 'Save' })).toBeHidden();
  await keg.getByRole('button', { name: 'Increase' }).click();
  await page.request.patch(`/api/variants/${variantId}`, { data: { stock: 8 } });
  await keg.getByRole('button', { name: 'Save' }).click();
  await expect(keg).toContainText('Stock has just gone from 2 to 8');
  await expect(keg).toContainText('8 available');
  await keg.getByRole('button', { name: 'Save' }).click();
  await expect(keg).toContainText('Only 3 left');
});

test('a beer says why it cannot be ordered, as it is published, archived and restored', async ({ page }) => {
  const { keg } = await openKeggedBeer(page);
  await expect(page.getByText('It is a draft')).toBeVisible();
  await page.getByRole('button', { name: 'Publish' }).click();
  await expect(page.getByText('It is a draft')).toBeHidden();
  await expect(page.getByText('The brewery is not set up to take payments.')).toBeVisible();

  await keg.getByRole('button', { name: 'More for' }).click();
  await page.getByRole('menuitem', { name: 'Archive format' }).click();
  await expect(page.getByText('It has no format')).toBeVisible();
  await keg.getByRole('button', { name: 'Restore' }).click();
  await expect(keg).toContainText('10 available');

  await page.getByRole('button', { name: 'More actions' }).click();
  await page.getByRole('menuitem', { name: 'Archive beer' }).click();
  await page.getByRole('button', { name: 'Archive beer' }).click();
  await page.getByRole('button', { name: 'Restore beer' }).click();
  await expect(page.getByText('It is a draft')).toBeVisible();
});

test('a new container can be used for a new format', async ({ page }) => {
  await openKeggedBeer(page);
  const beerPage = page.url();
  const dialog = page.getByRole('dialog');
  await visit(page, '/beers/containers');
  await page.getByRole('button', { name: 'Add container' }).click();
  await dialog.getByLabel('Name').fill('Stubby can');
  await dialog.getByLabel('Type').selectOption('Can');
  await dialog.getByLabel('Volume').fill('0.33');
  await dialog.getByRole('button', { name: 'Add container' }).click();
  await expect(page.getByRole('row', { name: 'Stubby can' })).toContainText('330 ml');

  await visit(page, beerPage);
  await page.getByRole('button', { name: 'Add format' }).click();
  await dialog.getByLabel('Price').fill('42');
  await dialog.getByLabel('Stock').fill('30');
  await dialog.getByRole('button', { name: 'Add format' }).click();
  await expect(dialog.getByLabel('Container')).toHaveAccessibleDescription(/already has that container/);
  await dialog.getByLabel('Container').selectOption('Stubby can');
  await dialog.getByLabel('Pack size').fill('24');
  await dialog.getByRole('button', { name: 'Add format' }).click();
  await expect(page.getByRole('listitem', { name: '24 × Stubby can' })).toContainText('30 available');
});

test('correcting a refused price adds the prefilled beer once', async ({ page }) => {
  const { teamId } = await newBrewer(page, 'Second Thoughts');
  await visit(page, '/beers/new?name=Night+Shift&style=Porter&targetAbv=5.2');
  await page.getByLabel('Price').fill('99999');
  await page.getByLabel('Stock').fill('4');
  await page.getByRole('button', { name: 'Add beer' }).click();
  await expect(page.getByLabel('Price')).toHaveAttribute('aria-invalid', 'true');
  await page.getByLabel('Price').fill('99');
  await page.getByRole('button', { name: 'Add beer' }).click();
  await expect(page.getByRole('heading', { name: 'Night Shift' })).toBeVisible();

  const { results } = await (await page.request.get(`/api/beers?teamId=${teamId}`)).json();
  expect(results).toMatchObject([
    { style: 'Porter', targetAbv: 5.2, allergens: ['gluten'], showPublic: true, variants: [{ priceMinor: 9900 }] },
  ]);
});
