import { expect, test } from '@playwright/test';
import { textOf } from '#tests/support/pdf.ts';
import { DELIVERY } from '#tests/support/people.ts';
import { newTrade } from './support/orders.ts';
import { fillDelivery, pay, payButton } from './support/shopping.ts';
import { newBuyer, newSeller, PASSWORD } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

async function pdfAt(page, address: string) {
  const reply = await page.request.get(address);
  expect(reply.headers()['content-type']).toBe('application/pdf');
  return textOf(await reply.body());
}

const pdfBehind = async (page, name: string) =>
  pdfAt(page, await page.getByRole('link', { name }).getAttribute('href'));

test('a buyer orders to a saved address with a reference, gets the invoice, and orders again', async ({ page }) => {
  const seller = await newSeller({ vatNumber: 'GB123456789' });
  const beer = await seller.sell();
  const buyer = await newBuyer(page, [beer]);
  await buyer.api.createAddress(DELIVERY);

  await visit(page, '/shop/addresses');
  await page.getByRole('button', { name: 'Add an address' }).click();
  await page.getByLabel('Business name').fill('Tafarn y Tŷ');
  await page.getByLabel('Address line 1').fill('3 Stryd Fawr');
  await page.getByLabel('Town or city').fill('Bangor');
  await page.getByLabel('Postcode').fill('ll571aa');
  await page.getByLabel('Delivery instructions').fill('Hatch on the left');
  await page.getByRole('button', { name: 'Save address' }).click();
  await expect(page.getByRole('group', { name: 'Tafarn y Tŷ' })).toContainText('LL57 1AA');

  await visit(page, '/shop/checkout');
  await expect(page.getByLabel('Business name')).toHaveValue('The Packhorse');
  await expect(page.getByLabel('Business name')).toBeHidden();
  await page.getByLabel('Saved addresses').selectOption('Somewhere else');
  await expect(page.getByLabel('Business name')).toBeVisible();
  await page.getByLabel('Saved addresses').selectOption({ label: 'Tafarn y Tŷ, 3 Stryd Fawr, LL57 1AA' });
  await expect(page.getByLabel('Delivery instructions')).toHaveValue('Hatch on the left');
  await page.getByLabel('Purchase order reference').fill('PO-7781');
  await page.getByLabel('I am over 18').check();
  await page.getByRole('button', { name: 'Continue to payment' }).click();
  const [order] = await pay(page);
  await seller.api.acceptOrder({ orderId: order.id });

  await visit(page, '/shop/invoices');
  const invoice = await pdfBehind(page, 'Invoice INV-00001');
  for (const part of ['Tafarn y Tŷ 3 Stryd Fawr', 'PO-7781', 'Total paid £120.00']) expect(invoice).toContain(part);
  expect(await pdfAt(page, `/shop/orders/${order.id}/invoice`)).toBe(invoice);

  await seller.api.updateVariant({ variantId: beer.variantId, priceMinor: 11_000 });
  await visit(page, `/shop/orders/${order.id}`);
  await expect(page.getByText('PO-7781')).toBeVisible();
  expect(await pdfBehind(page, 'Invoice INV-00001')).toBe(invoice);
  await page.getByRole('button', { name: 'Order again' }).click();
  await expect(page.getByRole('dialog')).toContainText('The price is up from £100.00 to £110.00.');
  await page.getByRole('link', { name: 'Go to your basket' }).click();
  await expect(page.getByText('£132.00').first()).toBeVisible();
});

test('an address saved at checkout can be edited and deleted', async ({ page }) => {
  await newBuyer(page, [await (await newSeller()).sell()]);
  await visit(page, '/shop/checkout');
  await fillDelivery(page);
  await page.getByLabel('Save this address').check();
  await page.getByRole('button', { name: 'Continue to payment' }).click();
  await expect(payButton(page)).toBeEnabled();

  await visit(page, '/shop/addresses');
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.getByLabel('Business name').fill('The Crown');
  await page.getByRole('button', { name: 'Save address' }).click();
  await expect(page.getByRole('group', { name: 'The Crown' })).toContainText('Default');
  await page.getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('button', { name: 'Delete address' }).click();
  await expect(page.getByText('No saved addresses')).toBeVisible();
});

test("a brewery finds an order's documents, and is told what its invoices lack", async ({ page }) => {
  const { owner, hold, sell, open } = await newTrade();
  const order = await sell();
  await owner.api.refundOrder({ orderId: order.id, amountMinor: 1200, idempotencyKey: 'goodwill' });
  await open(page, `/orders/${order.id}`);
  expect(await pdfBehind(page, 'Credit note CN-00001')).toContain('Total credit £12.00');
  expect(await pdfBehind(page, 'Delivery note')).toContain('3 kegs');
  await page.goto('/settings/terms');
  await expect(page.getByText('Your invoices have no VAT number or address')).toBeVisible();
  await hold();
  for (const path of ['/dashboard', '/orders', `/orders/${order.id}`]) {
    await page.goto(path);
    await expect(page.getByText('You charge VAT without a VAT number')).toBeVisible();
  }

  const details = { vatNumber: 'GB123456782', addressLine1: '1 Mill Lane', postcode: 'LA9 4AA' };
  await owner.api.updateSettings({ teamId: owner.id, ...details });
  await page.goto('/invoices');
  await hydrated(page);
  await page.getByRole('button', { name: 'Issue corrected copies' }).click();
  await page.getByRole('button', { name: 'Issue 2 corrected copies' }).click();
  expect(await pdfBehind(page, 'Corrected copy of INV-00001')).toMatch(/VAT invoice.*GB123456782.*Corrected copy/);
});

test("the email's link asks the buyer to sign in, then gives the invoice", async ({ page }) => {
  const { buyer, sell } = await newTrade();
  const order = await sell();
  await page.goto(`/shop/orders/${order.id}/invoice`);
  await hydrated(page);
  await page.getByLabel('Email').fill(buyer.email);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  const opened = page.waitForResponse(
    (reply) => reply.request().isNavigationRequest() && reply.url().includes('/api/'),
  );
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
  expect((await opened).headers()['content-type']).toBe('application/pdf');
});
