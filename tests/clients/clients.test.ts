import { expect, it } from 'vitest';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { updateOrderFrequencySql } from '#lib/orders/order-frequency.ts';
import { Prisma } from '#prisma/client/client.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newStaff, newUser } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { checkOut, holdBasket, paidOrder } from '#tests/support/trade.ts';

const app = testApp();

const namesOf = async ({ api, teamId }, query = {}) =>
  (await api.listClients({ teamId, ...query })).results.map(({ name }) => name);

it('lists each buyer who has ordered, found by search and sorted by name, spend or last order', async () => {
  const brewery = await newBrewery(app);
  const variant = await brewery.sell({ stock: 50 });
  for (const [businessName, quantity] of [
    ['The Swan', 1],
    ['Café 100%', 3],
    ['anchor Tap', 2],
  ]) {
    const { orders } = await holdBasket(app, await newUser(app), [[variant, quantity]], { businessName });
    await brewery.api.acceptOrder({ orderId: orders[0].id });
  }
  await checkOut(await newUser(app), [[variant, 1]], { businessName: 'Never Paid' });

  expect(await namesOf(brewery)).toEqual(['anchor Tap', 'Café 100%', 'The Swan']);
  expect(await namesOf(brewery, { sort: 'spend' })).toEqual(['Café 100%', 'anchor Tap', 'The Swan']);
  expect(await namesOf(brewery, { sort: 'lastOrder', direction: 'asc' })).toEqual([
    'The Swan',
    'Café 100%',
    'anchor Tap',
  ]);
  expect(await namesOf(brewery, { search: 'CAFE lancaster' })).toEqual(['Café 100%']);
  expect(await namesOf(brewery, { search: '%' })).toEqual(['Café 100%']);
  expect(await brewery.api.listClients({ teamId: brewery.teamId, page: 9 })).toMatchObject({ total: 3, results: [] });
});

it('gathers contacts and orders, and counts spend on beer net of refunds', async () => {
  const { brewery, buyer, variant, order, orderId } = await paidOrder(app, { deliveryMinor: 1500 });
  const { api, teamId } = brewery;
  const deliveryAddress = { line1: '1 Quay', city: 'Hull', postcode: 'HU1 1AA' };
  await holdBasket(app, buyer, [[variant, 1]], {
    businessName: 'The New Packhorse',
    deliveryAddress,
    contactPhone: '01632 960001',
  });
  await holdBasket(app, await newUser(app), [[variant, 1]], { businessName: 'Zed' });
  const [{ id: clientId }] = (await api.listClients({ teamId })).results;
  const client = async () => (await api.getClient({ clientId })).client;

  expect(await client()).toMatchObject({
    name: 'The New Packhorse',
    email: buyer.email,
    orderCount: 2,
    spendMinor: 30_000,
    phones: ['01632 960001'],
    addresses: [{ address: { city: 'Hull' } }, { address: { city: 'Lancaster' } }],
  });
  expect((await api.listOrders({ teamId, clientId })).total).toBe(2);
  await api.refundOrder({ orderId, lines: [{ id: order.lines[0].id, quantity: 1 }], idempotencyKey: 'a' });
  expect((await client()).spendMinor).toBe(20_000);
  await api.refundOrder({ orderId, amountMinor: 1200, idempotencyKey: 'b' });
  expect((await client()).spendMinor).toBe(19_000);
  await api.refundOrder({
    orderId,
    lines: [{ id: order.lines[0].id, quantity: 2 }],
    amountMinor: 12_000,
    idempotencyKey: 'half',
  });
  expect((await client()).spendMinor).toBe(9000);
  await api.refundOrder({ orderId, whole: true, idempotencyKey: 'c' });
  expect((await client()).spendMinor).toBe(0);
});

it('judges quiet by each client’s own rhythm', async () => {
  const brewery = await newBrewery(app);
  const variant = await brewery.sell({ stock: 50 });
  const daysAgo = { Weekly: [34, 27, 20], Monthly: [80, 50, 20], Daily: [12, 11, 10], Twice: [200, 199, 199] };
  await Promise.all(
    Object.entries(daysAgo).map(async ([businessName, days]) => {
      const buyer = await newUser(app);
      for (const ago of days) {
        const { orders } = await holdBasket(app, buyer, [[variant, 1]], { businessName });
        const noon = new Date().setUTCHours(12, 0, 0, 0);
        await db().order.update({ where: { id: orders[0].id }, data: { placedAt: new Date(noon - ago * DAY) } });
      }
    }),
  );
  const { api, teamId } = brewery;
  await db().$executeRaw(updateOrderFrequencySql(Prisma.sql`c."teamId" = ${teamId}::uuid`));
  expect((await api.listClients({ teamId, quiet: true })).results).toMatchObject([
    { name: 'Weekly', usualGapDays: 7, goneQuiet: true },
  ]);
  expect(await namesOf(brewery, { quiet: false })).toEqual(['Daily', 'Monthly', 'Twice']);
  expect((await api.getDashboard({ teamId })).dashboard.quietClients).toBe(1);
});

it('keeps a client and its notes to the brewery, and members to reading', async () => {
  const { brewery, buyer } = await paidOrder(app);
  const { api, teamId } = brewery;
  const [member, rival] = await Promise.all([newStaff(app, teamId, 'member'), newBrewery(app)]);
  await holdBasket(app, buyer, [[await rival.sell(), 1]]);
  const [{ id: clientId }] = (await api.listClients({ teamId })).results;
  await api.updateClient({ clientId, notes: 'Cellar hatch is round the back' });

  expect((await member.api.getClient({ clientId })).client).toMatchObject({
    notes: 'Cellar hatch is round the back',
    orderCount: 1,
  });
  expect((await rival.api.listOrders({ teamId: rival.teamId, clientId })).total).toBe(0);
  const refused = [
    member.api.updateClient({ clientId, notes: '' }),
    buyer.api.getClient({ clientId }),
    rival.api.getClient({ clientId }),
    rival.api.listClients({ teamId }),
  ];
  expect(await Promise.all(refused.map(outcomeOf))).toEqual([403, 403, 403, 403]);
});
