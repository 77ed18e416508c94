import { randomUUID } from 'node:crypto';
import { afterEach, describe, expect, it } from 'vitest';
import { emptiesToCollect } from '#lib/clients/empties/empties-to-collect.ts';
import { recordCollection } from '#lib/clients/empties/record-collection.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import { now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { driverOf, newRound } from '#tests/runs/support.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { auditLedger, newAccount } from '#tests/support/on-account.ts';
import { newBrewery, newStaff, newUser } from '#tests/support/people.ts';
import { heldOrder, holdBasket, paidOrder } from '#tests/support/trade.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

function atClient({ api, teamId }, clientId: string) {
  const history = () => api.getClientEmpties({ clientId });
  return {
    api,
    teamId,
    clientId,
    history,
    kegs: async () => (await history()).holding.kegs,
    takeBack: (kegs, more = {}) =>
      api.returnEmpties({ clientId, kegs, beyondDeposits: true, idempotencyKey: randomUUID(), ...more }),
    count: (kegs, more = {}) => api.countEmpties({ clientId, kegs, casks: 0, reason: 'Opening count', ...more }),
    async collect(kegs, more = {}) {
      await recordCollection(db(), { teamId, clientId, visitKey: 'stop', kegs, casks: 0, collectedBy: 'Sam', ...more });
      return (await api.listEmptiesCollections({ teamId })).results.at(-1);
    },
  };
}

/** Three kegs are at a client, or on their way. */
async function sent({ status = 'delivered', ...options } = {}) {
  const paid = await paidOrder(app, options);
  await paid.brewery.api.dispatchOrder({ orderId: paid.orderId, status });
  return { ...paid, ...atClient(paid.brewery, paid.order.clientId) };
}

async function send({ brewery, buyer }, lines) {
  const [{ id: orderId, clientId }] = (await holdBasket(app, buyer, lines)).orders;
  await brewery.api.acceptOrder({ orderId });
  await brewery.api.dispatchOrder({ orderId, status: 'dispatched' });
  return { orderId, clientId };
}

describe('the count', () => {
  it('has returnable kegs and casks with no deposit, as they were when ordered, and nothing one-way', async () => {
    const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
    const { api, teamId } = brewery;
    const [keg, cask, can] = await Promise.all(
      ['keg', 'cask', 'can'].map((containerType) => brewery.sell({ containerType })),
    );
    const oneWay = { teamId, name: 'KeyKeg', containerType: 'keg', volumeMl: 20_000, isReturnable: false };
    const { container } = await api.createContainer(oneWay);
    const format = (fields) => api.createVariant({ beerId: keg.beerId, priceMinor: 9000, stock: 9, ...fields });
    const { variant: keyKeg } = await format({ containerId: container.id });
    const { variant: twoCasks } = await format({ containerId: cask.containerId, packSize: 2 });
    const lines = [keg, cask, can, keyKeg, twoCasks].map((variant) => [variant, 2]);
    const [{ id: orderId }] = (await holdBasket(app, buyer, lines)).orders;
    await api.acceptOrder({ orderId });
    expect(await api.listEmpties({ teamId })).toMatchObject({ total: 0, kegs: 0, casks: 0 });

    await api.updateContainer({ containerId: container.id, isReturnable: true });
    await api.dispatchOrder({ orderId, status: 'dispatched' });
    await api.updateContainer({ containerId: cask.containerId, isReturnable: false, containerType: 'keg' });
    await api.dispatchOrder({ orderId, status: 'delivered' });
    expect((await api.listEmpties({ teamId })).results).toMatchObject([{ kegs: 2, casks: 6, daysOut: 0 }]);
  });

  it('follows what was accepted, what left, and what came back full', async () => {
    const { brewery, order, orderId } = await heldOrder(app, { quantity: 8 });
    const { api, kegs } = atClient(brewery, order.clientId);
    const one = (quantity) => [{ id: order.lines[0].id, quantity }];
    const refund = (restock) => api.refundOrder({ orderId, lines: one(1), restock, idempotencyKey: randomUUID() });
    await api.acceptOrder({ orderId, lines: one(6) });
    await refund(false);
    await api.dispatchOrder({ orderId, status: 'delivered' });
    expect(await kegs()).toBe(5);
    await refund(false);
    expect(await kegs()).toBe(5);
    await refund(true);
    await app.settle();
    expect(await kegs()).toBe(4);
  });

  it('loses an order whose dispatch is undone, never goes below zero, and has it again once it leaves', async () => {
    const { api, orderId, kegs, takeBack, history } = await sent({ status: 'dispatched' });
    await api.undoDispatch({ orderId });
    expect(await history()).toMatchObject({ total: 0, holding: { kegs: 0, outSince: null } });
    await api.dispatchOrder({ orderId, status: 'dispatched' });
    await takeBack(2);
    await api.undoDispatch({ orderId });
    expect(await kegs()).toBe(0);
    await api.dispatchOrder({ orderId, status: 'delivered' });
    expect(await kegs()).toBe(3);
  });

  it('gives each brewery of a group its own kegs, once the hub has delivered them', async () => {
    const { a, b, c, orders, groupOrderId, claim, acceptBoth } = await heldGroupOrder(app);
    const counts = () =>
      Promise.all([a, b, c].map(async ({ api, teamId }) => (await api.listEmpties({ teamId })).kegs));
    await acceptBoth();
    await claim(c);
    await a.api.dispatchOrder({ orderId: orders[0].id, status: 'dispatched' });
    expect(await counts()).toEqual([0, 0, 0]);
    await c.api.completeGroupOrder({ groupOrderId });
    expect(await counts()).toEqual([2, 1, 0]);
  });

  it('is added together when clients are merged, with any collection that is waiting', async () => {
    const { api, teamId, brewery, collect, clientId: duplicateId } = await sent({ kegDepositMinor: 3000 });
    const kept = atClient(brewery, (await api.createClient({ teamId, name: 'The Anchor' })).client.id);
    await kept.count(2);
    const { id: collectionId } = await collect(1);
    await api.mergeClients({ clientId: kept.clientId, duplicateId });
    expect((await api.listEmpties({ teamId })).results).toMatchObject([
      { clientId: kept.clientId, kegs: 5, toConfirm: { kegs: 1 } },
    ]);
    expect(await api.confirmEmptiesCollection({ collectionId, kegs: 1, casks: 0 })).toMatchObject({
      refunds: [{ amountMinor: 3000 }],
      held: { kegs: 4 },
    });
  });

  it('can be set, with who and why, and moves no money', async () => {
    const { api, teamId, brewery, count, history, reload } = await sent({ kegDepositMinor: 3000 });
    await count(2, { casks: 1, reason: 'One keg lost' });
    expect((await history()).results).toMatchObject([
      {
        kind: 'counted',
        kegs: -1,
        casks: 1,
        stated: { kegs: 2, casks: 1 },
        note: 'One keg lost',
        actorName: brewery.name,
      },
      { kind: 'sent', kegs: 3, orderNumber: expect.any(Number) },
    ]);
    expect(await history()).toMatchObject({ holding: { depositBalanceMinor: 9000 }, depositsOwed: { kegs: 0 } });
    expect((await reload()).refunds).toEqual([]);
    const { results } = await api.listAuditLog({ teamId, search: 'lost' });
    expect(results[0].summary).toMatch(/from 3 kegs to 2 kegs and 1 cask: One keg lost/);
    await expect(count(1, { reason: ' ' })).rejects.toMatchObject({ status: 400 });
    await expect(count(9, { outSince: '2999-01-01' })).rejects.toMatchObject({ issues: [{ path: 'outSince' }] });
  });
});

it('lists who has held what for longest, taking the oldest to come back first', async () => {
  setClockOffset(Date.parse('2026-01-10T12:00Z') - Date.now());
  const { api, teamId, takeBack, count } = await sent();
  const ago = (days) => addDays(dayOf(now(), 'Europe/London'), -days);
  const add = async (name) => atClient({ api, teamId }, (await api.createClient({ teamId, name })).client.id);
  const [anchor] = [await add('The Anchor'), await add('The Bell')];
  await count(5, { outSince: ago(40) });
  await anchor.count(0, { casks: 9, outSince: ago(20) });
  const list = async (query = {}) =>
    (await api.listEmpties({ teamId, ...query })).results.map(({ kegs, casks, daysOut }) =>
      [kegs, casks, daysOut].join(),
    );

  expect(await list()).toEqual(['5,0,40', '0,9,20']);
  expect(await list({ sort: 'held' })).toEqual(['0,9,20', '5,0,40']);
  await takeBack(1);
  expect(await list({ direction: 'asc', all: true })).toEqual(['0,9,20', '4,0,40', '0,0,']);
  await takeBack(1);
  expect(await list()).toEqual(['0,9,20', '3,0,0']);
  expect(await list({ sort: 'name', all: true, page: 2, pageSize: 1 })).toEqual(['0,0,']);
  expect(await list({ search: 'anchor' })).toEqual(['0,9,20']);
  expect(await api.listEmpties({ teamId, page: 9 })).toMatchObject({ total: 2, kegs: 3, casks: 9, results: [] });
});

describe('a return', () => {
  it('is recorded once, with no deposit to refund', async () => {
    const { takeBack, kegs } = await sent();
    const replies = await Promise.all([1, 2].map(() => takeBack(1, { idempotencyKey: 'van' })));
    expect(replies).toMatchObject([{ refunds: [] }, { refunds: [] }]);
    await expect(takeBack(2, { idempotencyKey: 'van' })).rejects.toMatchObject({ status: 409 });
    expect(await kegs()).toBe(2);
  });

  it('of more than was held refunds what was paid, and takes nothing from the next delivery', async () => {
    const scene = await sent({ kegDepositMinor: 3000 });
    const { api, clientId, takeBack, history, kegs } = scene;
    expect(await api.previewEmpties({ clientId, kegs: 5, beyondDeposits: true })).toMatchObject({
      amountMinor: 9000,
      uncounted: { kegs: 2, casks: 0 },
    });
    expect(await takeBack(5)).toMatchObject({ refunds: [{ amountMinor: 9000 }], held: { kegs: 0 } });
    expect((await history()).results[0]).toMatchObject({
      kegs: -3,
      stated: { kegs: 5 },
      note: expect.stringMatching(/2 kegs more/),
    });
    await send(scene, [[scene.variant, 2]]);
    expect(await kegs()).toBe(2);
  });

  it('refunds a pack’s deposit once for its two kegs', async () => {
    const [brewery, buyer] = await Promise.all([newBrewery(app, { kegDepositMinor: 3000 }), newUser(app)]);
    const { beerId, containerId } = await brewery.sell();
    const { variant } = await brewery.api.createVariant({
      beerId,
      containerId,
      packSize: 2,
      priceMinor: 9000,
      stock: 5,
    });
    const { clientId } = await send({ brewery, buyer }, [[variant, 2]]);
    expect(await atClient(brewery, clientId).takeBack(2)).toMatchObject({
      refunds: [{ amountMinor: 6000 }],
      held: { kegs: 2 },
    });
  });

  it.each([
    [
      'the owed deposits are refunded',
      ({ api, clientId }) => api.refundOwedDeposits({ clientId, idempotencyKey: 'k' }),
    ],
    ['a program asks for them again', ({ takeBack }) => takeBack(2, { beyondDeposits: false })],
  ])('whose refund fails leaves the count once, when %s', async (_how, retry) => {
    const scene = await sent({ kegDepositMinor: 3000, card: 'pm_card_pendingRefund' });
    await scene.takeBack(2, { beyondDeposits: false });
    const [refund] = (await app.stripe.refunds.list({ payment_intent: scene.intentId })).data;
    await app.control(`refunds/${refund.id}/settle`, { status: 'failed' });
    await app.settle();
    expect(await scene.history()).toMatchObject({ holding: { kegs: 1 }, depositsOwed: { kegs: 2, amountMinor: 6000 } });
    expect(await retry(scene)).toMatchObject({ refunds: [{ amountMinor: 6000 }], held: { kegs: 1 } });
    const again = scene.api.refundOwedDeposits({ clientId: scene.clientId, idempotencyKey: 'other' });
    await expect(again).rejects.toMatchObject({ status: 409 });
  });

  it('is taken during a dispute, with its deposits still held', async () => {
    const { api, clientId, intentId, takeBack } = await sent({ kegDepositMinor: 3000 });
    await app.control(`payment_intents/${intentId}/dispute`, {});
    await app.settle();
    expect(await api.previewEmpties({ clientId, kegs: 1, beyondDeposits: true })).toMatchObject({
      amountMinor: 0,
      isDisputed: true,
    });
    expect(await takeBack(1)).toEqual({ refunds: [], held: { kegs: 2, casks: 0 } });
  });
});

describe("a driver's collection", () => {
  it('waits on the dashboard, and refunds once when two managers confirm other numbers', async () => {
    const { api, teamId, collect, kegs, history, reload } = await sent({ kegDepositMinor: 3000 });
    await collect(1);
    const { id: collectionId, ...waiting } = await collect(3);
    expect(waiting).toMatchObject({ kegs: 3, collectedBy: 'Sam', amountMinor: 9000 });
    expect((await api.getDashboard({ teamId })).dashboard.emptiesToConfirm).toMatchObject({
      total: 1,
      first: [{ kegs: 3 }],
    });
    expect(await kegs()).toBe(3);

    const confirm = (by, more) => by.confirmEmptiesCollection({ collectionId, kegs: 2, casks: 0, ...more });
    await expect(confirm(api, { expectedMinor: 9000 })).rejects.toMatchObject({ code: 'total_changed' });
    const admin = await newStaff(app, teamId, 'admin');
    const replies = await Promise.all([api, admin.api, api].map((by) => confirm(by, { expectedMinor: 6000 })));
    expect(new Set(replies.map(({ refunds }) => refunds[0].id)).size).toBe(1);
    await expect(confirm(api, { kegs: 3 })).rejects.toMatchObject({
      status: 409,
      message: expect.stringContaining('as 2 kegs'),
    });
    expect(await collect(3)).toBeUndefined();
    expect((await reload()).payment.refundedMinor).toBe(6000);
    expect(await history()).toMatchObject({
      holding: { kegs: 1 },
      results: [{ kegs: -2, note: expect.stringContaining('reported 3 kegs') }, { kind: 'sent' }],
    });
  });

  it('is a credit note for an order on account', async () => {
    const brewery = await newBrewery(app, { kegDepositMinor: 3000 });
    const { clientId, invoice } = await newAccount(brewery);
    const { id: orderId, totalMinor } = await invoice(3);
    const { api, collect } = atClient(brewery, clientId);
    const { id: collectionId, ...waiting } = await collect(2);
    expect(waiting).toMatchObject({ amountMinor: 6000, creditMinor: 6000 });
    await Promise.all([1, 2].map(() => api.confirmEmptiesCollection({ collectionId, kegs: 2, casks: 0 })));
    expect(await auditLedger(clientId)).toBe(totalMinor - 6000);
    expect(await db().document.findMany({ where: { orderId, kind: 'credit_note' } })).toMatchObject([
      { totalMinor: 6000 },
    ]);
    expect((await api.getClientEmpties({ clientId })).holding).toMatchObject({ kegs: 1, depositBalanceMinor: 3000 });
  });

  it('leaves in the count every full keg that its run delivered, and none from a stop that failed', async () => {
    const round = await newRound(app);
    const orders = [await round.sell(), await round.sell(), await round.sell()];
    const { api, teamId, kegs } = atClient(round.brewery, orders[0].clientId);
    const run = await round.plan(orders);
    await api.dispatchRun({ runId: run.id });
    const driver = await driverOf(app, round, run);
    await driver.tap(run.stops[0], 'done', { kegs: 5 });
    await driver.tap(run.stops[1], 'done');
    await driver.tap(run.stops[2], 'failed', { reason: 'Wrong beer' });
    const [{ id: collectionId }] = (await api.listEmptiesCollections({ teamId })).results;
    await api.confirmEmptiesCollection({ collectionId, kegs: 5, casks: 0 });
    expect(await kegs()).toBe(4);
  });

  it('can be discarded, or withdrawn by its driver', async () => {
    const { api, teamId, collect, kegs } = await sent();
    await collect(2);
    expect(await collect(0)).toBeUndefined();
    await api.confirmEmptiesCollection({ collectionId: (await collect(2)).id, kegs: 0, casks: 0 });
    expect([(await api.listEmptiesCollections({ teamId })).total, await kegs()]).toEqual([0, 3]);
  });

  it('is never set against full kegs that came on the same van, or later', async () => {
    const scene = await sent({ kegDepositMinor: 3000 });
    const { api, clientId, collect, variant } = scene;
    const { orderId } = await send(scene, [[variant, 2]]);
    expect(await emptiesToCollect(db(), [clientId], [orderId])).toEqual(new Map([[clientId, { kegs: 3, casks: 0 }]]));
    const { id: collectionId } = await collect(4, { orderIds: [orderId] });
    expect((await emptiesToCollect(db(), [clientId], [orderId])).size).toBe(0);
    await send(scene, [[variant, 1]]);
    expect(await api.previewEmpties({ clientId, collectionId, kegs: 4 })).toMatchObject({
      amountMinor: 9000,
      uncounted: { kegs: 1 },
    });
    expect(await api.confirmEmptiesCollection({ collectionId, kegs: 4, casks: 0 })).toMatchObject({
      refunds: [{ amountMinor: 9000 }],
      held: { kegs: 3 },
    });
  });

  it('refunds, but does not lower a count that was taken after it', async () => {
    const { api, collect, count } = await sent({ kegDepositMinor: 3000 });
    const { id: collectionId } = await collect(2);
    await count(1);
    expect(await api.confirmEmptiesCollection({ collectionId, kegs: 2, casks: 0 })).toMatchObject({
      refunds: [{ amountMinor: 6000 }],
      held: { kegs: 1 },
    });
  });
});
