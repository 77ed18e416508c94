import { expect, test } from '@playwright/test';
import { newTrade } from './support/orders.ts';
import { standIn } from './support/traders.ts';
import { hydrated } from './support/visit.ts';

let trade;
test.beforeAll(async () => {
  trade = await newTrade();
});
test.afterEach(() => standIn().control('faults/clear'));

const button = (scope, name) => scope.getByRole('button', { name });
const figure = (scope, label) => scope.locator('dl > div').filter({ hasText: label }).getByRole('definition');
const intentOf = (order) => standIn().stripe.paymentIntents.retrieve(order.intentId);
const refundsOf = async (order) =>
  (await standIn().stripe.refunds.list({ payment_intent: order.intentId })).data.map(({ amount }) => amount);

async function pressByKeyboard(page, control) {
  await expect(control).toBeVisible();
  for (let presses = 0; presses < 60; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) break;
    await page.keyboard.press('Tab');
  }
  await expect(control).toBeFocused();
  await page.keyboard.press('Enter');
}

test('accepting with changes charges the total that the button showed', async ({ page }) => {
  const order = await trade.hold();
  await trade.open(page, `/orders/${order.id}`);
  await button(page, 'Accept with changes').click();
  const dialog = page.getByRole('dialog');

  await dialog.getByRole('spinbutton').fill('0');
  await dialog.getByRole('spinbutton').blur();
  await expect(dialog).toContainText('That leaves nothing to send');
  await expect(button(dialog, 'Accept')).toBeDisabled();

  await button(dialog, /^Increase/).click({ clickCount: 2 });
  await expect(figure(dialog, 'Platform fee')).toHaveText('-£14.80');
  await button(dialog, 'Accept and charge £240.00').click();

  await expect(page.getByText('3 ordered, 2 accepted')).toBeVisible();
  await expect(figure(page.getByRole('main'), 'You receive')).toHaveText('£225.20');
  expect(await intentOf(order)).toMatchObject({ amount_received: 24_000, application_fee_amount: 1480 });
});

test('an order is accepted by keyboard alone, from the list or with changes, and focus stays near', async ({
  page,
}) => {
  const [order, changed] = [await trade.hold(), await trade.hold()];
  await trade.open(page, '/orders');
  const accept = button(page, `Accept and charge £360.00 for order ${order.number}`);
  const focusInPage = page.locator('main:focus-within');
  await hydrated(page);
  await pressByKeyboard(page, accept);

  await expect(page.getByText(`Order ${order.number} accepted, and £360.00 charged`)).toBeVisible();
  await expect(accept).toBeHidden();
  expect((await intentOf(order)).status).toBe('succeeded');
  await expect(focusInPage).toHaveCount(1);

  await pressByKeyboard(page, page.getByRole('link', { name: `#${changed.number} ` }));
  await pressByKeyboard(page, button(page, 'Accept with changes'));
  await pressByKeyboard(page, button(page.getByRole('dialog'), /^Decrease/));
  await pressByKeyboard(page, button(page, 'Accept and charge £240.00'));
  await expect(page.getByText('3 ordered, 2 accepted')).toBeVisible();
  await expect(focusInPage).toHaveCount(1);
  expect((await intentOf(changed)).amount_received).toBe(24_000);
});

test('on a phone, each next step is under the thumb', async ({ page }) => {
  const order = await trade.hold();
  await page.setViewportSize({ width: 390, height: 844 });
  await trade.open(page, `/orders/${order.id}`);
  for (const name of ['Accept and charge £360.00', 'Mark dispatched', 'Mark delivered']) {
    await expect.poll(async () => (await button(page, name).boundingBox())?.y).toBeGreaterThan(650);
    await expect(button(page, name)).toBeInViewport();
    await button(page, name).click();
  }
  await expect(page.getByText(`Order ${order.number} marked delivered`)).toBeVisible();
});

test('a refund by line restocks, and is made once if retried but twice if meant', async ({ page }) => {
  const order = await trade.sell();
  const available = await trade.available();
  await trade.open(page, `/orders/${order.id}`);
  const dialog = page.getByRole('dialog');
  async function refundOneKeg() {
    await button(page, 'Refund').click();
    await dialog.getByLabel('Some of the beer').check();
    await button(dialog, /^Increase/).click();
    await button(dialog, 'Refund £120.00').click();
  }

  await page.route('**/refunds', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await refundOneKeg();
  await expect(dialog.getByRole('alert')).toContainText('could not be reached');
  await expect(dialog).toContainText('A refund of £120.00 has just been made');
  await button(dialog, 'Refund £120.00').click();
  await expect(dialog).toBeHidden();
  await expect(page.getByText('1 refunded', { exact: true })).toBeVisible();
  expect(await refundsOf(order)).toEqual([12_000]);

  await refundOneKeg();
  await expect(page.getByText('2 refunded', { exact: true })).toBeVisible();
  expect(await refundsOf(order)).toEqual([12_000, 12_000]);
  expect(await trade.available()).toBe(available + 2);
});

test('a failed refund leads the order in plain words, and a late second click dispatches nothing', async ({ page }) => {
  const order = await trade.sell();
  await trade.owner.api.refundOrder({ orderId: order.id, amountMinor: 1000, idempotencyKey: 'goodwill' });
  const [refund] = (await standIn().stripe.refunds.list({ payment_intent: order.intentId })).data;
  await trade.open(page, `/orders/${order.id}`);
  await hydrated(page);
  await button(page, 'Mark dispatched').hover();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await standIn().control(`refunds/${refund.id}/settle`, { status: 'failed' });

  await expect(page.getByText('A refund of £10.00 did not reach the client')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Refunds' })).toContainText('expired or canceled card.');
  await expect(button(page, 'Mark dispatched')).toBeVisible();
});

test('a refund over what is left is refused, and the rest can be refunded whole', async ({ page }) => {
  const order = await trade.sell();
  await trade.open(page, `/orders/${order.id}`);
  const dialog = page.getByRole('dialog');
  await button(page, 'Refund').click();
  await dialog.getByLabel('An amount').check();
  await dialog.getByLabel('Amount to refund').fill('360.01');
  await button(dialog, 'Refund £360.01').click();
  await expect(dialog).toContainText('Only £360.00 is left to refund.');
  await dialog.getByLabel('Amount to refund').fill('10.5');
  await button(dialog, 'Refund £10.50').click();
  await expect(dialog).toBeHidden();

  await button(page, 'Refund').click();
  await button(dialog, 'Refund £349.50').click();
  await expect(page.getByText('Do not send this order')).toBeVisible();
  await expect(button(page, 'Mark dispatched')).toBeHidden();
  expect(await refundsOf(order)).toEqual([34_950, 1050]);
});

test('while Stripe is failing an order is still confirming, and then turns paid by itself', async ({ page }) => {
  const order = await trade.hold();
  await trade.open(page, `/orders/${order.id}`);
  const path = `/v1/payment_intents/${order.intentId}/capture`;
  await standIn().control('faults', { method: 'POST', path, kind: 'error_500', count: 1000 });
  await button(page, 'Accept and charge £360.00').click();

  await expect(page.getByText(`Order ${order.number} is still confirming with Stripe`)).toBeVisible();
  await expect(page.getByText('Still confirming with Stripe', { exact: true })).toBeVisible();
  await expect(page.getByText('Paid', { exact: true })).toBeHidden();
  await expect(button(page, 'Mark dispatched')).toBeHidden();
  const list = await page.context().newPage();
  await list.goto('/orders');
  await list.getByRole('link', { name: 'Confirming 1' }).click();
  await expect(list.getByRole('row', { name: `#${order.number} ` })).toBeVisible();
  await list.close();

  await standIn().control('faults/clear');
  await expect(page.getByText('Paid', { exact: true })).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText('Still confirming with Stripe', { exact: true })).toBeHidden();
  expect((await intentOf(order)).amount_received).toBe(36_000);
});

test('a dispute appears on the open order, with its date and what to do', async ({ page }) => {
  const order = await trade.sell();
  await trade.open(page, `/orders/${order.id}`);
  await expect(button(page, 'Refund')).toBeVisible();
  const dispute = await standIn().control(`payment_intents/${order.intentId}/dispute`);

  await expect(page.getByText(/Send proof of delivery .* by \d+ \w{3} \d{4}/)).toBeVisible();
  await expect(button(page, 'Refund')).toBeHidden();
  await standIn().control(`disputes/${dispute.id}/close`, { status: 'won' });
  await expect(page.getByText('The dispute over £360.00 has closed')).toBeVisible();
});

test('a brewery is warned before it sends disputed beer, and sends its evidence', async ({ page }) => {
  const order = await trade.sell();
  const dispute = await standIn().control(`payment_intents/${order.intentId}/dispute`);
  await trade.open(page, `/orders/${order.id}`);
  await expect(page.getByRole('heading', { name: 'Evidence for the bank' })).toBeVisible();
  await hydrated(page);
  await button(page, 'Mark dispatched').click();
  await button(page.getByRole('dialog', { name: 'is disputed' }), 'Hold it back').click();

  const choosing = page.waitForEvent('filechooser');
  await button(page, /Add file.*Messages from the client/).click();
  await (
    await choosing
  ).setFiles({ name: 'texts.pdf', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-1.7 %%EOF') });
  await expect(page.getByRole('link', { name: 'texts.pdf' })).toBeVisible();
  await page.getByLabel('What happened').fill('Pat ordered it by text.');
  await button(page, 'Send to the bank').click();
  await button(page.getByRole('dialog'), 'Send evidence').click();
  await expect(page.getByText('It was sent to the bank on')).toBeVisible();
  expect((await standIn().stripe.disputes.retrieve(dispute.id)).evidence.uncategorized_text).toMatch(
    /^Pat ordered it by text.*has not been marked as dispatched/s,
  );
});

test('the statement and the invoices show a sale and its refund, and link to their order', async ({ page }) => {
  const own = await newTrade();
  const order = await own.sell();
  await own.owner.api.refundOrder({ orderId: order.id, amountMinor: 9000, idempotencyKey: 'a quarter' });
  await own.open(page, '/statement');
  const totals = page.getByRole('region', { name: 'Totals' });
  await expect(totals).toContainText(/Sales£360\.00.*fees-£12\.90.*Refunds-£90\.00.*You received£257\.10/);

  await page.getByRole('link', { name: 'Last month' }).click();
  await expect(page.getByText('No money moved on these dates')).toBeVisible();
  await page.getByLabel('To', { exact: true }).fill('2999-01-01');
  await button(page, 'Show these dates').click();
  await page.getByRole('link', { name: 'Sale', exact: true }).click();
  await expect(page.getByRole('heading', { name: `Order ${order.number}` })).toBeVisible();

  await page.getByRole('link', { name: 'Invoices', exact: true }).click();
  await expect(page.getByRole('row', { name: 'INV-00001' })).toContainText(/The Packhorse.*£60\.00£360\.00/);
  await page.getByLabel('Kind of document').selectOption('Credit notes');
  await expect(page.getByRole('row', { name: 'INV-00001' })).toBeHidden();
  await expect(page.getByRole('row', { name: 'CN-00001' })).toContainText('-£90.00');
  await page.getByRole('link', { name: `#${order.number}` }).click();
  await expect(page).toHaveURL(`/orders/${order.id}`);
});
