import { expect, test } from '@playwright/test';
import { pagesOf } from '#tests/support/pdf.ts';
import { newTrade } from './support/orders.ts';
import { signIn } from './support/sign-in.ts';
import { PASSWORD } from './support/traders.ts';
import { hydrated } from './support/visit.ts';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const tickOf = (page, order) => page.getByRole('checkbox', { name: `Select order ${order.number}`, exact: true });

test('several orders are accepted by keyboard, then printed, dispatched and put back on a phone', async ({ page }) => {
  const trade = await newTrade();
  const [first, second, withdrawn] = [await trade.hold(), await trade.hold(), await trade.hold()];
  await trade.open(page, '/orders?sort=oldest');
  await hydrated(page);
  const dialog = page.getByRole('dialog');

  await tickOf(page, first).focus();
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Shift+ArrowDown');
  await expect(button(page, 'Accept 3')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(button(page, 'Accept 3')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(dialog).toBeVisible();
  await trade.buyer.api.withdrawOrder({ orderId: withdrawn.id });
  await button(dialog, 'Accept 3 orders and charge £1,080.00').press('Enter');
  await expect(dialog).toContainText('2 orders accepted. 1 did not go through.');
  await expect(dialog.getByRole('listitem').first()).toContainText('The client withdrew it');

  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('/orders?status=paid');
  await hydrated(page);
  await tickOf(page, second).check();
  await button(page, 'Select all 2').click();
  const notes = await page.request.get(await page.getByRole('link', { name: 'Print 2 notes' }).getAttribute('href'));
  expect(await pagesOf(new Uint8Array(await notes.body()))).toHaveLength(2);
  await button(page, 'Dispatch 2').click();
  await button(dialog, 'Mark 2 orders dispatched').click();
  await button(dialog, 'Undo').click();
  await expect(dialog).toContainText('2 orders back under To dispatch.');
  await button(dialog, 'Done').click();

  await page.getByRole('button', { name: new RegExp(`Mark dispatched.* ${first.number}$`) }).click();
  await button(page, 'Undo').click();
  await expect(page.getByText(`Order ${first.number} is back under To dispatch`)).toBeVisible();
  await expect(tickOf(page, first)).toBeVisible();
});

test('a buyer’s message shows as unanswered until the brewery replies', async ({ page, browser }) => {
  const trade = await newTrade();
  const order = await trade.sell();
  const pub = await browser.newPage();
  await signIn(pub, trade.buyer.email, PASSWORD);
  await pub.goto(`/shop/orders/${order.id}`);
  await hydrated(pub);
  await pub.getByLabel('Message to').fill('Before <b>noon</b>?');
  await button(pub, 'Send message').click();

  await trade.open(page, '/orders');
  await page.getByRole('link', { name: 'Unanswered 1' }).click();
  await page.getByRole('link', { name: `#${order.number} ` }).click();
  await expect(page.getByRole('list', { name: 'Messages' })).toContainText('Before <b>noon</b>?');
  await page.getByLabel('Message to').fill('Yes, by 11.');
  await button(page, 'Send message').click();
  await expect(page.getByText('is waiting for an answer')).toBeHidden();
  await expect(pub.getByRole('list', { name: 'Messages' })).toContainText('Yes, by 11.');
  await pub.close();
});
