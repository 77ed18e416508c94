import { expect, it } from 'vitest';
import { db, transaction } from '#lib/core/db.ts';
import { syncOrder } from '#lib/orders/order-payment.ts';
import { reconcile } from '#lib/webhooks/reconciliation/reconcile.ts';
import { repairDerivedData } from '#lib/webhooks/reconciliation/repair-derived-data.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { holdBasket } from '#tests/support/trade.ts';

const app = testApp();

it('the shop’s total and styles follow beers as they are listed, restyled and archived', async () => {
  const { api, sell } = await newBrewery(app);
  const shop = async () => ({
    total: (await api.listShopBeers({})).total,
    styles: (await api.listShopStyles({})).styles.map(({ name, beerCount }) => `${name} ${beerCount}`),
  });
  const [ipa, lowerCase, mild] = await Promise.all(
    ['IPA', 'ipa', 'Mild', null].map((style, n) => sell({ name: `Beer ${n}`, style })),
  );
  const hidden = await sell({ name: 'Hidden', style: 'Stout', showPublic: false });
  expect(await shop()).toEqual({ total: 4, styles: ['IPA 2', 'Mild 1'] });

  await api.updateBeer({ beerId: ipa.beerId, style: 'Stout' });
  await api.updateBeer({ beerId: hidden.beerId, showPublic: true });
  await api.updateBeer({ beerId: mild.beerId, archived: true });
  await api.updateBeer({ beerId: lowerCase.beerId, name: 'Renamed' });
  expect(await shop()).toEqual({ total: 4, styles: ['ipa 1', 'Stout 2'] });
});

it('counting an order does not wait for another transaction that has counted one', async () => {
  const [{ api, teamId, sell }, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const variant = await sell();
  const place = async () => (await holdBasket(app, buyer, [[variant, 1]])).orders[0].id;
  const [first, second] = [await place(), await place(), await place()];
  const cancel = (client, id) => client.order.update({ where: { id }, data: { status: 'cancelled' } });
  const summary = async () => (await api.getOrderSummary({ teamId })).summary;

  await transaction(async (tx) => {
    await cancel(tx, first);
    await cancel(db(), second);
    expect(await summary()).toMatchObject({ total: 3, review: 2, cancelled: 1 });
  });
  expect(await summary()).toMatchObject({ total: 3, review: 1, cancelled: 2 });
});

const repairsIn = ({ problems }) =>
  problems.filter(({ kind }) => kind === 'derived_data_repaired').map(({ message }) => message.split('.')[0]);

async function shopWithOrders(count) {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const variant = await brewery.sell({ style: 'Porter', stock: 100 });
  const place = async () => (await holdBasket(app, buyer, [[variant, 1]])).orders[0].id;
  const orderIds = [];
  while (orderIds.length < count) orderIds.push(await place());
  const summary = async () => (await brewery.api.getOrderSummary({ teamId: brewery.teamId })).summary;
  return { ...brewery, place, orderIds, summary };
}

it('reconciliation rebuilds counts of orders that are wrong, missing or made up', async () => {
  const [{ api, teamId, orderIds, summary }, idle] = await Promise.all([shopWithOrders(3), newBrewery(app)]);
  await api.acceptOrder({ orderId: orderIds[0] });
  const before = await summary();
  await db().orderTally.deleteMany({ where: { teamId, status: 'paid' } });
  await db().orderTally.updateMany({ where: { teamId, status: 'review' }, data: { count: 40 } });
  await db().orderTally.create({ data: { teamId: idle.teamId, status: 'paid', dispatchStatus: 'waiting', count: 2 } });
  expect(await summary()).not.toEqual(before);

  expect(repairsIn(await reconcile())).toEqual(['Corrected 3 errors in the counts of orders']);
  expect(await summary()).toEqual(before);
  expect((await idle.api.getDashboard({ teamId: idle.teamId })).dashboard.setup.hasOrders).toBe(false);
  expect(repairsIn(await reconcile())).toEqual([]);
});

it('reconciliation rebuilds the shop’s total and styles', async () => {
  const { api, sell } = await shopWithOrders(0);
  await sell({ name: 'No style', style: null });
  const shop = async () => [(await api.listShopBeers({})).total, (await api.listShopStyles({})).styles];
  const before = await shop();
  await db().styleTally.deleteMany({ where: { style: { in: ['Porter', ''] } } });
  await db().styleTally.create({ data: { style: 'Never brewed', count: 70 } });
  expect(await shop()).not.toEqual(before);

  expect(repairsIn(await reconcile())).toEqual(["Corrected 3 errors in the counts of the shop's beers"]);
  expect(await shop()).toEqual(before);
});

it('reconciliation rebuilds isAdjusted, so hidden refunds and disputes come back', async () => {
  const { api, teamId, orderIds } = await shopWithOrders(4);
  const [refunded, disputed, short, plain] = orderIds;
  for (const orderId of orderIds) await api.acceptOrder({ orderId });
  await api.refundOrder({ orderId: refunded, amountMinor: 1000, idempotencyKey: 'one' });
  const { paymentIntentId } = await db().payment.findUniqueOrThrow({ where: { orderId: disputed } });
  await app.control(`payment_intents/${paymentIntentId}/dispute`);
  await syncOrder(disputed);
  await db().payment.update({ where: { orderId: short }, data: { capturedMinor: { decrement: 100 } } });
  const shown = () => Promise.all([api.listOrders({ teamId }), api.getSales({ teamId })]);
  const before = await shown();
  await db().$executeRaw`UPDATE "Order" SET "isAdjusted" = NOT "isAdjusted" WHERE "teamId" = ${teamId}::uuid`;
  expect((await api.getOrder({ orderId: refunded })).order.refunds).toEqual([]);

  expect(repairsIn({ problems: await repairDerivedData() })).toEqual([
    'Corrected 4 errors in the flags on refunded and disputed orders',
  ]);
  expect(await shown()).toEqual(before);
  expect(await db().order.findMany({ where: { teamId, isAdjusted: false }, select: { id: true } })).toEqual([
    { id: plain },
  ]);
});

it('a repair neither waits for an order that is being changed nor miscounts it', async () => {
  const { teamId, orderIds, summary } = await shopWithOrders(2);
  const where = { id: orderIds[0] };
  await db().order.update({ where, data: { isAdjusted: true } });
  await db().orderTally.create({ data: { teamId, status: 'review', dispatchStatus: 'waiting', count: 5 } });

  await transaction(async (tx) => {
    await tx.order.update({ where, data: { status: 'cancelled' } });
    expect(repairsIn({ problems: await repairDerivedData() })).toEqual(['Corrected 1 error in the counts of orders']);
  });
  expect(await summary()).toMatchObject({ total: 2, review: 1, cancelled: 1 });
  await repairDerivedData();
  expect((await db().order.findUniqueOrThrow({ where })).isAdjusted).toBe(false);
});

it('repairs that run at once, while an order is placed, correct a count only once', async () => {
  const { teamId, place, summary } = await shopWithOrders(1);
  await db().orderTally.deleteMany({ where: { teamId } });

  const [, ...runs] = await Promise.all([place(), ...Array.from({ length: 6 }, repairDerivedData)]);
  expect(repairsIn({ problems: runs.flat() })).toEqual(['Corrected 1 error in the counts of orders']);
  expect(await summary()).toMatchObject({ total: 2, review: 2 });
});
