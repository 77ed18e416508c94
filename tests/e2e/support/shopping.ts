import { expect, type Page } from '@playwright/test';

export const TEST_CARDS = {
  succeeds: 'Succeeds',
  declined: 'Is declined',
  challenged: 'Asks for 3-D Secure',
  disputed: 'Is later disputed',
};

export const payButton = (page: Page) => page.getByRole('button', { name: /^Hold £.* and order$/ });

/** Finds a beer by searching the shop, and adds it. Without `format`, its first format in stock. */
export async function addToBasket(page: Page, beer: string, { format = '', quantity = 1, brewery = '' } = {}) {
  await page.goto(`/shop?${new URLSearchParams({ q: beer, ...(brewery && { brewery }) })}`);
  await page.getByRole('link', { name: beer, exact: true }).first().click();
  await page.waitForURL('/shop/beers/*');
  const add = page.getByRole('button', { name: `Add to basket: ${format}` });
  const row = page.getByRole('list', { name: 'Formats' }).getByRole('listitem').filter({ has: add }).first();
  await row.getByRole('spinbutton').fill(String(quantity));
  await row.getByRole('button', { name: 'Add to basket' }).click();
  await expect(page.getByText(`${beer} is in your basket`)).toBeVisible();
}

export async function fillDelivery(page: Page, { businessName = 'The Packhorse', postcode = 'LA1 1HS' } = {}) {
  await expect(page.getByLabel('I am over 18')).toBeVisible();
  if (await page.getByLabel('Business name').isHidden()) await page.getByText('Edit these details').click();
  await page.getByLabel('Business name').fill(businessName);
  await page.getByLabel('Address line 1').fill('12 Market Street');
  await page.getByLabel('Town or city').fill('Lancaster');
  await page.getByLabel('Postcode').fill(postcode);
  await page.getByLabel('I am over 18').check();
}

/** From a signed-in buyer's basket to the card form. Gives the checkout's id. */
export async function checkOut(page: Page, delivery = {}) {
  await page.goto('/shop/basket');
  await page.getByRole('link', { name: 'Check out' }).click();
  await page.waitForURL('/shop/checkout');
  await fillDelivery(page, delivery);
  await page.getByRole('button', { name: 'Continue to payment' }).click();
  await expect(payButton(page)).toBeEnabled();
  return checkoutIdOf(page);
}

const checkoutIdOf = (page: Page) => new URL(page.url()).pathname.split('/').at(-1);

/** The checkout whose payment page is open, as the API gives it. */
export async function shownCheckout(page: Page) {
  return (await (await page.request.get(`/api/checkouts/${checkoutIdOf(page)}`)).json()).checkout;
}

/** Chooses a test card and presses the button, whatever comes of it. */
export async function tryCard(page: Page, card = TEST_CARDS.succeeds) {
  await expect(payButton(page)).toBeEnabled();
  await page.getByRole('radio', { name: card }).check();
  await payButton(page).click();
}

/** Waits for the confirmation, and gives the checkout's orders. */
export async function placedOrders(page: Page) {
  await expect(page.getByRole('heading', { name: /orders? placed/i })).toBeVisible();
  return (await shownCheckout(page)).orders;
}

export async function pay(page: Page, card = TEST_CARDS.succeeds) {
  await tryCard(page, card);
  return placedOrders(page);
}

/** A signed-in buyer orders one beer, from the shop to the confirmation. Gives the order. */
export async function buy(page: Page, beer: string, { card = TEST_CARDS.succeeds, ...line } = {}) {
  await addToBasket(page, beer, line);
  await checkOut(page);
  return (await pay(page, card))[0];
}
