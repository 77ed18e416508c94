import { randomUUID } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { signIn } from './support/sign-in.ts';
import { newSeller, PASSWORD } from './support/traders.ts';

test('a client pays two of three invoices by link, with no login, and the brewery refunds part', async ({
  page,
  browser,
}) => {
  const { api, id: teamId, email, sell } = await newSeller();
  const { variantId } = await sell();
  const clientId = (await api.createClient({ teamId, name: 'The Packhorse' })).client.id;
  for (const quantity of [1, 2, 3]) {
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
  const balance = async () => (await api.getClient({ clientId })).client.balanceMinor;

  await signIn(page, email, PASSWORD);
  await page.goto('/settings/credit');
  const allow = page.getByRole('switch', { name: 'Let clients pay invoices by card' });
  await expect(async () => {
    await allow.setChecked(true);
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  }).toPass();
  await page.goto(`/clients/${clientId}`);
  const field = page.getByRole('textbox', { name: 'Link to pay by card' });
  await expect(async () => {
    await page.getByRole('button', { name: 'Pay link' }).click();
    await expect(field).toBeVisible();
  }).toPass();
  const url = await field.inputValue();

  const payer = await (await browser.newContext({ viewport: { width: 390, height: 800 } })).newPage();
  const leaks = [];
  payer.on('request', (request) => {
    const sent = `${request.url().split('#')[0]} ${request.headers().referer}`;
    if (sent.includes('bwp_')) leaks.push(sent);
  });
  await payer.goto(url);
  await payer.getByRole('checkbox', { name: /INV-00003/ }).uncheck();
  await payer.getByRole('button', { name: 'Continue to pay £360.00' }).click();
  await payer.getByLabel('Is declined').check();
  expect(payer.url()).not.toContain('bwp_');
  await payer.getByRole('button', { name: 'Pay £360.00' }).click();
  await expect(payer.getByText('Your card has not been charged')).toBeVisible();
  expect(await balance()).toBe(72_000);

  await expect(payer.getByRole('button', { name: 'Back to the invoices' })).toBeEnabled();
  await payer.getByLabel('Asks for 3-D Secure').check();
  await payer.getByRole('button', { name: 'Pay £360.00' }).click();
  await payer.getByRole('button', { name: 'Approve' }).click();
  await expect(payer.getByText('You have paid £360.00')).toBeVisible();
  await payer.reload();
  await expect(payer.getByText('You have paid £360.00')).toBeVisible();
  await payer.getByRole('button', { name: 'Back to the invoices' }).click();
  await expect(payer.getByText('Settled')).toHaveCount(2);
  expect([await balance(), leaks]).toEqual([36_000, []]);
  await payer.context().close();

  await page.goto('/invoices/card-payments');
  await page.getByRole('link', { name: /The Packhorse/ }).click();
  await page.getByRole('button', { name: 'Refund' }).click();
  await page.getByRole('dialog').getByLabel('Amount').fill('60');
  await expect(page.getByText('They will owe £60.00 again')).toBeVisible();
  await page.getByRole('button', { name: 'Refund £60.00' }).click();
  await expect(page.getByText('Part refunded')).toBeVisible();
  expect(await balance()).toBe(42_000);
});
