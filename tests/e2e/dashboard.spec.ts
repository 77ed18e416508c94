import { expect, test } from '@playwright/test';
import { newTrade } from './support/orders.ts';
import { signIn } from './support/sign-in.ts';
import { newSeller, PASSWORD } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

test('the dashboard leads with what needs doing, then sales', async ({ page }) => {
  const trade = await newTrade();
  await trade.sell();
  const waiting = await trade.hold();
  await trade.owner.sell({ name: 'Last Orders', stock: 2 });
  await trade.owner.sell({ name: 'Bottom Of The Barrel', stock: 1 });
  await trade.open(page, '/dashboard');
  await hydrated(page);

  const task = (title: string) =>
    page.getByRole('list', { name: 'Needs doing' }).getByRole('listitem').filter({ hasText: title });
  await expect(task('1 order to dispatch')).toContainText('£360.00');
  await page.getByRole('button', { name: /Show the \d formats low on stock/ }).click();
  await expect(page.getByRole('list', { name: 'formats low on stock' })).toContainText(/Last Orders.*2 left/);
  await expect(page.getByRole('list', { name: 'Figures' })).toContainText(/Sales, 30 days\s*£300\.00/);
  await expect(page.getByRole('list', { name: 'Top clients' })).toContainText(/The Packhorse.*£300\.00/);
  await page.getByRole('link', { name: '12 months' }).click();
  await expect(page.getByRole('img', { name: /sales by month.*£300\.00/ })).toBeVisible();
  await task('1 order to accept').getByRole('link').click();
  await expect(page).toHaveURL(`/orders/${waiting.id}`);
});

test('a checklist takes a new brewery to its first listed beer', async ({ page }) => {
  const owner = await newSeller({ addressLine1: '1 Mill Lane', city: 'Kendal', postcode: 'LA9 4AA' });
  await signIn(page, owner.email, PASSWORD);
  await visit(page, '/dashboard');
  await expect(page.getByText('2 of 5 done')).toBeVisible();
  await page.getByRole('link', { name: 'Set your terms' }).click();
  await expect(page.getByText('On £100.00, the fee is £12.00 and you get £88.00.')).toBeVisible();
  async function isRefused(reason: string) {
    await page.getByRole('button', { name: 'Save your terms' }).click();
    await expect(page.getByText(reason)).toBeVisible();
  }
  await isRefused('Say whether you are registered.');
  await page.getByLabel('Are you registered for VAT?').selectOption('true');
  await isRefused('Clients need your number');
  await page.getByLabel('VAT number').fill('123 4567 89');
  await isRefused('A digit seems to be mistyped.');
  await page.getByLabel('VAT number').fill('123 4567 82');
  await isRefused('tick that you will add it later');
  await page.getByLabel('AWRS number', { exact: true }).fill('xxaw 000 0012 3456');
  await isRefused('Enter an amount in pounds');
  await page.getByLabel('Delivery charge').fill('15');
  await page.getByRole('button', { name: 'Save your terms' }).click();
  await expect(page.getByText('3 of 5 done')).toBeVisible();
  const saved = { vatNumber: 'GB123456782', awrsNumber: 'XXAW00000123456', deliveryMinor: 1500 };
  expect((await owner.api.getSettings({ teamId: owner.id })).settings).toMatchObject(saved);
  await page.getByRole('link', { name: 'Add a beer' }).click();
  await expect(page).toHaveURL('/beers/new');

  const beer = await owner.sell();
  await visit(page, '/dashboard');
  await page.getByRole('link', { name: 'See your shop page' }).click();
  await expect(page.getByRole('link', { name: beer.name, exact: true })).toBeVisible();
});
