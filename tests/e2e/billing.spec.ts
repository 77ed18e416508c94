import { randomUUID } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { newTrade } from './support/orders.ts';
import { signIn } from './support/sign-in.ts';
import { standIn } from './support/traders.ts';

const yourPlan = (page) => page.getByRole('group', { name: 'Your plan' });
const press = (page, name: string | RegExp) => page.getByRole('button', { name }).click();

async function subscribed(page, key: string) {
  const trade = await newTrade();
  const { api, id: teamId } = trade.owner;
  const { priceId } = (await api.listPlans({})).plans.find((plan) => plan.key === key);
  const { clientSecret, subscriptionId } = await api.createSubscription({ teamId, priceId });
  await standIn().stripe.paymentIntents.confirm(clientSecret.split('_secret')[0], { payment_method: 'pm_card_visa' });
  const { customerId } = await api.refreshBilling({ teamId });
  await trade.open(page, '/settings/billing');
  return { ...trade, customerId, subscriptionId };
}

test('an owner subscribes, and the next order has the lower fee', async ({ page }) => {
  const trade = await newTrade();
  await trade.sell();
  await trade.open(page, '/settings/billing');
  await expect(page.getByRole('group', { name: 'Pro plan' })).toContainText(/£10\.20.*£49\.00.*£59\.20/);
  await press(page, 'Choose Pro');
  await page.getByLabel('Discount code').fill('NOPE');
  await press(page, 'Apply');
  await expect(page.getByText('That code is not recognised')).toBeVisible();
  await page.getByLabel('Discount code').fill('welcome20');
  await press(page, 'Apply');
  await press(page, 'Continue to pay £39.20');

  await page.getByRole('radio', { name: 'Is declined' }).check();
  await press(page, 'Pay £39.20');
  await expect(page.getByRole('dialog')).toContainText('Your card was declined.');
  await page.getByRole('radio', { name: 'Succeeds' }).check();
  await press(page, 'Pay £39.20');
  await expect(yourPlan(page)).toContainText(/Pro.*2% \+ £3\.00/);
  await expect(page.getByRole('table', { name: 'Invoices' })).toContainText(/Start of plan.*Paid.*£39\.20/);

  await page.goto(`/orders/${(await trade.hold()).id}`);
  await expect(page.getByRole('main')).toContainText(/Platform fee \(2% \+ £3\.00\).£10\.20/);
});

test("a plan and a pack are bought on Stripe's pages, and a card is replaced in its portal", async ({ page }) => {
  await (await newTrade()).open(page, '/settings/billing');
  await press(page, 'Choose Premium');
  await press(page, /checkout page/);
  await press(page, 'Pay £149.00');
  await expect(page.getByText('You are on Premium')).toBeVisible();

  await press(page, 'Buy 500 for £15.00');
  await press(page, 'Pay £15.00');
  await expect(page.getByText('500 messages left in packs.')).toBeVisible();

  await press(page, 'Add a card or edit details');
  await press(page, 'Add a test card');
  await page.getByRole('link', { name: 'Go back' }).click();
  const removeButtons = page.getByRole('button', { name: 'Remove Visa ending 4242' });
  await expect(removeButtons).toHaveCount(2);
  await removeButtons.last().click();
  await press(page, 'Remove card');
  await expect(removeButtons).toHaveCount(1);
});

test('a downgrade is booked and called off, and a cancelled plan is resumed', async ({ page }) => {
  await subscribed(page, 'premium');
  await press(page, 'Move to Pro');
  await press(page, /^Change on /);
  await expect(page.getByText(/^You move to Pro on /)).toBeVisible();
  await press(page, 'Call it off');
  await expect(page.getByText(/^You move to Pro on /)).toBeHidden();

  await press(page, 'Cancel Premium');
  await press(page, 'Cancel plan');
  await expect(yourPlan(page)).toContainText('ends');
  await press(page, 'Resume plan');
  await expect(yourPlan(page)).toContainText('renews');
});

test('a trial starts without a card, takes one in the portal, and is not offered again', async ({ page }) => {
  await (await newTrade()).open(page, '/settings/billing');
  await press(page, 'Try Pro free for 14 days');
  await page.getByRole('radio', { name: 'Yearly' }).check();
  await expect(page.getByRole('group', { name: 'Invoice preview' })).toContainText(/Your invoice on .*£490\.00/);
  await press(page, 'Start free trial');
  await expect(yourPlan(page)).toContainText(/Free until .*, then £490\.00 a year/);
  await expect(page.getByRole('button', { name: /^Try / })).toBeHidden();

  await page.getByRole('button', { name: 'Add a card', exact: true }).click();
  await press(page, 'Add a test card');
  await page.getByRole('link', { name: 'Go back' }).click();
  await expect(page.getByText('Pays for your plan')).toBeVisible();
  await expect(page.getByText(/^Your Pro trial ends on /)).toBeHidden();
});

test('a plan switches to yearly now, and back to monthly at the end of the year', async ({ page }) => {
  await subscribed(page, 'pro');
  await press(page, 'Change seats or billing');
  await page.getByRole('radio', { name: 'Yearly' }).check();
  await press(page, 'Pay £441.00 and change now');
  await expect(yourPlan(page)).toContainText('£490.00 a year, renews');
  await press(page, 'Change seats or billing');
  await page.getByRole('radio', { name: 'Monthly' }).check();
  await press(page, /^Change on /);
  await expect(page.getByText(/^You move to Pro, billed monthly, on /)).toBeVisible();
});

test('an upgrade that the saved card fails is paid with another', async ({ page }) => {
  const { customerId } = await subscribed(page, 'pro');
  await standIn().control(`customers/${customerId}/cards`, { decline: true });
  await press(page, 'Move to Premium');
  await press(page, /^Pay £.* and change now$/);
  await expect(page.getByText('Your saved card could not be charged.')).toBeVisible();
  await page.getByRole('radio', { name: 'Asks for 3-D Secure' }).check();
  await press(page, /^Pay £[\d.]+$/);
  await press(page, 'Approve');
  await expect(yourPlan(page)).toContainText('Premium');
});

test('an unpaid invoice puts a banner on every page until it is paid', async ({ page }) => {
  const { customerId, subscriptionId, owner } = await subscribed(page, 'pro');
  await standIn().control(`customers/${customerId}/cards`, { decline: true });
  // The stand-in's clock is shared with other specs, so a change made at Stripe brings the failed payment.
  const { items } = await standIn().stripe.subscriptions.retrieve(subscriptionId);
  await standIn().stripe.subscriptions.update(subscriptionId, {
    items: [{ id: items.data[0].id, quantity: 2 }],
    proration_behavior: 'always_invoice',
  });
  await owner.api.refreshBilling({ teamId: owner.id });

  await page.goto('/orders');
  const banner = page.getByText('The payment for your plan failed');
  await expect(banner).toBeVisible();
  await page.getByRole('link', { name: 'Open billing' }).click();
  await press(page, /^Pay £/);
  await page.getByRole('radio', { name: 'Succeeds' }).check();
  await press(page, /^Pay £/);
  await expect(banner).toBeHidden();
});

test('an operator adds a plan, is warned about card costs, and retires it', async ({ page }) => {
  const key = `cellar-${randomUUID().slice(0, 6)}`;
  await signIn(page, 'admin@platform.example');
  await page.goto('/platform/plans');
  await press(page, 'New plan');
  const dialog = page.getByRole('dialog');
  const fields = {
    Name: key,
    Key: key,
    'Monthly price': '20',
    'Share of each order': '1',
    'Fixed fee': '5.20',
    'Staff seats': '6',
    'Messages a month': '300',
  };
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label, { exact: true }).fill(value);
  await dialog.getByLabel('Yearly price').fill('200');
  await dialog.getByLabel('Free trial').fill('30');
  await expect(dialog).toContainText('card costs on orders over £277.78');
  await press(page, 'Save plan');
  await expect(page.getByRole('table', { name: 'Break-even' }).getByRole('row', { name: key })).toContainText(
    'Orders over £277.78',
  );
  const row = page.getByRole('table', { name: 'Plans' }).getByRole('row', { name: key });
  await expect(row).toContainText(/£200\.00.*30 days.*1% \+ £5\.20/);
  await press(page, `Retire ${key}`);
  await press(page, 'Retire plan');
  await expect(row).toContainText('Retired');
});
