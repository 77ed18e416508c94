import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { formatDay } from '#lib/core/format.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { pagesOf } from '#tests/support/pdf.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { stockOf, subjectsSentTo } from '#tests/support/trade.ts';
import { driverOf, inDays, namesOf, newRound } from './support.ts';

const app = testApp();

describe('a run', () => {
  it('sorts its stops by postcode until staff choose an order, and weighs them against the van', async () => {
    const { api, teamId, sell, plan } = await newRound(app);
    const { van } = await api.createVan({ teamId, name: 'Transit', maxLoadKg: 200 });
    const at = (postcode) => sell({ name: postcode, postcode });
    const run = await plan([await at('LA10 5AA'), await at('LA2 0AA')], { vanId: van.id });
    const runId = run.id;
    const add = async (postcode) => (await api.addRunStops({ runId, orderIds: [(await at(postcode)).id] })).run;
    expect(run).toMatchObject({ status: 'planned', weightKg: 160, van: { maxLoadKg: 200 }, toDispatch: 2 });

    const three = await add('LA9 4AA');
    expect(namesOf(three)).toEqual(['LA2 0AA', 'LA9 4AA', 'LA10 5AA']);
    expect(three.load).toMatchObject([{ beerName: 'Test Pale', quantity: 6, weightKg: 240, teamName: null }]);
    await api.orderRunStops({ runId, stopIds: [three.stops[2].id] });
    expect(namesOf(await add('BB1 1AA'))).toEqual(['LA10 5AA', 'LA2 0AA', 'LA9 4AA', 'BB1 1AA']);
    expect(namesOf((await api.orderRunStops({ runId })).run)).toEqual(['BB1 1AA', 'LA2 0AA', 'LA9 4AA', 'LA10 5AA']);
    expect(await outcomeOf(api.orderRunStops({ runId, stopIds: [randomUUID()] }))).toBe(409);
  });

  it('takes an order that is on no other, even when two people plan it at once', async () => {
    const { api, teamId, sell, plan, unplanned } = await newRound(app);
    const order = await sell();
    expect(await unplanned()).toMatchObject([{ id: order.id, place: 'Lancaster LA1 1HS', weightKg: 80 }]);
    const outcomes = await Promise.all([1, 2, 3].map(() => outcomeOf(plan([order]))));
    expect(outcomes.toSorted()).toEqual([409, 409, 'ok']);
    const { results } = await api.listRuns({ teamId });
    expect(results).toHaveLength(1);
    expect(await unplanned()).toEqual([]);

    const runId = results[0].id;
    const { run } = await api.addRunStops({ runId, orderIds: [order.id, order.id] });
    expect(run.stops).toHaveLength(1);
    await api.removeRunStop({ runId, stopId: run.stops[0].id });
    await api.deleteRun({ runId: (await plan([order])).id });
    expect(await unplanned()).toHaveLength(1);
  });

  it("refuses what cannot go or is another brewery's, and can add the rest", async () => {
    const [{ api, teamId, sell, hold, plan }, rival] = await Promise.all([newRound(app), newRound(app)]);
    const [good, collected, held, theirs] = [await sell(), await sell(), await hold(), await rival.sell()];
    await db().order.update({ where: { id: collected.id }, data: { deliveryMethod: 'collection' } });
    const { van } = await rival.api.createVan({ teamId: rival.teamId, name: 'Theirs', maxLoadKg: 900 });
    expect(await outcomeOf(plan([good, held]))).toBe(409);
    expect(await outcomeOf(plan([good, theirs]))).toBe(404);
    expect(await outcomeOf(plan([good], { vanId: van.id }))).toBe(400);
    expect(await outcomeOf(plan([], { emptiesCalls: [{ clientId: theirs.clientId }] }))).toBe(404);
    expect((await api.listRuns({ teamId })).total).toBe(0);

    const orderIds = [held, good, collected, theirs].map(({ id }) => id);
    const { run, refused } = await api.createRun({ teamId, date: inDays(1), orderIds, skipRefused: true });
    expect(run.stops).toMatchObject([{ orderId: good.id }]);
    expect(refused.map(({ message }) => message)).toEqual([
      `Order ${held.number} cannot be put on a run: it has not been accepted yet.`,
      `Order ${collected.number} cannot be put on a run: its buyer is collecting it.`,
      'That order does not exist.',
    ]);
  });

  it('loses an order that is moved or refunded, and closes one that is delivered by hand', async () => {
    const { api, sell, plan, reload, unplanned } = await newRound(app);
    const orders = [];
    for (const name of ['Moved', 'Dated', 'Refunded', 'Refunded on the van', 'By hand'])
      orders.push(await sell({ name }));
    const [moved, dated, refunded, onVan, byHand] = orders;
    const refund = ({ id, totalMinor }) =>
      api.refundOrder({ orderId: id, amountMinor: totalMinor, idempotencyKey: id });
    const run = await plan(orders);
    await api.moveDeliveryDay({ orderId: moved.id, deliveryDate: inDays(3) });
    await api.moveDeliveryDay({ orderId: dated.id, deliveryDate: run.date });
    await refund(refunded);
    await api.dispatchOrder({ orderId: byHand.id, status: 'delivered' });
    await api.dispatchRun({ runId: run.id });
    await refund(onVan);

    const { stops, weightKg } = await reload(run);
    expect(Object.fromEntries(stops.map(({ name, status, reason }) => [name, reason ?? status]))).toEqual({
      Moved: `It has moved to ${formatDay(inDays(3))}.`,
      Dated: 'pending',
      Refunded: 'Nothing is left to deliver.',
      'Refunded on the van': 'Nothing is left to deliver.',
      'By hand': 'done',
    });
    expect(weightKg).toBe(160);
    expect(await unplanned()).toMatchObject([{ id: moved.id, dueDate: inDays(3) }]);
  });

  it('moves orders to its day only when asked, and tells their buyers', async () => {
    const { api, buyer, sell, plan, orderOf } = await newRound(app);
    const order = await sell();
    await api.moveDeliveryDay({ orderId: order.id, deliveryDate: inDays(5) });
    const { id: runId, stops } = await plan([order]);
    expect(stops[0].dueDate).toBe(inDays(5));
    const before = (await subjectsSentTo(buyer)).length;
    const { run } = await api.updateRun({ runId, date: inDays(2), moveDays: true });
    expect(run.stops).toMatchObject([{ status: 'pending', dueDate: inDays(2) }]);
    expect((await orderOf(order)).deliveryDate).toBe(inDays(2));
    expect(await subjectsSentTo(buyer)).toHaveLength(before + 1);
  });

  it('dispatches its orders once, and is then the record of them', async () => {
    const { api, buyer, variant, sell, plan, orderOf } = await newRound(app);
    const orders = [await sell(), await sell()];
    const { id: runId, stops } = await plan(orders);
    const [{ run }] = await Promise.all([api.dispatchRun({ runId }), api.dispatchRun({ runId })]);
    expect(run).toMatchObject({ status: 'out', toDispatch: 0 });
    for (const order of orders) expect((await orderOf(order)).dispatchStatus).toBe('dispatched');
    expect(await stockOf(variant)).toEqual({ stock: 96, committed: 0 });
    expect((await subjectsSentTo(buyer)).filter((subject) => subject.endsWith('is on its way'))).toHaveLength(2);
    expect(await outcomeOf(api.deleteRun({ runId }))).toBe(409);
    expect(await outcomeOf(api.updateRun({ runId, date: inDays(4) }))).toBe(409);
    expect(await outcomeOf(api.removeRunStop({ runId, stopId: stops[0].id }))).toBe(409);
    expect((await refusalOf(api.dispatchRun({ runId: (await plan([])).id }))).message).toBe('This run has no stops.');
  });

  it('prints its load, its stops and each note with allergens, and no price', async () => {
    const { api, sell, plan } = await newRound(app);
    const earlier = await sell({ name: 'The Old Drop', postcode: 'LA5 9AA', quantity: 3 });
    await api.dispatchOrder({ orderId: earlier.id, status: 'delivered' });
    const orders = [
      await sell({ contactPhone: '01524 000111', notes: 'Cellar hatch on the left' }),
      await sell({ postcode: 'LA2 0AA' }),
    ];
    const emptiesCalls = [
      { clientId: earlier.clientId, address: earlier.deliveryAddress, instructions: 'By the bins' },
    ];
    const run = await plan(orders, { emptiesCalls });
    await api.dispatchRun({ runId: run.id });
    const [load, stops, ...notes] = await pagesOf(api.getRunSheet({ runId: run.id }));
    expect(load).toMatch(/Load sheet.*About 160 kg.* 4 Test Pale 30 L keg 160 kg/);
    expect(stops).toMatch(
      /01524 000111 Cellar hatch on the left.*2 × Test Pale.*Empties only.*LA5 9AA.*By the bins 3 kegs/,
    );
    expect(notes).toEqual(orders.map(({ number }) => expect.stringMatching(`Order ${number}.*Contains gluten, milk`)));
    expect([load, stops, ...notes].join()).not.toContain('£');
  });
});

describe('a group order', () => {
  const planFor = ({ api, teamId }, fields) => api.createRun({ teamId, date: inDays(1), ...fields });
  const toPlan = async ({ api, teamId }) => (await api.listUnplannedStops({ teamId })).stops;

  it('goes to its hub as drop-offs, and from there as one stop that pays the hub', async () => {
    const { a, b, groupOrderId, orders, claim, reload } = await heldGroupOrder(app);
    await b.api.acceptOrder({ orderId: orders[1].id });
    expect((await refusalOf(planFor(b, { orderIds: [orders[1].id] }))).message).toContain('no hub yet');
    await claim(a);
    await a.api.updateSettings({ teamId: a.teamId, addressLine1: '1 Mill Yard', city: 'Kendal', postcode: 'LA9 4AA' });
    expect(await toPlan(a)).toMatchObject([{ kind: 'group_order', id: groupOrderId, weightKg: 120 }]);
    expect(await toPlan(b)).toMatchObject([{ kind: 'hub_drop_off', name: 'Brewery A', place: 'Kendal LA9 4AA' }]);
    expect(await outcomeOf(planFor(b, { groupOrderIds: [groupOrderId] }))).toBe(404);

    const { run: drop } = await planFor(b, { orderIds: [orders[1].id] });
    await (await driverOf(app, b, drop)).tap(drop.stops[0], 'done');
    expect((await b.api.getOrder({ orderId: orders[1].id })).order.dispatchStatus).toBe('dispatched');

    const { run } = await planFor(a, { groupOrderIds: [groupOrderId] });
    expect(run.stops[0].waitingOn).toEqual(['Brewery A', 'Brewery B']);
    expect((await refusalOf(a.api.dispatchRun({ runId: run.id }))).message).toContain('waiting for Brewery A');
    await a.api.acceptOrder({ orderId: orders[0].id });
    expect((await a.api.addRunStops({ runId: run.id, orderIds: [orders[0].id] })).run.stops).toHaveLength(1);
    const pages = await pagesOf(a.api.getRunSheet({ runId: run.id }));
    expect(pages[0]).toContain('From Brewery B');
    expect(pages).toHaveLength(4);
    expect(pages.join()).not.toMatch(/£|Deliver to the hub/);
    expect(JSON.stringify(run)).not.toMatch(/minor|price/i);

    await a.api.dispatchRun({ runId: run.id });
    await (await driverOf(app, a, run)).tap(run.stops[0], 'done', { receivedBy: 'Mo' });
    await app.settle();
    expect(await reload()).toMatchObject({ groupClaimStatus: 'completed', hubPayoutStatus: 'paid' });
    expect((await b.api.getProofOfDelivery({ orderId: orders[1].id })).proof.receivedBy).toBe('Mo');
  });

  it('goes back to be planned when it fails, and leaves every run when its hub changes', async () => {
    const { a, b, c, buyer, variants, groupOrderId, orders, claim, acceptBoth, reload } = await heldGroupOrder(app);
    await acceptBoth();
    await claim(a);
    const { run: first } = await planFor(a, { groupOrderIds: [groupOrderId] });
    await a.api.dispatchRun({ runId: first.id });
    await (await driverOf(app, a, first)).tap(first.stops[0], 'failed', { reason: 'Shut' });
    expect(await stockOf(variants[0])).toEqual({ stock: 10, committed: 2 });
    expect(await toPlan(a)).toMatchObject([{ id: groupOrderId, failure: 'Shut' }]);
    expect((await subjectsSentTo(buyer)).filter((subject) => subject.endsWith('could not be delivered'))).toHaveLength(
      1,
    );

    const { run } = await planFor(a, { groupOrderIds: [groupOrderId] });
    const { run: drop } = await planFor(b, { orderIds: [orders[1].id] });
    await a.api.transferGroupOrder({ groupOrderId, teamId: c.teamId });
    const removed = [{ status: 'removed', reason: 'Its hub has changed.', address: null, orders: [] }];
    expect((await a.api.getRun({ runId: run.id })).run.stops).toMatchObject(removed);
    expect((await b.api.getRun({ runId: drop.id })).run.stops).toMatchObject(removed);
    expect(await toPlan(c)).toMatchObject([{ id: groupOrderId, failure: null }]);
    const late = await (await driverOf(app, a, run)).tap(run.stops[0], 'done');
    expect(late.stops[0].reason).toBe('You are no longer its hub.');
    expect((await reload()).groupClaimStatus).toBe('collating');
  });
});

it('keeps vans, whose runs outlast them', async () => {
  const { api, teamId, plan, reload } = await newRound(app);
  const { van } = await api.createVan({ teamId, name: 'Transit', maxLoadKg: 1000 });
  expect(await outcomeOf(api.createVan({ teamId, name: 'Transit', maxLoadKg: 500 }))).toBe(409);
  await api.updateVan({ vanId: van.id, maxLoadKg: 1200 });
  expect((await api.listVans({ teamId })).vans).toEqual([{ ...van, maxLoadKg: 1200 }]);
  const run = await plan([], { vanId: van.id });
  await api.deleteVan({ vanId: van.id });
  expect((await reload(run)).van).toBeNull();
});

it('tells the command bar what goes out on a day', async () => {
  const { api, teamId, sell, plan } = await newRound(app);
  const thursday = [0, 1, 2, 3, 4, 5, 6].map(inDays).find((day) => formatDay(day).startsWith('Thu'));
  await plan([await sell({ name: 'The *Star*' })], { date: thursday, driverName: 'Sam' });
  await api.moveDeliveryDay({ orderId: (await sell({ name: 'The Plough' })).id, deliveryDate: thursday });
  const sessionId = (await api.createAssistantSession({ teamId })).session.id;
  async function ask(text) {
    const frames = (await (await api.sendAssistantMessage({ sessionId, text })).text()).match(/^data:.*/gm);
    return JSON.parse(frames.at(-1).slice(5)).text;
  }
  const answer = await ask('What goes out on Thursday?');
  expect(answer).toContain(`On ${formatDay(thursday)}`);
  expect(answer).toMatch(/\[Sam\].*1 stop, about 80 kg.*The \\\*Star\\\*: 2 × Test Pale.*on no run yet.*The Plough/s);
  expect(await ask('any deliveries on 2999-01-01')).toBe('Nothing is due to go out on Tue 1 Jan 2999.');
});
