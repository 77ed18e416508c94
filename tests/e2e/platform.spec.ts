import { randomUUID } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { PLATFORM_SECTIONS } from '#components/platform/sections.ts';
import { apiAs, newTrade } from './support/orders.ts';
import { newSeller, PASSWORD, standIn } from './support/traders.ts';
import { signIn } from './support/sign-in.ts';

const OPERATOR = 'admin@platform.example';

let trade, operator, fees;
test.beforeAll(async () => {
  [trade, operator] = await Promise.all([newTrade(), apiAs(OPERATOR)]);
  ({ fees } = await operator.getPlatformFees({}));
});
test.beforeEach(({ page }) => signIn(page, OPERATOR));
test.afterEach(async () => {
  await operator.updatePlatformFees(fees);
  await operator.updatePlatformSettings({ approveBreweries: false });
  await standIn().control('faults/clear');
  await standIn().control('webhooks', { mode: 'deliver' });
});

test('a new fee applies to new orders only', async ({ page }) => {
  const before = await trade.hold();
  await page.goto('/platform');
  await page.getByLabel('Share of the total').fill('2,5');
  await page.getByRole('button', { name: 'Save fee' }).click();
  await expect(page.getByText('Enter a percentage, like 2 or 2.25.')).toBeVisible();
  await page.getByLabel('Share of the total').fill('2.5');
  await page.getByLabel('Fixed amount').fill('1');
  await expect(page.getByRole('group', { name: 'Worked example' })).toContainText(/£300\.00.*£8\.50.*£291\.50/);
  await page.getByRole('button', { name: 'Save fee' }).click();
  await expect(page.getByRole('dialog')).toContainText('2.5% + £1.00 in place of 2% + £10.00');
  expect((await operator.getPlatformFees({})).fees).toEqual(fees);
  await page.getByRole('button', { name: 'Charge 2.5% + £1.00' }).click();
  await expect(page.getByText('New orders now pay 2.5% + £1.00')).toBeVisible();

  const after = await trade.hold();
  const feeOf = async ({ id }) => (await trade.owner.api.getOrder({ orderId: id })).order.feeMinor;
  expect([await feeOf(before), await feeOf(after)]).toEqual([1720, 1000]);
});

test('an operator approves a brewery, hides its beer and suspends it, and the brewery is told', async ({
  page,
  browser,
}) => {
  await page.goto('/platform/breweries');
  await page.getByRole('switch', { name: 'Approve new breweries' }).check();
  await expect(page.getByText('Saved')).toBeVisible();
  const seller = await newSeller();
  const beer = await seller.sell();
  const brewer = await browser.newPage();
  await signIn(brewer, seller.email, PASSWORD);
  await brewer.goto(`/beers/${beer.id}`);
  await expect(brewer.getByText(`${seller.name} is waiting to be approved`)).toBeVisible();

  await page.goto('/platform');
  await page.getByRole('link', { name: 'Breweries to approve' }).click();
  await page.getByRole('link', { name: seller.name }).click();
  await page.getByLabel('New note').fill('Checked with HMRC');
  await page.getByRole('button', { name: 'Add note' }).click();
  await expect(page.getByText(`Note on ${seller.name}: Checked with HMRC`)).toBeVisible();
  for (const [verb, name, reason] of [
    ['Approve', seller.name, ''],
    ['Hide', beer.name, 'A health claim'],
    ['Suspend', seller.name, 'Unpaid duty'],
  ]) {
    await page.getByRole('button', { name: `${verb} ${name}` }).click();
    await page.getByLabel('Reason').fill(reason);
    await page.getByRole('button', { name: verb, exact: true }).click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  await expect(page.getByText(`Approved ${seller.name}`)).toBeVisible();

  await brewer.reload();
  await expect(brewer.getByRole('main')).toContainText(/has suspended.*Unpaid duty.*has hidden it.*A health claim/);
  await brewer.close();
});

test('reconciling finds a refund whose events were lost, and replaying one adds nothing', async ({ page }) => {
  const order = await trade.sell();
  await standIn().control('webhooks', { mode: 'drop' });
  await standIn().stripe.refunds.create({ payment_intent: order.intentId, amount: 5000 });
  await page.goto('/platform');
  await page.getByRole('button', { name: 'Reconcile now' }).click();
  await expect(page.getByText(/^Reconciled/)).toBeVisible();

  await page.goto(`/platform/orders?search=${order.number}`);
  await page.getByRole('link', { name: `#${order.number} ` }).click();
  await page.waitForURL(`/platform/orders/${order.id}`);
  await expect(page.getByText('Part refunded')).toBeVisible();
  await page.getByRole('link', { name: 'Its events' }).click();
  const event = page.getByRole('row', { name: 'charge.refunded' });
  await expect(event).toContainText('Found by reconciliation');
  await event.getByRole('button', { name: 'Replay' }).click();
  await expect(page.getByText('Event replayed')).toBeVisible();
  const { ledger } = await operator.inspectOrder({ orderId: order.id });
  expect(ledger.filter(({ kind }) => kind === 'refund')).toHaveLength(1);

  await event.getByRole('link', { name: /^evt_/ }).click();
  await expect(page.getByText('"amount_refunded": 5000')).toBeVisible();
});

test('an operator sees why an order is stuck, retries its job and checks it with Stripe', async ({ page }) => {
  const order = await trade.hold();
  const path = `/v1/payment_intents/${order.intentId}/capture`;
  await standIn().control('faults', { method: 'POST', path, kind: 'error_500', count: 1000 });
  await trade.owner.api.acceptOrder({ orderId: order.id });

  await page.goto('/platform');
  await page.getByRole('link', { name: 'Orders confirming' }).click();
  await expect(page.getByRole('row', { name: `#${order.number} ` })).toBeVisible();
  await page.getByRole('link', { name: 'Failed jobs' }).click();
  const link = page.locator(`a[href="/platform/orders/${order.id}"]`);
  await expect(link).toBeVisible({ timeout: 60_000 });
  await page.getByRole('row').filter({ has: link }).getByRole('button', { name: 'Retry' }).click();
  // The job may be in the middle of a try of its own.
  await expect(page.getByText(/queued to run now|is running now/)).toBeVisible();
  await link.click();
  const call = page.getByRole('row', { name: 'Capture the payment' });
  await expect(call).toContainText('Waiting');

  await standIn().control('faults/clear');
  await page.getByRole('button', { name: 'Check with Stripe' }).click();
  await expect(call).toContainText('Done', { timeout: 60_000 });
  await expect(page.getByRole('table', { name: 'Ledger' })).toContainText('-£17.20');
});

test('the deployment checks show a fault with its remedy, and pass once it is mended', async ({ page }) => {
  await standIn().control('platform/account', { country: 'US' });
  await page.goto('/platform');
  const check = (name) => page.getByRole('list', { name: 'Deployment checks' }).getByRole('listitem', { name });
  await expect(check('Stripe account')).toContainText(/Failed.*Use the keys of a Stripe account in the United Kingdom/);
  for (const name of ['Database', 'Worker', 'Operator']) await expect(check(name)).toContainText('OK');

  await standIn().control('platform/account');
  await page.getByRole('button', { name: 'Check again' }).click();
  await expect(check('Stripe account')).toContainText('OK');
});

test('support staff join by invitation, find no button that changes anything, and can be removed', async ({
  page,
  browser,
}) => {
  const email = `${randomUUID()}@people.example`;
  const order = await trade.sell();
  await page.goto('/platform/support-staff');
  await page.getByRole('button', { name: 'Invite someone' }).click();
  await page.getByLabel('Email').fill(email);
  await page.getByRole('button', { name: 'Send invitation' }).click();
  const link = await page.getByRole('textbox', { name: 'Invitation link' }).inputValue();

  const support = await browser.newPage();
  await support.goto(link);
  await support.getByLabel('Your name').fill('Sue Support');
  await support.getByLabel('Choose a password').fill(PASSWORD);
  await support.getByRole('button', { name: 'Create account and join' }).click();
  await expect(support).toHaveURL('/platform');
  const [event] = (await operator.listStripeEvents({ pageSize: 1 })).results;
  const records = [
    `/platform/orders/${order.id}`,
    `/platform/events/${event.id}`,
    `/platform/breweries/${trade.owner.id}`,
  ];
  for (const path of [...PLATFORM_SECTIONS.map(({ href }) => href), ...records]) {
    await support.goto(path, { waitUntil: 'networkidle' });
    await expect(support.getByRole('heading', { level: 1 })).toBeVisible();
    await expect(support.getByRole('main').getByRole('button', { disabled: false }), path).toHaveText([]);
  }

  await page.reload();
  await page.getByRole('button', { name: `Remove ${email}` }).click();
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page.getByText(email)).toHaveCount(0);
  expect((await support.goto('/platform')).status()).toBe(404);
  await support.close();
});
