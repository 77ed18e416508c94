import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { formatDay } from '#lib/core/format.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { pagesOf, textOf } from '#tests/support/pdf.ts';
import { heldOrder, holdBasket, stockOf } from '#tests/support/trade.ts';

const app = testApp();

describe('many orders at once', () => {
  it('reports each outcome, and a failure stops no other', async () => {
    const [{ brewery, buyer, variant, order: first }, rival] = [
      await heldOrder(app, { quantity: 1 }),
      await heldOrder(app),
    ];
    const { api, teamId } = brewery;
    const place = async (card?: string) => (await holdBasket(app, buyer, [[variant, 1]], { card })).orders[0];
    const [withdrawn, disputed, last] = [await place(), await place('pm_card_createDispute'), await place()];
    await buyer.api.withdrawOrder({ orderId: withdrawn.id });
    const orderIds = [first.id, withdrawn.id, rival.orderId, disputed.id, last.id];
    const act = async (action) =>
      (await api.actOnOrders({ teamId, action, orderIds: [...orderIds, first.id] })).outcomes.map(
        ({ order, error }) => error?.message ?? `${order.status} ${order.dispatchStatus}`,
      );
    const [cancelled, missing] = [expect.stringContaining('The client withdrew it'), 'That order does not exist.'];

    expect(await act('accept')).toEqual(['paid waiting', cancelled, missing, 'paid waiting', 'paid waiting']);
    expect((await rival.reload()).status).toBe('review');
    await app.settle();

    const pages = await pagesOf(api.getDeliveryNotes({ teamId, orders: orderIds.join() }));
    expect(pages.map((page) => /for order (\d+).* Page 1 of 1/.exec(page)?.[1])).toEqual([
      ...[first, disputed, last].map(({ number }) => String(number)),
      undefined,
    ]);
    expect(pages[3]).toContain(`Order ${withdrawn.number} has no delivery note`);
    await expect(api.getDeliveryNotes({ teamId, orders: rival.orderId })).rejects.toMatchObject({ status: 409 });

    const heldBack = expect.stringContaining('has disputed');
    expect(await act('dispatch')).toEqual(['paid dispatched', cancelled, missing, heldBack, 'paid dispatched']);
    expect(await stockOf(variant)).toEqual({ stock: 8, committed: 1 });
    await act('undo_dispatch');
    expect(await stockOf(variant)).toEqual({ stock: 10, committed: 3 });

    const tooMany = Array.from({ length: 101 }, () => randomUUID());
    await expect(api.actOnOrders({ teamId, action: 'accept', orderIds: tooMany })).rejects.toMatchObject({
      issues: [{ path: 'orderIds', message: 'Choose at most 100 orders at a time.' }],
    });
  });
});

it('filters and sorts by the day that an order goes out, and marks a first order', async () => {
  const { a, b, buyer, variants, orders, groupOrderId, claim } = await heldGroupOrder(app);
  const { api, teamId } = a;
  const part = orders[0].id;
  async function place(data) {
    const [{ id }] = (await holdBasket(app, buyer, [[variants[0], 1]])).orders;
    await db().order.update({ where: { id }, data });
    return id;
  }
  const undated = await place({ deliveryMethod: 'courier' });
  const saturday = await place({ deliveryDate: '2031-03-08', deliveryZoneName: 'Leeds' });
  // The part is for delivery on Monday, so it is due at the hub on Friday.
  await db().order.updateMany({ where: { groupOrderId }, data: { deliveryDate: '2031-03-10' } });
  await db().groupOrder.update({
    where: { id: groupOrderId },
    data: { deliveryDate: '2031-03-10', deliveryDayAt: new Date('2031-03-10') },
  });
  await buyer.api.sendOrderMessage({ orderId: undated, text: 'When?' });
  async function found(query) {
    const { results, total } = await api.listOrders({ teamId, ...query });
    expect(total).toBe(results.length);
    return results.map(({ id }) => id);
  }

  expect(await found({ sort: 'dueOutDate' })).toEqual([part, saturday, undated]);
  expect(await found({ sort: 'dueOutDate', search: 'pale' })).toEqual([part, saturday, undated]);
  expect(await found({ sort: 'deliveryDate' })).toEqual([saturday, part, undated]);
  const lastPage = await api.listOrders({ teamId, sort: 'dueOutDate', pageSize: 1, page: 3 });
  expect(lastPage.results).toMatchObject([{ id: undated }]);
  expect(await found({ dueOutFrom: '2031-03-07', dueOutTo: '2031-03-07' })).toEqual([part]);
  expect(await found({ deliveryDate: '2031-03-10' })).toEqual([part]);
  expect(await found({ zone: 'Leeds' })).toEqual([saturday]);
  expect(await found({ shared: true })).toEqual([part]);
  for (const query of [{ dated: false }, { deliveryMethod: 'courier' }, { unanswered: true }])
    expect(await found(query)).toEqual([undated]);

  await claim(a);
  expect(await found({ sort: 'dueOutDate' })).toEqual([saturday, part, undated]);
  const firsts = async (member) =>
    (await member.api.listOrders({ teamId: member.teamId })).results.flatMap((one) => (one.isFirstOrder ? one.id : []));
  expect([await firsts(a), await firsts(b)]).toEqual([[part], [orders[1].id]]);
  await api.rejectOrder({ orderId: part });
  expect(await firsts(a)).toEqual([undated]);
  expect((await buyer.api.getOrder({ orderId: undated })).order).not.toHaveProperty('isFirstOrder');
});

describe('a part of a shared delivery', () => {
  it('is addressed to the hub, unless there is none yet or its own brewery is the hub', async () => {
    const { a, b, buyer, orders, claim, acceptBoth } = await heldGroupOrder(app);
    await db().team.update({ where: { id: b.teamId }, data: { addressLine1: '9 Hub Lane', postcode: 'LS9 9ZZ' } });
    await acceptBoth();
    const [{ id: orderId, deliveryAddress, sharedDelivery }, hubsOwn] = orders;
    const dropOff = formatDay(sharedDelivery.dropOffDate);
    const noteFor = ({ api }, id = orderId) => textOf(api.getDeliveryNote({ orderId: id }));

    const unclaimed = await noteFor(a);
    expect(unclaimed).toContain(`This goes to the group’s hub by ${dropOff}`);
    expect(unclaimed).not.toContain(deliveryAddress.line1);

    await claim(b);
    const claimed = await noteFor(a);
    expect(claimed).toMatch(/Deliver to the hub Brewery B 9 Hub Lane.* LS9 9ZZ/);
    expect(claimed).toContain(`Drop off by ${dropOff}`);
    expect(claimed).not.toContain(deliveryAddress.line1);
    expect((await a.api.getOrder({ orderId })).order.sharedDelivery).toMatchObject({
      isHub: false,
      hubContact: { address: expect.arrayContaining(['9 Hub Lane']) },
    });
    expect((await b.api.getOrder({ orderId: hubsOwn.id })).order.sharedDelivery.isHub).toBe(true);
    for (const note of [await noteFor(b, hubsOwn.id), await noteFor(buyer)])
      expect(note).toContain(deliveryAddress.line1);
  });

  it.each([
    ['2026-12-24', '36 hours', '2026-12-23'],
    ['2026-12-21', '60 hours', '2026-12-18'],
    ['2026-12-21', '12 hours', '2026-12-20'],
    ['2026-12-20', '6 days', '2026-12-18'],
    ['2026-12-24', '-9 hours', '2026-12-24'],
  ])('for delivery on %s, with a cut-off %s before, is due at the hub on %s', async (delivery, notice, day) => {
    expect(await db().$queryRaw`SELECT drop_off_date(${delivery}, ${notice}::interval) AS day`).toEqual([{ day }]);
  });
});
