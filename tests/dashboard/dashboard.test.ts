import { expect, it } from 'vitest';
import { addDays, dayOf, momentOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { splitPeriod } from '#lib/dashboard/periods.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { newBrewery, newStaff } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { holdBasket, paidOrder } from '#tests/support/trade.ts';

const app = testApp();

const dashboardOf = async ({ api, teamId }) => (await api.getDashboard({ teamId })).dashboard;

it('follows a new brewery to its first listed beer', async () => {
  const brewery = await newBrewery(app, { onboarded: false });
  expect(await dashboardOf(brewery)).toMatchObject({
    setup: { hasAddress: false, takesPayments: false, hasBeer: false, hasListedBeer: false, hasOrders: false },
    brokenIntegrations: [],
  });
  const { beerId } = await brewery.sell({ showPublic: false });
  expect((await dashboardOf(brewery)).setup).toMatchObject({ hasBeer: true, hasListedBeer: false });
  await brewery.api.updateBeer({ beerId, showPublic: true });
  expect((await dashboardOf(brewery)).setup.hasListedBeer).toBe(true);
});

it('lists what needs doing, to the brewery’s staff alone', async () => {
  const { brewery, buyer, variant, orderId } = await paidOrder(app, { card: 'pm_card_createDispute' });
  const [first] = (await holdBasket(app, buyer, [[variant, 2]])).orders;
  const [second] = (await holdBasket(app, buyer, [[variant, 2]])).orders;
  await brewery.sell({ stock: 0, showPublic: false });
  await app.settle();
  const { teamId } = brewery;
  expect(await dashboardOf({ ...(await newStaff(app, teamId, 'member')), teamId })).toMatchObject({
    toAccept: { total: 2, first: [{ id: first.id }, { id: second.id }] },
    toDispatch: { total: 1, first: [{ id: orderId }] },
    openDisputes: { total: 1, first: [{ order: { id: orderId }, amountMinor: 36_000 }] },
    lowStock: { total: 1, first: [{ variantId: variant.id, format: '30 L keg', available: 3 }] },
  });
  const refused = [buyer.api.getDashboard({ teamId }), buyer.api.getSales({ teamId })];
  expect(await Promise.all(refused.map(outcomeOf))).toEqual([403, 403]);
});

it('counts what is due out by today', async () => {
  const brewery = await newBrewery(app);
  const account = await newAccount(brewery);
  const today = dayOf(now(), 'Europe/London');
  for (const deliveryDate of [today, addDays(today, 3), undefined]) await account.order(1, { deliveryDate });
  expect(await dashboardOf(brewery)).toMatchObject({ toDispatch: { total: 3 }, dueOutByToday: 1 });
});

it('says which features a brewery has begun to use', async () => {
  const brewery = await newBrewery(app, { onboarded: false });
  const { api, teamId } = brewery;
  const inUse = async () =>
    Object.entries((await api.getFeaturesInUse({ teamId })).features).flatMap(([name, isUsed]) => (isUsed ? name : []));
  expect(await inUse()).toEqual([]);
  await api.createVan({ teamId, name: 'Transit', maxLoadKg: 1000 });
  expect(await inUse()).toEqual(['runs']);
  await (await newAccount(brewery)).invoice();
  expect(await inUse()).toEqual(['runs', 'empties', 'credit', 'bank']);
});

it('shows a group order to every member until one claims it', async () => {
  const { a, c, groupOrderId, claim } = await heldGroupOrder(app);
  expect((await dashboardOf(c)).unclaimedGroupOrders).toMatchObject({ total: 1, first: [{ id: groupOrderId }] });
  await claim(a);
  expect((await dashboardOf(c)).unclaimedGroupOrders.total).toBe(0);
});

it('reports Stripe and Breww once they stop working', async () => {
  const brewery = await newBrewery(app);
  const { teamId } = brewery;
  expect((await dashboardOf(brewery)).brokenIntegrations).toEqual([]);
  await db().team.update({ where: { id: teamId }, data: { takesPayments: false } });
  await db().teamIntegration.create({
    data: {
      teamId,
      integration: 'breww',
      lastState: 'broken',
      sealedKey: 'sealed',
      businessId: '1',
      businessName: 'B',
      connectedAt: new Date(),
      lastSeenAt: new Date(),
      nextSyncAt: new Date(),
    },
  });
  expect((await dashboardOf(brewery)).brokenIntegrations).toMatchObject([
    { integration: 'stripe' },
    { integration: 'breww' },
  ]);
});

it('counts beer sold on the brewery’s own day, net of refunds, with its top beers and clients', async () => {
  const timeZone = 'Pacific/Auckland';
  const { brewery, buyer, order, orderId } = await paidOrder(app, {
    timeZone,
    kegDepositMinor: 3000,
    deliveryMinor: 1500,
  });
  const { api, teamId } = brewery;
  const stout = await brewery.sell({ name: 'Stout', priceMinor: 5000 });
  const midnight = momentOf(addDays(dayOf(new Date(), timeZone), -6), timeZone).getTime();
  for (const paidAt of [midnight, midnight - 1]) {
    const [{ id }] = (await holdBasket(app, buyer, [[stout, 1]])).orders;
    await api.acceptOrder({ orderId: id });
    await db().order.update({ where: { id }, data: { paidAt: new Date(paidAt) } });
  }
  await holdBasket(app, buyer, [[stout, 1]]);
  await api.refundOrder({ orderId, lines: [{ id: order.lines[0].id, quantity: 1 }], idempotencyKey: 'k' });

  const { sales } = await api.getSales({ teamId, period: '7d' });
  expect(sales.buckets.map(({ salesMinor }) => salesMinor)).toEqual([5000, 0, 0, 0, 0, 0, 20_000]);
  expect(sales).toMatchObject({
    salesMinor: 25_000,
    orderCount: 2,
    previous: { salesMinor: 5000 },
    topBeers: [
      { name: 'Test Pale', units: 2, salesMinor: 20_000 },
      { name: 'Stout', units: 1, salesMinor: 5000 },
    ],
    topClients: [{ name: 'The Packhorse', orderCount: 2, salesMinor: 25_000 }],
  });
});

it('compares an unfinished week or month with as much of an earlier one', () => {
  expect(splitPeriod('13w', '2026-12-18')).toMatchObject({
    from: '2026-09-21',
    previous: { from: '2026-06-22', to: '2026-09-18' },
  });
  const leap = splitPeriod('12m', '2028-02-29');
  expect(leap.previous).toEqual({ from: '2026-03-01', to: '2027-02-28' });
  expect(leap.buckets.slice(-2)).toEqual([
    { from: '2028-01-01', to: '2028-01-31' },
    { from: '2028-02-01', to: '2028-02-29' },
  ]);
});
