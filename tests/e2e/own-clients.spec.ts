import { randomUUID } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { signIn } from './support/sign-in.ts';
import { newSeller, PASSWORD } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

test('a brewer adds a client and invites them, and they find their phone order in the shop', async ({ page }) => {
  const owner = await newSeller();
  const beer = await owner.sell();
  await signIn(page, owner.email, PASSWORD);
  await visit(page, '/clients');
  await page.getByRole('button', { name: 'Add client' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Business name').fill('The Bay Horse');
  await dialog.getByLabel('Email').fill(`${randomUUID()}@pub.example`);
  await dialog.getByLabel('Address line 1').fill('8 Main Street');
  await dialog.getByLabel('Town or city').fill('Garstang');
  await dialog.getByLabel('Postcode').fill('pr31pa');
  await dialog.getByRole('button', { name: 'Add client' }).click();
  await expect(page.getByRole('list', { name: 'Delivery sites' })).toContainText('Garstang PR3 1PA');
  const [{ id: clientId }] = (await owner.api.listClients({ teamId: owner.id })).results;
  const lines = [{ variantId: beer.variantId, quantity: 2 }];
  const { order } = await owner.api.createOrder({ teamId: owner.id, clientId, lines, idempotencyKey: 'by-phone' });

  await hydrated(page);
  await page.getByRole('button', { name: 'Invite', exact: true }).click();
  await page.getByRole('button', { name: 'Send invitation' }).click();
  const link = new URL(await page.getByLabel('Invitation link').inputValue());
  await page.context().clearCookies();
  await visit(page, link.pathname + link.search);
  await page.getByLabel('Your name').fill('Jo Whittle');
  await page.getByLabel('Choose a password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Create account and see the beers' }).click();
  await page.waitForURL(`**/shop/breweries/${owner.slug}`);
  await visit(page, `/shop/orders/${order.id}`);
  await expect(page.getByRole('main')).toContainText(`2 × ${beer.name}`);
});
