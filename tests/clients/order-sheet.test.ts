import { randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { quoteEntry } from '#components/orders/new-order/entry.ts';
import { findFormats, readEntry } from '#components/orders/new-order/find-formats.ts';
import { amendingEntry, newEntry } from '#components/orders/new-order/starting-entry.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { newBrewery } from '#tests/support/people.ts';

const app = testApp();
let brewery, api, teamId, cask, cans;

beforeAll(async () => {
  brewery = await newBrewery(app, {
    onboarded: false,
    deliveryMinor: 999,
    caskDepositMinor: 3333,
    vatOnDeposits: true,
  });
  ({ api, teamId } = brewery);
  cask = await brewery.sell({ name: 'Old Mild', containerType: 'cask', priceMinor: 8333, stock: 500 });
  cans = await brewery.sell({ name: '80 Shilling', containerType: 'can', packSize: 24, priceMinor: 4117, stock: 500 });
  const terms = { deliveryDays: [2, 4], deliveryMinor: 1237, freeDeliveryFromMinor: 40_000 };
  await api.createDeliveryZone({ teamId, name: 'Everywhere', postcodeAreas: [], ...terms });
});

const line = ({ id }, quantity) => ({ variantId: id, quantity });
const figuresOf = ({ subtotalMinor, depositMinor, deliveryMinor, vatMinor, totalMinor }) => ({
  subtotalMinor,
  depositMinor,
  deliveryMinor,
  vatMinor,
  totalMinor,
});

test('usuals are the commonest formats and quantities, without cancelled orders or what is no longer sold', async () => {
  const { clientId, order, variant } = await newAccount(brewery);
  await order(1, { lines: [line(cans, 1), line(cask, 2), line(variant, 1)] });
  await order(1, { lines: [line(cask, 2)] });
  const last = await order(1, { lines: [line(cask, 5)] });
  await api.rejectOrder({ orderId: (await order(1, { lines: [line(cans, 9)] })).id });
  await db().variant.update({ where: { id: variant.id }, data: { archivedAt: new Date() } });
  const sheet = await api.getOrderSheet({ clientId });
  expect(sheet.usuals).toEqual([
    { variantId: cask.id, timesOrdered: 3, quantity: 2 },
    { variantId: cans.id, timesOrdered: 1, quantity: 1 },
  ]);
  expect(sheet.lastOrder).toMatchObject({ id: last.id, lines: [line(cask, 5)] });
  expect(sheet.formats.find(({ variantId }) => variantId === cask.id).available).toBe(491);
  expect(sheet.formats.map(({ variantId }) => variantId)).not.toContain(variant.id);
});

test('the form’s figures are the server’s, for a new order, a changed price, a collection and an amendment', async () => {
  const { priceList } = await api.createPriceList({ teamId, name: 'Regulars', discountBps: 750 });
  const { clientId, order } = await newAccount(brewery, { priceListId: priceList.id });
  const sheet = await api.getOrderSheet({ clientId });
  const lines = [line(cask, 1), line(cans, 3)];
  const placed = await order(1, { lines });
  expect(placed).toMatchObject({ deliveryMinor: 1237, deliveryDate: quoteEntry({ lines }, sheet).deliveryDate });
  expect(figuresOf(quoteEntry({ lines }, sheet))).toEqual(figuresOf(placed));
  expect(figuresOf(quoteEntry({ lines: [{ ...lines[0], price: '70.07' }], deliveryCharge: '3.33' }, sheet))).toEqual(
    figuresOf(await order(1, { lines: [{ ...lines[0], unitPriceMinor: 7007 }], deliveryMinor: 333 })),
  );
  const collected = await order(1, { lines, deliveryMethod: 'collection' });
  expect(figuresOf(quoteEntry(newEntry(null, collected, sheet.client), sheet))).toEqual(figuresOf(collected));

  await api.updatePriceList({ priceListId: priceList.id, discountBps: 0 });
  const entry = { ...amendingEntry(placed), lines: [line(cask, 7)] };
  const quote = quoteEntry(entry, await api.getOrderSheet({ clientId, postcode: entry.postcode }), placed);
  const { order: amended } = await api.amendOrder({ orderId: placed.id, lines: entry.lines });
  expect(amended).toMatchObject({ deliveryMinor: 0, subtotalMinor: 7 * 7708 });
  expect(figuresOf(quote)).toEqual(figuresOf(amended));
});

test('a total other than the one shown is refused, and does not use up the key', async () => {
  const { order, variant } = await newAccount(brewery);
  const attempt = { idempotencyKey: randomUUID(), deliveryMinor: 0 };
  await expect(order(1, { ...attempt, expectedTotalMinor: 11_999 })).rejects.toMatchObject({ code: 'total_changed' });
  const { id } = await order(1, { ...attempt, expectedTotalMinor: 12_000 });
  expect((await order(1, { ...attempt, expectedTotalMinor: 13_000 })).id).toBe(id);
  const amendment = { orderId: id, lines: [line(variant, 2)], expectedTotalMinor: 12_000 };
  await expect(api.amendOrder(amendment)).rejects.toMatchObject({ code: 'total_changed' });
  expect((await db().variant.findUnique({ where: { id: variant.id } })).committed).toBe(1);
});

test('the search reads a quantity, and the trade’s names for containers', async () => {
  const sheet = await api.getOrderSheet({ clientId: (await newAccount(brewery)).clientId });
  const read = (text) => {
    const { quantity, search } = readEntry(text, sheet.formats);
    return [quantity, ...findFormats(sheet, search).map(({ variantId }) => variantId)];
  };
  expect(read('2 firkins of mild')).toEqual([2, cask.id]);
  expect(read('3x nine')).toEqual([3, cask.id]);
  expect(read('9 gallon')).toEqual([undefined, cask.id]);
  expect(read('80 shil')).toEqual([undefined, cans.id]);
  expect(read('4 80 shil cases')).toEqual([4, cans.id]);
  expect(read('2 mild keg')).toEqual([2]);
});

test('a large catalogue is cut short and searched, and another brewery’s format is never given', async () => {
  const large = await newBrewery(app, { onboarded: false });
  const { clientId, variant } = await newAccount(large);
  const { beerId, containerId } = await large.sell({ name: 'Amber' });
  const packs = Array.from({ length: 500 }, (_, index) => index + 2);
  await db().variant.createMany({
    data: packs.map((packSize) => ({ beerId, containerId, packSize, priceMinor: 1, stock: 1 })),
  });
  const first = await large.api.getOrderSheet({ clientId, variantIds: cask.id });
  expect([first.hasMoreFormats, first.formats.length]).toEqual([true, 500]);
  expect((await large.api.getOrderSheet({ clientId, search: 'pale' })).formats).toMatchObject([
    { variantId: variant.id },
  ]);
});
