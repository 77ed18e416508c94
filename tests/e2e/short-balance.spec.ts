import { expect, test } from '@playwright/test';
import { newTrade } from './support/orders.ts';
import { signIn } from './support/sign-in.ts';
import { PASSWORD, standIn } from './support/traders.ts';
import { hydrated } from './support/visit.ts';

test('a refund after payout is paid or waits, and everyone sees which', async ({ page }) => {
  const { owner, buyer, sell, open } = await newTrade();
  const [first, second, third] = [await sell(), await sell(), await sell()];
  const { transfer_data: transferData } = await standIn().stripe.paymentIntents.retrieve(first.intentId);
  await standIn().control(`accounts/${transferData.destination}/payout`);
  for (const { id } of [first, third]) await owner.api.refundOrder({ orderId: id, whole: true, idempotencyKey: id });
  const dialog = page.getByRole('dialog');

  await open(page, `/orders/${third.id}`);
  await hydrated(page);
  await page.getByRole('button', { name: 'Cancel refund' }).click();
  await dialog.getByRole('button', { name: 'Cancel the £360.00 refund' }).click();
  await expect(page.getByRole('list', { name: 'Refunds' })).toContainText('Cancelled');

  await page.goto(`/orders/${second.id}`);
  await hydrated(page);
  await page.getByRole('button', { name: 'Refund', exact: true }).click();
  await dialog.getByRole('button', { name: 'Refund £360.00' }).click();
  await expect(page.getByText('A refund of £360.00 is waiting, and has not been sent')).toBeVisible();
  await page.goto('/statement');
  await expect(page.getByRole('region', { name: 'Owed to the platform' })).toContainText(
    'You owe the platform £342.80',
  );

  await signIn(page, buyer.email, PASSWORD);
  await page.goto(`/shop/orders/${second.id}`);
  await expect(page.getByText(/^Refund delayed, /)).toBeVisible();

  await signIn(page, 'admin@platform.example');
  await page.goto('/platform/debts');
  await hydrated(page);
  await page.getByRole('button', { name: `Change limit of ${owner.name}` }).click();
  await dialog.getByLabel('Most that it may owe').fill('700');
  await dialog.getByRole('button', { name: 'Save limit' }).click();
  await expect(page.getByRole('row', { name: owner.name })).toContainText('£700.00');
  await expect.poll(async () => (await owner.api.getDebt({ teamId: owner.id })).owedMinor).toBe(68_560);
});
