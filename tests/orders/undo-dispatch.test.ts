import { expect, it } from 'vitest';
import { MINUTE } from '#lib/core/clock.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { auditLedger, newAccount } from '#tests/support/on-account.ts';
import { newBrewery } from '#tests/support/people.ts';
import { paidOrder, stockOf, subjectsSentTo } from '#tests/support/trade.ts';
import { waitOutUndo } from '#tests/support/undo-window.ts';

const app = testApp();

async function scene() {
  const paid = await paidOrder(app);
  const { orderId, brewery, buyer } = paid;
  return {
    ...paid,
    mark: async (status = 'dispatched') => (await brewery.api.dispatchOrder({ orderId, status })).order,
    undo: async () => (await brewery.api.undoDispatch({ orderId })).order,
    news: async () => (await subjectsSentTo(buyer)).filter((subject) => /on its way|delivered/.test(subject)),
  };
}

const refused = (why) => ({ status: 409, message: expect.stringContaining(why) });

it('puts everything back once, however often it is asked, and the buyer never hears of it', async () => {
  const { mark, undo, news, variant, buyer, orderId, brewery } = await scene();
  const [first, second] = await Promise.all([mark(), mark()]);
  expect(second.undoDispatchUntil).toBe(first.undoDispatchUntil);
  expect(await stockOf(variant)).toEqual({ stock: 7, committed: 0 });

  for (const order of await Promise.all([undo(), undo()]))
    expect(order).toMatchObject({ dispatchStatus: 'waiting', dispatchedAt: null, undoDispatchUntil: null });
  expect(await stockOf(variant)).toEqual({ stock: 10, committed: 3 });
  const { summary } = await brewery.api.getOrderSummary({ teamId: brewery.teamId });
  expect(summary).toMatchObject({ toDispatch: 1, dispatched: 0 });
  await waitOutUndo(app);
  expect(await news()).toEqual([]);
  expect(JSON.stringify((await buyer.api.getOrder({ orderId })).order.timeline)).not.toMatch(/dispatch/i);

  await mark();
  expect(await stockOf(variant)).toEqual({ stock: 7, committed: 0 });
});

it('emails the buyer once, when the time is up, and then refuses', async () => {
  const { mark, undo, news, order, reload } = await scene();
  await mark();
  await enforceDeadlines.run({});
  expect(await news()).toEqual([]);
  app.advanceClock(2 * MINUTE);
  await expect(undo()).rejects.toMatchObject(refused('only 2 minutes'));
  await waitOutUndo(app);
  await enforceDeadlines.run({});
  expect(await news()).toEqual([`Order ${order.number} is on its way`]);
  await expect(undo()).rejects.toMatchObject(refused('the client has been told'));
  expect(await reload()).toMatchObject({ dispatchStatus: 'dispatched', undoDispatchUntil: null });
});

it('gives back no more than it took from a count that was too low, and keeps a count made since', async () => {
  const { mark, undo, variant, brewery } = await scene();
  const count = (stock) => brewery.api.updateVariant({ variantId: variant.id, stock });
  await count(1);
  await mark();
  await undo();
  expect(await stockOf(variant)).toEqual({ stock: 1, committed: 3 });
  await mark();
  await count(12);
  await undo();
  expect(await stockOf(variant)).toEqual({ stock: 12, committed: 3 });
});

it('is ended by delivery, of which alone the buyer is told', async () => {
  const { mark, undo, news, order } = await scene();
  await mark();
  await mark('delivered');
  await expect(undo()).rejects.toMatchObject(refused('it has been delivered'));
  await waitOutUndo(app);
  expect(await news()).toEqual([`Order ${order.number} has been delivered`]);
});

it('holds only what an earlier refund left, and is ended by a later one', async () => {
  const { mark, undo, news, variant, brewery, order, orderId } = await scene();
  const lines = [{ id: order.lines[0].id, quantity: 1 }];
  const refundOne = (idempotencyKey) => brewery.api.refundOrder({ orderId, lines, restock: true, idempotencyKey });
  await refundOne('before');
  await app.settle();
  await mark();
  await undo();
  expect(await stockOf(variant)).toEqual({ stock: 10, committed: 2 });
  await mark();
  await refundOne('after');
  await expect(undo()).rejects.toMatchObject(refused('a refund since'));
  expect(await stockOf(variant)).toEqual({ stock: 9, committed: 0 });
  expect(await news()).toHaveLength(1);
});

it('is ended by the hub’s receipt', async () => {
  const { a, c, buyer, orders, groupOrderId, claim, acceptBoth } = await heldGroupOrder(app);
  const orderId = orders[0].id;
  await acceptBoth();
  await claim(c);
  await a.api.dispatchOrder({ orderId, status: 'dispatched' });
  await c.api.receiveGroupOrderPart({ groupOrderId, orderId });
  await expect(a.api.undoDispatch({ orderId })).rejects.toMatchObject(refused('the hub has received it'));
  await waitOutUndo(app);
  expect((await subjectsSentTo(buyer)).filter((subject) => subject.includes('has left'))).toHaveLength(1);
});

it('keeps the invoice of an order on account, which a credit note can then call off', async () => {
  const brewery = await newBrewery(app);
  const pub = await newAccount(brewery);
  const sent = await pub.invoice(2);
  const { order } = await brewery.api.undoDispatch({ orderId: sent.id });
  expect(order).toMatchObject({ dispatchStatus: 'waiting', dueDate: sent.dueDate, outstandingMinor: 24_000 });
  expect(await stockOf(pub.variant)).toEqual({ stock: 50, committed: 2 });
  await waitOutUndo(app);
  expect((await subjectsSentTo(pub)).join()).not.toContain('on its way');

  await pub.credit(order, { whole: true });
  expect((await pub.reloadOrder(order)).dispatchStatus).toBe('cancelled');
  expect(await stockOf(pub.variant)).toEqual({ stock: 50, committed: 0 });
  expect(await auditLedger(pub.id)).toBe(0);
});
