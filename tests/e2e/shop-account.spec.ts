import { expect, test } from '@playwright/test';
import { fillDelivery, pay, payButton } from './support/shopping.ts';
import { newBuyer, newSeller } from './support/traders.ts';
import { visit } from './support/visit.ts';

test('a buyer asks for an account, splits a basket, and is offered the card once the credit is gone', async ({
  page,
}) => {
  const [seller, other] = await Promise.all([newSeller(), newSeller()]);
  const [beer, otherBeer] = await Promise.all([seller.sell(), other.sell()]);
  const buyer = await newBuyer(page, [beer, otherBeer]);
  await visit(page, `/shop/breweries/${seller.slug}/account`);
  await page.getByLabel('Business name').fill('The Packhorse');
  await page.getByLabel('Postcode').fill('LA1 1HS');
  await page.getByRole('button', { name: 'Ask for an account' }).click();
  await expect(page.getByText(`${seller.name} has your request`)).toBeVisible();
  const [{ id: accountRequestId }] = (await seller.api.listAccountRequests({ teamId: seller.id })).results;
  const terms = { kind: 'days', days: 30 };
  const { client } = await seller.api.grantAccountRequest({ accountRequestId, terms, creditLimitMinor: 24_000 });

  const orderOnAccount = page.getByRole('button', { name: 'Order £120.00 on account' });
  await visit(page, '/shop/checkout');
  await fillDelivery(page);
  await orderOnAccount.click();
  await expect(payButton(page)).toHaveText('Hold £120.00 and order');
  expect(await pay(page)).toMatchObject([
    { status: 'review', paymentMethod: 'account' },
    { status: 'review', paymentMethod: 'card' },
  ]);

  await buyer.api.setCartItem({ variantId: beer.variantId, quantity: 1 });
  await visit(page, '/shop/checkout');
  await fillDelivery(page);
  await seller.api.stopClient({ clientId: client.id });
  await orderOnAccount.click();
  await expect(page.getByRole('radio', { name: 'By card' })).toBeChecked();
  await expect(page.getByRole('button', { name: 'Continue to payment' })).toBeVisible();

  await seller.api.liftClientStop({ clientId: client.id });
  await visit(page, '/shop/checkout');
  await fillDelivery(page);
  await orderOnAccount.click();
  await expect(page.getByRole('heading', { name: 'Order placed' })).toBeVisible();
  await expect(page.getByRole('main')).not.toContainText(/card|hold/i);
  await page.getByRole('link', { name: 'Track your order' }).click();
  await expect(page.getByRole('region', { name: 'On account' })).toContainText('nothing to pay yet');
  await expect(page.getByRole('main')).not.toContainText(/card|hold/i);
});
