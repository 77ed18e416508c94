import { expect, onTestFinished, test } from 'vitest';
import { DAY } from '#lib/core/clock.ts';
import { testApp } from '#tests/support/app.ts';
import { newUser } from '#tests/support/people.ts';
import { holdBasket } from '#tests/support/trade.ts';
import { brewwBrewery, PALE, scriptedServer } from './support.ts';

const app = testApp();

const kegs = (quantity, more = {}) => [{ product: PALE.keg, quantity, ...more }];

/** A brewery that sells a keg of which Breww has 10. */
async function sellingTen(options = {}) {
  const brewery = await brewwBrewery(app, options);
  const { api, teamId, breww, beers, sync } = brewery;
  await breww(`products/${PALE.keg}`, { stock: 10 });
  await brewery.importBeers({ only: [PALE.drinkId], publish: true });
  const [beer] = await beers();
  const [keg] = beer.variants;
  return {
    ...brewery,
    keg,
    beerId: beer.id,
    async orderHere(quantity) {
      const checkout = await holdBasket(app, await newUser(app), [[keg, quantity]], { businessName: 'The Crown' });
      return checkout.orders[0];
    },
    async offered() {
      expect(await sync()).toMatchObject({ status: 'succeeded' });
      return (await beers())[0].variants[0].available;
    },
    brewwOrders: async () => (await api.listBrewwOrders({ teamId })).results,
  };
}

test('10 in stock with 8 on confirmed orders offers 2, through dispatch, until they are cancelled', async () => {
  const { api, beerId, breww, offered } = await sellingTen();
  const first = await breww('orders', { lines: kegs(5) });
  const second = await breww('orders', { lines: [...kegs(3), { product: null, quantity: 1 }] });
  for (const status of ['draft', 'cancelled', 'invoiced', 'completed'])
    await breww('orders', { status, lines: kegs(1) });
  expect(await offered()).toBe(2);
  expect((await api.getBrewwBeerLink({ beerId })).variants[0].stock).toMatchObject({ counted: 10, promised: 8 });
  await breww(`orders/${first.id}`, { action: 'dispatch' });
  expect(await offered()).toBe(2);
  await breww(`orders/${second.id}`, { status: 'cancelled' });
  expect(await offered()).toBe(5);
  await breww('orders', { lines: kegs(40) });
  expect(await offered()).toBe(0);
});

test('the part of an order that has left is not taken off, and an invoiced order that has not left is', async () => {
  const { breww, offered } = await sellingTen();
  await breww('orders', { lines: kegs(5, { dispatched: 4 }) });
  await breww('orders', { lines: kegs(2), status: 'invoiced', awaitingDelivery: true });
  expect(await offered()).toBe(7);
});

test('an import takes off what is promised, without waiting for a sync', async () => {
  const { breww, importBeers, beers } = await brewwBrewery(app);
  await breww('orders', { lines: kegs(8) });
  await importBeers({ only: [PALE.drinkId] });
  expect((await beers())[0].variants[0].available).toBe(10);
});

test.each([
  [
    'its number is quoted',
    ({ number }) => ({ customer: 'Web sales', reference: `PO 77 / brewski #${number}` }),
    'reference',
  ],
  ['it has the same beer and customer', () => ({ customer: 'Crown Inn Ltd' }), 'contents'],
  ['it has the same beer and Breww names no customer', () => ({}), 'contents'],
])('an order of ours that is keyed into Breww is taken off once when %s', async (_, keyedAs, matchedBy) => {
  const { breww, orderHere, offered, brewwOrders } = await sellingTen({ onboarded: true });
  const order = await orderHere(3);
  await breww('orders', { lines: [...kegs(3), { product: 952, quantity: 1 }], ...keyedAs(order) });
  await breww('orders', { lines: kegs(2), customer: 'The Swan' });
  expect(await offered()).toBe(5);
  expect(await brewwOrders()).toMatchObject([{ order: null }, { order: { id: order.id }, matchedBy }]);
});

test.each(['here', 'in Breww'])('it is still taken off once when it is dispatched %s first', async (first) => {
  const { api, teamId, breww, orderHere, offered } = await sellingTen({ onboarded: true });
  const { id: orderId } = await orderHere(3);
  await api.acceptOrder({ orderId });
  const keyed = await breww('orders', { lines: kegs(3) });
  const steps = [
    () => api.dispatchOrder({ orderId, status: 'dispatched' }),
    () => breww(`orders/${keyed.id}`, { action: 'dispatch' }),
  ];
  expect(await offered()).toBe(7);
  for (const step of first === 'here' ? steps : steps.toReversed()) {
    await step();
    expect([await offered(), (await api.listBrewwUnrecorded({ teamId })).total]).toEqual([7, 0]);
  }
});

test('an order that only looks like ours is taken off as well, and the brewer has the last word', async () => {
  const { api, teamId, breww, orderHere, offered, brewwOrders } = await sellingTen({ onboarded: true });
  await breww('orders', { lines: kegs(1), customer: 'The Crown' });
  await offered();
  const order = await orderHere(1);
  await breww('orders', { lines: kegs(1), customer: 'The Crown', status: 'invoiced', issueDate: '2020-01-06' });
  const other = await breww('orders', { lines: kegs(1), customer: 'Pubco Holdings' });
  expect(await offered()).toBe(7);
  expect((await brewwOrders())[0]).toMatchObject({ order: null, candidates: [{ id: order.id }] });

  const brewwOrderId = String(other.id);
  await api.matchBrewwOrder({ teamId, brewwOrderId, orderId: order.id });
  expect(await offered()).toBe(8);
  await api.matchBrewwOrder({ teamId, brewwOrderId, orderId: null });
  await breww(`orders/${other.id}`, { customer: 'The Crown' });
  expect(await offered()).toBe(7);
});

test('only as much as we still hold is counted as ours', async () => {
  const { api, breww, orderHere, offered } = await sellingTen({ onboarded: true });
  const order = await orderHere(3);
  await breww('orders', { lines: kegs(5), reference: `Brewski ${order.number}` });
  expect(await offered()).toBe(5);
  await api.rejectOrder({ orderId: order.id });
  expect(await offered()).toBe(5);
});

test("another brewery's order cannot be matched, by hand or by its number", async () => {
  const [ours, theirs] = [await sellingTen(), await sellingTen({ onboarded: true })];
  const { id: orderId, number } = await theirs.orderHere(3);
  const { id } = await ours.breww('orders', { lines: kegs(3), reference: `Brewski ${number}` });
  expect([await ours.offered(), await ours.brewwOrders()]).toMatchObject([7, [{ order: null, candidates: [] }]]);
  const match = { teamId: ours.teamId, brewwOrderId: String(id), orderId };
  await expect(ours.api.matchBrewwOrder(match)).rejects.toMatchObject({ status: 404 });
});

test.each([
  ['forbidden', 1, 'not allowed'],
  ['error_500', 3, '(500)'],
  ['not_json', 1, 'could not be read'],
])('when orders give %s, the sync uses the plain count and says so', async (kind, count, reason) => {
  const { breww, beers, sync, status, offered } = await sellingTen();
  await breww('orders', { lines: kegs(8) });
  await offered();
  await breww('faults', { kind, count, path: 'orders' });
  const ordersError = expect.stringContaining(reason);
  expect(await sync()).toMatchObject({ status: 'succeeded', ordersError });
  expect(await status()).toMatchObject({ state: 'connected', lastError: null, ordersError });
  expect((await beers())[0].variants[0].available).toBe(10);
  expect([await offered(), (await status()).ordersError]).toEqual([2, null]);
});

test.each([
  ['too many to read', { count: 10_001, next: '/orders/?page=2', results: [{ id: 1, order_status: 4 }] }],
  ['in an unknown shape', { results: [{ id: 1, order_status: 2, order_lines: [{ item: 101, quantity: 8 }] }] }],
])('orders that are %s cost one request, and are not taken to be none', async (_, orders) => {
  const { sync } = await brewwBrewery(app);
  const { url, seen } = await scriptedServer(({ pathname }) => (pathname === '/orders/' ? orders : { results: [] }));
  app.configure({ BREWW_API_URL: url });
  onTestFinished(() => app.configure());
  expect(await sync()).toMatchObject({ status: 'succeeded', ordersError: expect.any(String) });
  expect(seen.filter((path) => path.startsWith('/orders/'))).toHaveLength(1);
});

test('a held-back quantity is not offered, and never makes an open order look short', async () => {
  const { api, keg, beers, breww, orderHere, offered } = await sellingTen({ onboarded: true });
  await breww('orders', { lines: kegs(1) });
  await api.updateBrewwVariant({ variantId: keg.id, holdBack: 4 });
  expect(await offered()).toBe(5);
  await orderHere(3);
  await api.updateBrewwVariant({ variantId: keg.id, holdBack: 50 });
  await offered();
  expect((await beers())[0].variants[0]).toMatchObject({ stock: 3, committed: 3, available: 0 });
  await expect(api.updateBrewwVariant({ variantId: keg.id, holdBack: -1 })).rejects.toMatchObject({ status: 400 });
});

test('only the chosen sites are sold from', async () => {
  const { api, teamId, breww, status, offered } = await sellingTen();
  await breww(`products/${PALE.keg}`, { elsewhere: { Taproom: 3, Consignment: 2 } });
  expect([await offered(), (await status()).knownSites]).toEqual([10, ['Brewery', 'Consignment', 'Taproom']]);
  await api.updateBrewwSettings({ teamId, sites: ['Brewery', 'Taproom'] });
  await api.updateBrewwSettings({ teamId, syncPrices: true });
  expect(await offered()).toBe(8);
  await expect(api.updateBrewwSettings({ teamId, sites: ['Moon'] })).rejects.toMatchObject({ status: 400 });
  await api.updateBrewwSettings({ teamId, sites: [] });
  expect(await offered()).toBe(10);
});

// This moves both clocks, so it comes last.
test('a sync reads only the orders that changed, and once a day all of them, which finds those deleted', async () => {
  const { breww, offered, requests } = await sellingTen({ maxPageSize: 5 });
  const pass = async (milliseconds) => {
    app.advanceClock(milliseconds);
    await app.control('clock', { advanceSeconds: milliseconds / 1000 });
  };
  const orderRequests = async () => (await requests()).filter((url) => url.startsWith('orders/')).length;
  for (let nth = 0; nth < 6; nth++) await breww('orders', { lines: kegs(1) });
  await pass(DAY / 4);
  expect(await offered()).toBe(4);
  await breww('orders/1', { action: 'delete' });
  const before = await orderRequests();
  expect([await offered(), await orderRequests()]).toEqual([4, before + 1]);
  await pass(DAY);
  expect(await offered()).toBe(5);
});

test('undoing a dispatch after a sync does not count its beer twice', async () => {
  const { api, teamId, beers, orderHere, offered } = await sellingTen({ onboarded: true });
  const orderId = (await orderHere(3)).id;
  await api.acceptOrder({ orderId });
  await api.dispatchOrder({ orderId, status: 'dispatched' });
  expect(await offered()).toBe(10);
  await api.undoDispatch({ orderId });
  expect((await beers())[0].variants[0]).toMatchObject({ stock: 10, available: 7 });
  expect((await api.listBrewwUnrecorded({ teamId })).total).toBe(0);
});
