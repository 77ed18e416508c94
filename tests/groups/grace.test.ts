import { afterEach, expect, it } from 'vitest';
import { momentOf } from '#lib/core/calendar.ts';
import { DAY, HOUR, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { formatDay } from '#lib/core/format.ts';
import { enforceGroupDeadlines } from '#lib/groups/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { booksOf, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

async function paidDelivery() {
  const scene = await heldGroupOrder(app);
  const { buyer, orders, groupOrderId, reload } = scene;
  await scene.acceptBoth();
  const dayStarts = async () => momentOf((await reload()).deliveryDate, 'Europe/London').getTime();
  return {
    ...scene,
    dayStarts,
    /** Runs the deadlines at this distance from the start of the current delivery day. */
    async sweepAt(offset = 0) {
      setClockOffset((await dayStarts()) + offset - Date.now());
      await enforceGroupDeadlines.run({});
      await app.settle();
    },
    refunded: () =>
      Promise.all(
        orders.map(async ({ id }) => (await buyer.api.getOrder({ orderId: id })).order.payment.refundedMinor),
      ),
    alerts: () => db().operatorAlert.count({ where: { key: `stranded-delivery:${groupOrderId}` } }),
  };
}

it('gives an order released on its delivery day a new day, and refunds nothing', async () => {
  const { a, c, buyer, orders, groupOrderId, claim, reload, sweepAt, dayStarts, refunded } = await paidDelivery();
  await claim(c);
  await c.api.receiveGroupOrderPart({ groupOrderId, orderId: orders[0].id });
  await sweepAt(9 * HOUR);
  await c.api.releaseGroupOrder({ groupOrderId });
  await enforceGroupDeadlines.run({});
  await app.settle();

  expect(await refunded()).toEqual([0, 0]);
  const { groupClaimStatus, deliveryDate } = await reload();
  expect(groupClaimStatus).toBe('unclaimed');
  expect((await dayStarts()) - now().getTime()).toBeGreaterThan(DAY);
  expect((await subjectsSentTo(buyer)).filter((subject) => subject.includes('has moved'))).toEqual([
    `Your delivery from Test Co-op has moved to ${formatDay(deliveryDate)}`,
  ]);
  await claim(a);
  expect((await a.api.completeGroupOrder({ groupOrderId })).groupOrder).toMatchObject({ hubPayoutMinor: 3600 });
});

it('gives the same grace to one released the night before, but at most three times', async () => {
  const { c, groupOrderId, claim, reload, sweepAt, refunded } = await paidDelivery();
  const days = new Set();
  for (let releases = 0; releases < 4; releases++) {
    await claim(c);
    await sweepAt(-HOUR);
    await c.api.releaseGroupOrder({ groupOrderId });
    days.add((await reload()).deliveryDate);
    expect(await refunded()).toEqual([0, 0]);
    await sweepAt();
  }
  expect(days.size).toBe(4);
  expect(await refunded()).toEqual([26_400, 13_200]);
});

async function strandedDelivery() {
  const scene = await paidDelivery();
  await scene.a.api.dispatchOrder({ orderId: scene.orders[0].id, status: 'dispatched' });
  await scene.sweepAt();
  expect(await scene.refunded()).toEqual([0, 0]);
  await scene.sweepAt();
  await scene.sweepAt(30 * DAY);
  expect(await scene.refunded()).toEqual([0, 13_200]);
  expect(await scene.alerts()).toBe(1);
  return scene;
}

it('never refunds dispatched beer that no one claims, and pays a late hub only for that part', async () => {
  const { b, c, orders, groupOrderId, claim, dayStarts, alerts } = await strandedDelivery();
  expect((await subjectsSentTo(c)).filter((subject) => subject.endsWith('has no hub'))).toHaveLength(1);
  await claim(c);
  expect(await dayStarts()).toBeGreaterThan(now().getTime());
  await c.api.completeGroupOrder({ groupOrderId });
  await app.settle();
  expect([await app.balance(b.accountId), await app.balance(c.accountId), await alerts()]).toEqual([0, 2400, 0]);
  expect(await booksOf(orders[1].id)).toEqual({ brewery: 0, platform: 0 });
});

it('closes such an order once its brewery refunds the beer itself', async () => {
  const { a, orders, reload, sweepAt, alerts } = await strandedDelivery();
  await a.api.refundOrder({ orderId: orders[0].id, whole: true, idempotencyKey: 'k' });
  await sweepAt(31 * DAY);
  expect((await reload()).groupClaimStatus).toBe('cancelled');
  expect([await app.balance(a.accountId), await alerts()]).toEqual([0, 0]);
});
