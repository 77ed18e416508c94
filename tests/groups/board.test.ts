import { describe, expect, it } from 'vitest';
import { enforceGroupDeadlines } from '#lib/groups/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder, newGroup } from '#tests/support/groups.ts';
import { newUser } from '#tests/support/people.ts';
import { booksOf, holdBasket } from '#tests/support/trade.ts';

const app = testApp();

describe('the board', () => {
  it('puts unclaimed orders first, and drops a completed one from the open list', async () => {
    const { a, variants, groupId, groupOrderId, claim, acceptBoth } = await heldGroupOrder(app);
    const lines = variants.map((variant) => [variant, 1]);
    const later = await holdBasket(app, await newUser(app), lines, { groupId });
    const board = async () =>
      (await a.api.listGroupOrders({ status: 'open', sort: 'urgency' })).results.map(({ id }) => id);
    await claim(a);
    expect(await board()).toEqual([later.groupOrderId, groupOrderId]);
    await acceptBoth();
    await a.api.completeGroupOrder({ groupOrderId });
    expect(await board()).toEqual([later.groupOrderId]);
  });

  it.each(['unclaimed', 'collating'])(
    'drops an order that was %s when all of it was refunded, and gives the breweries their shares back',
    async (status) => {
      const { a, b, c, buyer, groupId, groupOrderId, orders, claim, reload, acceptBoth } = await heldGroupOrder(app);
      const board = async () => (await c.api.listGroupOrders({ status: 'open' })).results.map(({ id }) => id);
      const sweep = () => enforceGroupDeadlines.run({}).then(app.settle);
      if (status === 'collating') await claim(c);
      await acceptBoth();
      await a.api.refundOrder({ orderId: orders[0].id, whole: true, idempotencyKey: 'a' });
      await sweep();
      expect(await board()).toEqual([groupOrderId]);
      expect((await a.api.getDebt({ teamId: a.teamId })).owedMinor).toBe(2400);

      // Only the beer, so the buyer has still paid £12 for a delivery that will not come.
      const lines = orders[1].lines.map(({ id, quantity }) => ({ id, quantity }));
      await b.api.refundOrder({ orderId: orders[1].id, lines, idempotencyKey: 'b' });
      expect(await board()).toEqual([]);
      expect((await c.api.getGroupNotifications({})).unclaimedOrders).toBe(0);
      expect((await reload()).groupClaimStatus).toBe('cancelled');
      await expect(claim(c)).rejects.toMatchObject({ status: 409 });
      await expect(c.api.completeGroupOrder({ groupOrderId })).rejects.toMatchObject({ status: 409 });
      await b.api.leaveGroup({ groupId, teamId: b.teamId });

      await sweep();
      for (const { id: orderId, totalMinor } of orders) {
        expect((await buyer.api.getOrder({ orderId })).order.payment.refundedMinor).toBe(totalMinor);
        expect(await booksOf(orderId)).toEqual({ brewery: 0, platform: 0 });
      }
      expect(await Promise.all([a, b, c].map(({ accountId }) => app.balance(accountId)))).toEqual([0, 0, 0]);
    },
  );

  it('lets a brewery send its part to the hub, but not call it delivered', async () => {
    const { b, orders, acceptBoth } = await heldGroupOrder(app);
    await acceptBoth();
    const mark = (status) => b.api.dispatchOrder({ orderId: orders[1].id, status });
    await expect(mark('delivered')).rejects.toMatchObject({ status: 409 });
    expect((await mark('dispatched')).order.dispatchStatus).toBe('dispatched');
  });
});

it('the shop names the groups that a brewery is in, and not those it is only invited to', async () => {
  const [own, other] = await Promise.all([newGroup(app), newGroup(app)]);
  const { api, teamId } = own.founder;
  await other.founder.api.inviteTeam({ groupId: other.groupId, teamId });
  expect((await api.listShopGroups({ teamId })).results.map(({ id }) => id)).toEqual([own.groupId]);
});
