import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { newTrade } from './support/orders.ts';
import { signIn } from './support/sign-in.ts';
import { hydrated, visit } from './support/visit.ts';

const boxOf = (page) => page.getByRole('combobox', { name: 'Search or ask' });

async function type(page, text: string) {
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+k');
  await expect(boxOf(page)).toBeFocused();
  await page.keyboard.type(text);
}

test('Ctrl-K opens pages and records, and hands anything else to the assistant', async ({ page }) => {
  const trade = await newTrade();
  const order = await trade.hold();
  await trade.open(page, '/beers');
  await hydrated(page);

  // Enter comes before the answer does, and must wait for it.
  await type(page, `#${order.number}\n`);
  await expect(page).toHaveURL(`/orders/${order.id}`);
  await type(page, 'packhorse');
  await expect(page.getByRole('option')).toHaveText([
    /The Packhorse/,
    /New order for/,
    /To accept/,
    /Ask the assistant/,
  ]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/orders\/new\?clientId=/);
  await type(page, 'new client\n');
  await page.getByRole('dialog', { name: 'Add a client' }).getByRole('button', { name: 'Cancel' }).click();
  await expect(page).toHaveURL('/clients');

  await type(page, 'How do I accept an order?\n');
  const panel = page.getByRole('complementary', { name: 'Assistant' });
  await expect(panel.getByRole('link', { name: 'Accept an order', exact: true })).toBeVisible();
  await expect(panel.getByLabel('Message')).toBeFocused();
});

test('on a phone, what a brewery does not use is folded away, and the admin can be installed', async ({ page }) => {
  const { open } = await newTrade();
  await page.setViewportSize({ width: 390, height: 800 });
  await open(page, '/dashboard');
  await hydrated(page);
  await page.getByRole('button', { name: 'More', exact: true }).click();
  const more = page.getByRole('dialog');
  await expect(more.getByRole('list', { name: 'Get paid' }).getByRole('link')).toHaveText(['Invoices', 'Statement']);
  await expect(more.getByRole('link', { name: 'Runs' })).toBeHidden();
  await more.getByText('More tools').click();
  await more.getByRole('link', { name: 'Runs' }).click();
  await expect(page).toHaveURL('/runs');
  await page.getByRole('button', { name: 'Search or ask' }).click();
  await boxOf(page).fill('vans');
  await page.getByRole('option', { name: 'Vans', exact: true }).click();
  await expect(page).toHaveURL('/runs/vans');

  // The browser fetches it itself, under the page's content security policy.
  const { errors, data } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);
  const { display, icons } = JSON.parse(data);
  expect(display).toBe('standalone');
  for (const { src } of icons) expect((await page.request.get(src)).headers()['content-type']).toBe('image/png');
});

test('the operator is not asked for a brewery’s details', async ({ page }) => {
  await signIn(page, 'admin@platform.example');
  await visit(page, '/settings');
  await expect(page.getByLabel('Team name')).toBeVisible();
  await expect(page.getByRole('main')).not.toContainText(/brewery|Trade terms/i);
});
