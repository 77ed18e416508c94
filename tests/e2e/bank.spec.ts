import { randomUUID } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { signIn } from './support/sign-in.ts';
import { newSeller, PASSWORD } from './support/traders.ts';

test("another bank's statement is mapped, its sure match confirmed and the rest settled by hand", async ({ page }) => {
  const { api, id: teamId, email, sell } = await newSeller({ onboarded: false });
  const { variantId } = await sell();
  const clientId = (await api.createClient({ teamId, name: 'The Packhorse' })).client.id;
  for (const quantity of [1, 2]) {
    const lines = [{ variantId, quantity, unitPriceMinor: 10_000 }];
    const { order } = await api.createOrder({
      teamId,
      clientId,
      lines,
      deliveryMinor: 0,
      idempotencyKey: randomUUID(),
    });
    await api.dispatchOrder({ orderId: order.id, status: 'dispatched' });
  }
  const year = new Date().getFullYear() + 2;
  const rows = ['When,Details,Amount', `03/04/${year},PACKHORSE INV00002,240.00`, `03/04/${year},J OKAFOR,120.00`];

  await signIn(page, email, PASSWORD);
  await page.goto('/bank');
  await expect(async () => {
    await page
      .getByLabel('Bank statement')
      .setInputFiles({ name: 'march.csv', mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
    await expect(page.getByText('no column of dates was found')).toBeVisible();
  }).toPass();
  await page.getByLabel('When').selectOption('date');
  await page.getByRole('button', { name: 'Day first' }).click();
  await page.getByRole('button', { name: 'Add 2 payments' }).click();
  await page.getByRole('button', { name: 'Confirm 1 payment, £240.00' }).click();

  await page.getByRole('button', { name: /^Settle £120.00/ }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: /The Packhorse/ }).click();
  await expect(dialog.getByLabel('INV-00001')).toBeChecked();
  await dialog.getByRole('button', { name: 'Book £120.00' }).click();
  await expect(page.getByText('Nothing to check')).toBeVisible();
  expect((await api.getClient({ clientId })).client.balanceMinor).toBe(0);
});
