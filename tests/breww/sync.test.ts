import { expect, test } from 'vitest';
import { scheduleBrewwSyncs } from '#lib/breww/sync/schedule.ts';
import { MINUTE } from '#lib/core/clock.ts';
import { testApp } from '#tests/support/app.ts';
import { newUser } from '#tests/support/people.ts';
import { holdBasket, stockOf } from '#tests/support/trade.ts';
import { brewwBrewery, PALE } from './support.ts';

const app = testApp();

async function selling(options = {}) {
  const brewery = await brewwBrewery(app, options);
  const { api, teamId, breww, beers } = brewery;
  await brewery.importBeers({ only: [PALE.drinkId], publish: true });
  const [keg] = (await beers())[0].variants;
  return {
    ...brewery,
    keg,
    setKeg: (changes) => breww(`products/${PALE.keg}`, changes),
    order: async (quantity) => (await holdBasket(app, await newUser(app), [[keg, quantity]])).orders[0].id,
    changes: async () => (await api.listBrewwChanges({ runId: (await brewery.sync()).id })).results,
    history: async () => (await api.listBrewwRuns({ teamId })).results,
  };
}

test('a sync updates stock, and prices only if asked, and records what changed', async () => {
  const { api, teamId, setKeg, changes, beers } = await selling();
  await setKeg({ stock: 7, price: 99.99 });
  expect(await changes()).toMatchObject([
    { beerName: 'Lantern Pale', format: '30 L keg', stockBefore: 18, stockAfter: 7, priceAfterMinor: 9200 },
  ]);
  await api.updateBrewwSettings({ teamId, syncPrices: true });
  expect(await changes()).toMatchObject([{ priceBeforeMinor: 9200, priceAfterMinor: 9999 }]);
  await setKeg({ price: 0 });
  expect(await changes()).toEqual([]);
  expect((await beers())[0].variants[0]).toMatchObject({ stock: 7, priceMinor: 9999 });
});

test('committed stock is respected, and negative stock counts as none', async () => {
  const { keg, setKeg, order, changes, beers } = await selling({ onboarded: true });
  await order(3);
  await setKeg({ stock: 5 });
  await changes();
  expect((await beers())[0].variants[0]).toMatchObject({ stock: 5, committed: 3, available: 2 });
  await setKeg({ stock: -4 });
  expect(await changes()).toMatchObject([{ stockAfter: 0, shortBy: 3 }]);
  expect(await stockOf(keg)).toEqual({ stock: 0, committed: 3 });
});

test('a product that Breww retires has no stock', async () => {
  const { setKeg, changes } = await selling();
  await setKeg({ obsolete: true });
  expect(await changes()).toMatchObject([{ stockAfter: 0, retired: true }]);
});

test.each([[null], [[]], [[{ drink: { id: 1 } }]]])(
  'a product whose components read as %j keeps its stock in step, and is not taken as retired',
  async (components) => {
    const { setKeg, changes } = await selling();
    await setKeg({ component_drinks: components });
    expect(await changes()).toEqual([]);
    await setKeg({ stock: 7 });
    expect(await changes()).toMatchObject([{ stockBefore: 18, stockAfter: 7, retired: false }]);
  },
);

test.each([
  ['a later page fails', 'faults', { kind: 'error_500', path: 'products', after: 2, count: 3 }],
  ['a page comes short', 'faults', { kind: 'short_page', path: 'products', after: 2 }],
  ['a stock figure is missing', `products/${PALE.firkin}`, { stock: null }],
  ['the key is revoked', 'revoke', {}],
])('nothing changes when %s', async (_, control, body) => {
  const { keg, setKeg, breww, sync, status } = await selling({ maxPageSize: 7 });
  await setKeg({ stock: 2 });
  await breww(control, body);
  const run = await sync();
  expect(run).toMatchObject({ status: 'failed', error: expect.stringContaining('Breww') });
  expect([(await stockOf(keg)).stock, (await status()).lastError]).toEqual([18, run.error]);
});

test('an empty list from Breww does not empty the shop', async () => {
  const { api, teamId, business, keg, sync } = await selling();
  const { key } = await app.control('breww/accounts', { businessId: business.id, products: 0 });
  await api.connectBreww({ teamId, apiKey: key });
  expect([(await sync()).status, (await stockOf(keg)).stock]).toEqual(['failed', 18]);
});

test('a passing failure is retried, and a good sync clears the last error', async () => {
  const { breww, sync, status } = await selling();
  await breww('faults', { kind: 'not_json', path: 'products' });
  expect((await sync()).status).toBe('failed');
  await breww('faults', { kind: 'error_500' });
  expect([(await sync()).status, (await status()).lastError]).toEqual(['succeeded', null]);
});

test('stock dispatched here is warned about until the count in Breww falls, or the brewer clears it', async () => {
  const { api, teamId, setKeg, order, changes } = await selling({ onboarded: true });
  const unrecorded = async () => (await api.listBrewwUnrecorded({ teamId })).results.map(({ quantity }) => quantity);
  const orderId = await order(3);
  await api.acceptOrder({ orderId });
  expect(await unrecorded()).toEqual([]);
  await api.dispatchOrder({ orderId, status: 'dispatched' });
  expect(await unrecorded()).toEqual([3]);
  expect(await changes()).toMatchObject([{ stockBefore: 15, stockAfter: 18, putBack: 3 }]);
  expect(await unrecorded()).toEqual([3]);
  await setKeg({ stock: 16 });
  expect(await changes()).toMatchObject([{ stockAfter: 16, putBack: 0 }]);
  expect(await unrecorded()).toEqual([1]);
  await api.clearBrewwUnrecorded({ teamId });
  expect(await unrecorded()).toEqual([]);
});

test('so is an order on account, with no Stripe account', async () => {
  const { api, teamId, keg } = await selling();
  const clientId = (await api.createClient({ teamId, name: 'The Swan' })).client.id;
  const lines = [{ variantId: keg.id, quantity: 2 }];
  const { order } = await api.createOrder({ teamId, clientId, lines, idempotencyKey: 'k' });
  await api.dispatchOrder({ orderId: order.id, status: 'dispatched' });
  expect((await api.listBrewwUnrecorded({ teamId })).results).toMatchObject([{ quantity: 2 }]);
});

test('so is refunded beer that is not restocked, whether or not it was sent', async () => {
  const { api, teamId, order } = await selling({ onboarded: true });
  const [unsent, sent] = [await order(2), await order(3)];
  for (const orderId of [unsent, sent]) await api.acceptOrder({ orderId });
  await api.dispatchOrder({ orderId: sent, status: 'dispatched' });
  for (const orderId of [unsent, sent])
    await api.refundOrder({ orderId, whole: true, restock: false, idempotencyKey: 'k' });
  expect((await api.listBrewwUnrecorded({ teamId })).results).toMatchObject([{ quantity: 5 }]);
});

test('asking twice starts one sync, and disconnecting before it runs changes nothing', async () => {
  const { api, teamId, keg, setKeg, history } = await selling();
  await setKeg({ stock: 2 });
  const [first, second] = await Promise.all([api.startBrewwSync({ teamId }), api.startBrewwSync({ teamId })]);
  expect(second.run.id).toBe(first.run.id);
  await api.disconnectBreww({ teamId });
  await app.settle();
  expect([(await history())[0].status, (await stockOf(keg)).stock]).toEqual(['failed', 18]);
});

test('the schedule syncs when it is due, and keeps quiet syncs and repeated failures out of the history', async () => {
  const { keg, setKeg, breww, history } = await selling();
  async function after(minutes) {
    app.advanceClock(minutes * MINUTE);
    await scheduleBrewwSyncs.run({});
    await app.settle();
    return (await stockOf(keg)).stock;
  }
  await setKeg({ stock: 2 });
  expect([await after(5), await after(10), await after(15)]).toEqual([18, 2, 2]);
  await breww('faults', { kind: 'not_json', path: 'products', count: 2 });
  await after(15);
  await after(15);
  expect(await history()).toMatchObject([
    { status: 'failed' },
    { startedBy: null, formatsChanged: 1 },
    { kind: 'import' },
  ]);
});
