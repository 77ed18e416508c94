import { afterEach, expect, it } from 'vitest';
import { setClockOffset } from '#lib/core/clock.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newStaff, newUser } from '#tests/support/people.ts';
import { checkOut, heldOrder, holdBasket } from '#tests/support/trade.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

it('lists, counts, searches and pages a brewery’s orders, without unpaid checkouts', async () => {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const { api, teamId } = brewery;
  const variant = await brewery.sell();
  const place = async (businessName) => (await holdBasket(app, buyer, [[variant, 1]], { businessName })).orders[0];
  const [waiting, paid, rejected] = [await place('Café Bière'), await place('100% Pub'), await place('The Swan')];
  await api.acceptOrder({ orderId: paid.id });
  await api.rejectOrder({ orderId: rejected.id });
  const [unpaid] = (await checkOut(buyer, [[variant, 1]])).orders;
  const found = async (query) => (await api.listOrders({ teamId, ...query })).results.map((order) => order.id);

  expect(await found({})).toEqual([rejected.id, paid.id, waiting.id]);
  expect(await found({ status: 'review' })).toEqual([waiting.id]);
  expect(await found({ status: 'pending' })).toEqual([unpaid.id]);
  expect(await found({ search: 'cafe BIERE' })).toEqual([waiting.id]);
  expect(await found({ search: '%' })).toEqual([paid.id]);
  expect(await found({ search: `#${paid.number}` })).toEqual([paid.id]);
  expect(await api.listOrders({ teamId, page: 2, pageSize: 2 })).toMatchObject({
    total: 3,
    pages: 2,
    results: [{ id: waiting.id }],
  });
  const pagesOf = async (query) => Promise.all([1, 2, 3, 4].map((page) => found({ ...query, page, pageSize: 1 })));
  expect(await pagesOf({})).toEqual([[rejected.id], [paid.id], [waiting.id], []]);
  expect(await pagesOf({ sort: 'totalMinor', direction: 'asc' })).toEqual([[waiting.id], [paid.id], [rejected.id], []]);
  expect((await api.getOrderSummary({ teamId })).summary).toMatchObject({
    total: 3,
    review: 1,
    paid: 1,
    toDispatch: 1,
    cancelled: 1,
    firstAcceptBy: waiting.acceptBy,
  });
});

it('shows an order to its buyer without the fee, to the brewery’s members with it, and to no one else', async () => {
  const { brewery, buyer, orderId } = await heldOrder(app);
  const asBuyer = JSON.stringify([await buyer.api.getOrder({ orderId }), await buyer.api.listOrders({})]);
  expect(asBuyer).toContain(orderId);
  expect(asBuyer).not.toMatch(/fee|payout|acct_/i);
  const member = await newStaff(app, brewery.teamId, 'member');
  expect((await member.api.getOrder({ orderId })).order.feeMinor).toBe(1720);

  const stranger = await newBrewery(app);
  await expect(stranger.api.getOrder({ orderId })).rejects.toMatchObject({ status: 403 });
  await expect(stranger.api.listOrders({ teamId: brewery.teamId })).rejects.toMatchObject({ status: 403 });
  expect((await stranger.api.listOrders({})).total).toBe(0);
  await expect(app.client().getOrder({ orderId })).rejects.toMatchObject({ status: 401 });
});

it('applies a new platform fee to new orders only', async () => {
  const operator = await newOperator(app);
  const earlier = await heldOrder(app);
  await expect(earlier.brewery.api.updatePlatformFees({ percentBps: 0, fixedMinor: 0 })).rejects.toMatchObject({
    status: 403,
  });
  await operator.api.updatePlatformFees({ percentBps: 500, fixedMinor: 100 });
  const later = await heldOrder(app);
  await operator.api.updatePlatformFees({ percentBps: 200, fixedMinor: 1000 });

  const lines = (held) => [{ id: held.order.lines[0].id, quantity: 2 }];
  expect(
    (await earlier.brewery.api.acceptOrder({ orderId: earlier.orderId, lines: lines(earlier) })).order.feeMinor,
  ).toBe(1480);
  expect((await later.brewery.api.acceptOrder({ orderId: later.orderId, lines: lines(later) })).order.feeMinor).toBe(
    1300,
  );
});

it('takes and refunds an order on which the platform charges nothing', async () => {
  const operator = await newOperator(app);
  await operator.api.updatePlatformFees({ percentBps: 0, fixedMinor: 0 });
  const { brewery, orderId } = await heldOrder(app);
  await operator.api.updatePlatformFees({ percentBps: 200, fixedMinor: 1000 });
  await brewery.api.acceptOrder({ orderId });
  await brewery.api.refundOrder({ orderId, amountMinor: 6000, idempotencyKey: 'k' });
  expect(await app.balance(brewery.accountId)).toBe(30_000);
});

it('gives a statement by days in the team’s time zone', async () => {
  const moveTo = (time) => setClockOffset(Date.parse(time) - Date.now());
  moveTo('2025-06-30T22:30:00Z');
  const { brewery, orderId } = await heldOrder(app);
  const { api, teamId } = brewery;
  await api.acceptOrder({ orderId });
  // Half past midnight on 1 July in London.
  moveTo('2025-06-30T23:30:00Z');
  await api.refundOrder({ orderId, amountMinor: 9000, idempotencyKey: 'k' });

  const june = await api.getStatement({ teamId, from: '2025-06-01', to: '2025-06-30', direction: 'asc' });
  expect(june.results).toMatchObject([
    { description: 'Sale', breweryMinor: 36_000 },
    { description: 'Platform fee', breweryMinor: -1720 },
  ]);
  expect((await api.getStatement({ teamId, from: '2025-07-01' })).totals).toEqual({
    broughtForwardMinor: 34_280,
    salesMinor: 0,
    feesMinor: 430,
    refundsMinor: -9000,
    sharedDeliveryMinor: 0,
    netMinor: -8570,
  });
  await expect(api.getStatement({ teamId, from: '2025-07-02', to: '2025-07-01' })).rejects.toMatchObject({
    status: 400,
  });
});
