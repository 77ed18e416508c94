import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { formatDay } from '#lib/core/format.ts';
import { holdBasket } from '#tests/support/trade.ts';
import { addToBasket, fillDelivery, pay } from './support/shopping.ts';
import { signIn } from './support/sign-in.ts';
import { newAccount, newBuyer, newSeller, PASSWORD, standIn } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

test.use({ viewport: { width: 390, height: 844 } });

const button = (within, name) => within.getByRole('button', { name, exact: true });

test('on a phone: a postcode, a dated order, a run, a driver with no signal, and the empties', async ({
  page: shop,
  browser,
}) => {
  test.setTimeout(180_000);
  const seller = await newSeller({ kegDepositMinor: 3000 });
  const { api, id: teamId } = seller;
  const beer = await seller.sell();
  await api.createDeliveryZone({ teamId, name: 'Town', postcodeAreas: ['LA'], deliveryDays: [4] });
  await api.createVan({ teamId, name: 'Transit', maxLoadKg: 1000 });
  const newPhone = async () => (await browser.newContext()).newPage();
  const [office, phone] = [await newPhone(), await newPhone()];
  const orderNow = async ({ id }) => (await api.getOrder({ orderId: id })).order;

  const buyer = await newBuyer(shop);
  const order = await test.step('a pub gives its postcode, and orders for a Thursday', async () => {
    await visit(shop, `/shop?brewery=${seller.slug}`);
    await shop.getByLabel('Your postcode').fill('la1 1hs');
    await button(shop, 'Show').click();
    await expect(shop.getByRole('list', { name: 'Beers' })).toContainText(/Thu \d+/);
    await addToBasket(shop, beer.name);
    await visit(shop, '/shop/checkout');
    await fillDelivery(shop);
    // The first day on offer could pass its cut-off during the test.
    const [deliveryDate] = await shop.getByLabel('Delivery day').selectOption({ index: 1 });
    await button(shop, 'Continue to payment').click();
    const [placed] = await pay(shop);
    expect(placed.deliveryDate).toBe(deliveryDate);
    return placed;
  });

  // The pub has two kegs from an earlier order, and another pub wants beer on the same day.
  const keg = { id: beer.variantId };
  const [earlier] = (await holdBasket(standIn(), buyer, [[keg, 2]])).orders;
  const [other] = (
    await holdBasket(standIn(), await newAccount(), [[keg, 1]], {
      businessName: 'The Anchor',
      deliveryAddress: { line1: '1 Quay', city: 'Glasson', postcode: 'LA2 0AA' },
      deliveryDates: [{ teamId, date: order.deliveryDate }],
    })
  ).orders;
  for (const { id } of [order, earlier, other]) await api.acceptOrder({ orderId: id });
  await api.dispatchOrder({ orderId: earlier.id, status: 'delivered' });

  const link = await test.step('the brewery plans the run, puts its stops in order and sends it out', async () => {
    await signIn(office, seller.email, PASSWORD);
    await visit(office, '/runs');
    await office.getByRole('checkbox', { name: formatDay(order.deliveryDate) }).check();
    await button(office, 'Add to a run').click();
    await expect(office.getByRole('dialog').getByLabel('Day')).toHaveValue(order.deliveryDate);
    await office.getByLabel('Driver').fill('Sam');
    await button(office, 'Create run').click();
    await office.getByRole('table', { name: 'Runs' }).getByRole('link').click();
    const names = office.getByRole('list', { name: 'Stops' }).getByRole('link');
    await expect(names).toHaveText(['The Packhorse', 'The Anchor']);
    await expect(office.getByText('80 of 1,000 kg')).toBeVisible();
    await hydrated(office);

    const runId = office.url().split('/').at(-1);
    const firstSaved = async () => (await api.getRun({ runId })).run.stops[0].name;
    await button(office, 'Move The Packhorse').press('Space');
    await expect(office.getByText('The Packhorse is stop 1 of 2.')).toBeAttached();
    // The list starts listening for arrows a moment after it is picked up.
    await expect(async () => {
      await office.keyboard.press('ArrowDown');
      await expect(office.getByText('The Packhorse is stop 2 of 2.')).toBeAttached({ timeout: 1000 });
    }).toPass();
    await office.keyboard.press('Space');
    await expect.poll(firstSaved).toBe('The Anchor');
    await button(office, 'Move The Packhorse').hover();
    const top = await button(office, 'Move The Anchor').boundingBox();
    await office.mouse.down();
    await office.mouse.move(top.x + 10, top.y, { steps: 8 });
    await expect(office.getByText('The Packhorse is stop 1 of 2.')).toBeAttached();
    await office.mouse.up();
    await expect.poll(firstSaved).toBe('The Packhorse');

    await visit(office, `/runs/${runId}`);
    await button(office, 'Dispatch').click();
    await button(office, 'Dispatch 2 orders').click();
    await expect(office.getByRole('dialog')).toBeHidden();
    await button(office, 'Driver’s link').click();
    await button(office, 'Make a link').click();
    const url = await office.getByLabel('Link for the driver').inputValue();
    await office.keyboard.press('Escape');
    return url;
  });

  await test.step('the driver loses the signal, makes both stops, and reloads the page', async () => {
    const addresses = [];
    phone.context().on('request', (request) => addresses.push(request.url().split('#')[0], request.headers().referer));
    await phone.goto(link);
    const next = phone.getByRole('region', { name: 'Next stop' });
    await expect(next).toContainText('The Packhorse');
    await expect(next).toContainText('They have 2 kegs');
    await expect(phone.getByRole('link', { name: 'Maps' })).toHaveAttribute('href', /LA1\+1HS/);
    await expect(phone.getByRole('main')).not.toContainText('£');
    const isKept = async () => Boolean(navigator.serviceWorker.controller && (await caches.match('/driver')));
    await expect.poll(() => phone.evaluate(isKept)).toBe(true);

    await phone.context().setOffline(true);
    await button(phone, 'Delivered').click();
    await phone.getByLabel('Who took it?').fill('Jo');
    await button(phone, 'Increase: Empty kegs collected').click({ clickCount: 2 });
    const create = { width: 3000, height: 2000, channels: 3, background: 'tan' } as const;
    const buffer = await sharp({ create }).jpeg().toBuffer();
    await phone.getByLabel('Take a photo').setInputFiles({ name: 'cellar.jpg', mimeType: 'image/jpeg', buffer });
    await expect(phone.getByRole('img', { name: 'What you photographed' })).toHaveJSProperty('naturalWidth', 1280);
    await button(phone, 'Save').click();
    await expect(next).toContainText('The Anchor');

    await phone.reload();
    await expect(next).toContainText('The Anchor');
    await button(phone, 'Not delivered').click();
    await phone.getByLabel('Nobody there').check();
    await button(phone, 'Save').click();
    await expect(phone.getByText('No signal. 2 stops kept to send later')).toBeVisible();
    expect((await orderNow(order)).dispatchStatus).toBe('dispatched');

    // The first reply is lost on its way back, so that tap is sent twice.
    await phone.route('**/outcome', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await phone.context().setOffline(false);
    await expect.poll(async () => (await orderNow(order)).dispatchStatus, { timeout: 40_000 }).toBe('delivered');
    await phone.reload();
    await expect(phone.getByText('Up to date')).toBeVisible();
    expect(addresses.join()).not.toContain(link.split('#')[1]);
  });

  await test.step('the order is delivered once, with its proof, and the other goes back to be planned', async () => {
    expect((await orderNow(order)).timeline.filter(({ type }) => type === 'delivered')).toHaveLength(1);
    await visit(shop, `/shop/orders/${order.id}`);
    const proof = shop.getByRole('region', { name: 'Proof of delivery' });
    await expect(proof).toContainText('Taken by Jo');
    await expect(proof.getByRole('img')).toHaveJSProperty('naturalWidth', 1280);

    await office.getByRole('link', { name: 'Go to empties' }).click();
    const collections = office.getByRole('table', { name: 'Collections to confirm' });
    await expect(collections).toContainText('2 kegs');
    await hydrated(office);
    await button(collections, 'Confirm and refund £60.00').click();
    await expect
      .poll(async () => (await orderNow(earlier)).payment.refundedMinor + (await orderNow(order)).payment.refundedMinor)
      .toBe(6000);

    await visit(office, '/dashboard');
    await expect(office.getByRole('listitem').filter({ hasText: '1 failed delivery' })).toContainText('Nobody there');
  });
  await Promise.all([office, phone].map((one) => one.context().close()));
});
