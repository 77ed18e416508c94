import { afterEach, describe, expect, it } from 'vitest';
import { momentOf } from '#lib/core/calendar.ts';
import { DAY, fromNow, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { RATES } from '#lib/core/rates.ts';
import { evidenceFilesOf } from '#lib/disputes/evidence-files.ts';
import { pruneOldRecords } from '#lib/operating/prune.ts';
import { testApp } from '#tests/support/app.ts';
import { pagesOf } from '#tests/support/pdf.ts';
import { DELIVERY, newUser, PASSWORD } from '#tests/support/people.ts';
import { plainPhoto } from '#tests/support/photo.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { stockOf, subjectsSentTo } from '#tests/support/trade.ts';
import { driverOf, inDays, newRound } from './support.ts';

const app = testApp();
afterEach(() => {
  setClockOffset(0);
  app.configure();
});

/** Two of 100 kegs, on a van that has left. */
async function onTheRoad({ dispatch = true } = {}) {
  const round = await newRound(app);
  const order = await round.sell({ contactPhone: '01524 000111' });
  const run = await round.plan([order], { driverName: 'Sam' });
  if (dispatch) await round.api.dispatchRun({ runId: run.id });
  return { ...round, order, orderId: order.id, run, stop: run.stops[0], driver: await driverOf(app, round, run) };
}

describe("a driver's link", () => {
  it('shows its own run without prices, is stored as a hash, and reaches no other run', async () => {
    const { driver, run, sell, plan, teamId, api } = await onTheRoad();
    expect(driver.link.url).toMatch(/\/driver#run_[\w-]{43}$/);
    const seen = await driver.look();
    expect(seen.stops).toMatchObject([
      { name: 'The Packhorse', phone: '01524 000111', orders: [{ lines: [{ quantity: 2 }] }] },
    ]);
    expect(JSON.stringify(seen)).not.toMatch(/minor|price|total|£|@|orderId|clientId/i);
    expect(JSON.stringify(await db().run.findUnique({ where: { id: run.id } }))).not.toContain(driver.driverToken);
    expect(JSON.stringify(await api.exportTeam({ teamId }))).not.toMatch(/linkHash|run_/);

    const [other] = (await plan([await sell()])).stops;
    expect(await outcomeOf(driver.tap(other, 'done'))).toBe(404);
    expect(await outcomeOf(driver.upload(other, 'key', await plainPhoto()))).toBe(404);
  });

  it('stops working when it is replaced, turned off, or the day after its run is over', async () => {
    const round = await onTheRoad();
    const { driver, run, stop, api } = round;
    const second = await driverOf(app, round, run);
    expect([await outcomeOf(driver.look()), await outcomeOf(driver.tap(stop, 'done'))]).toEqual([403, 403]);
    await api.revokeDriverLink({ runId: run.id });
    expect(await outcomeOf(second.look())).toBe(403);

    const third = await driverOf(app, round, run);
    const end = momentOf(inDays(3), 'Europe/London');
    expect(third.link.expiresAt).toBe(end.toISOString());
    app.advanceClock(end.getTime() - now().getTime() - 60_000);
    expect(await outcomeOf(third.look())).toBe('ok');
    app.advanceClock(60_000);
    expect(await outcomeOf(third.look())).toBe(403);
  });

  it('is limited, and wrong links do not use up its share', async () => {
    const { driver } = await onTheRoad();
    app.configure({ RATE_LIMITS: 'on' });
    const guess = () => outcomeOf(app.client().getDriverRun({ driverToken: 'run_wrong' }));
    expect(await guess()).toBe(403);
    await db().rateCounter.updateMany({ data: { uses: RATES.wrongDriverLinks.max } });
    expect([await guess(), await outcomeOf(driver.look())]).toEqual([429, 'ok']);
    await db().rateCounter.updateMany({ data: { uses: RATES.driverRequests.max } });
    expect(await outcomeOf(driver.look())).toBe(429);
  });
});

describe('a delivery', () => {
  it('is applied once however often it is sent, with its empties waiting for a manager', async () => {
    const { driver, stop, order, orderOf, buyer, variant, run, reload, teamId } = await onTheRoad();
    const tap = { idempotencyKey: 'tap', receivedBy: 'Jo', kegs: 3, at: fromNow(9 * DAY).toISOString() };
    await Promise.all([1, 2, 3].map(() => driver.tap(stop, 'done', tap)));
    expect(await outcomeOf(driver.tap(stop, 'done', { kegs: 9 }))).toBe(409);
    expect(await outcomeOf(driver.tap(stop, 'failed'))).toBe(409);

    const { dispatchStatus, timeline } = await orderOf(order);
    expect(dispatchStatus).toBe('delivered');
    expect(timeline.filter(({ type }) => type === 'delivered')).toMatchObject([{ actorName: 'Sam' }]);
    expect((await subjectsSentTo(buyer)).filter((subject) => subject.endsWith('has been delivered'))).toHaveLength(1);
    expect(await stockOf(variant)).toEqual({ stock: 98, committed: 0 });
    expect(await db().emptiesCollection.findMany({ where: { teamId } })).toMatchObject([
      { clientId: order.clientId, kegs: 3, casks: 0, collectedBy: 'Sam', confirmedAt: null },
    ]);
    const { status, stops } = await reload(run);
    expect(status).toBe('finished');
    expect(Date.parse(stops[0].closedAt)).toBeLessThanOrEqual(now().getTime());
  });

  it('has a name and photo that only its brewery and buyer see, and that answer a dispute', async () => {
    const { driver, stop, order, orderId, api, buyer } = await onTheRoad();
    await driver.tap(stop, 'done', { idempotencyKey: 'tap', receivedBy: 'Jo' });
    await driver.upload(stop, 'another tap', await plainPhoto());
    expect((await buyer.api.getProofOfDelivery({ orderId })).proof).toMatchObject({
      receivedBy: 'Jo',
      hasPhoto: false,
    });
    expect(await outcomeOf(driver.upload(stop, 'tap', new File(['<svg/>'], 'a.jpg')))).toBe(415);
    for (const colour of ['red', 'blue']) await driver.upload(stop, 'tap', await plainPhoto(colour));

    const photo = await buyer.api.getDeliveryPhoto({ orderId });
    expect([photo.headers.get('content-type'), photo.headers.get('cache-control')]).toEqual([
      'image/jpeg',
      'private, no-store',
    ]);
    expect(await outcomeOf((await newUser(app)).api.getDeliveryPhoto({ orderId }))).toBe(403);

    await app.control(`payment_intents/${order.payment.paymentIntentId}/dispute`, {});
    await app.settle();
    const dispute = await db().dispute.findFirstOrThrow({ where: { paymentId: orderId } });
    expect(JSON.stringify(await api.getDispute({ disputeId: dispute.id }))).toContain('handed over to Jo');
    expect((await evidenceFilesOf(dispute)).at(-1)).toMatchObject({ field: 'uncategorized_file', type: 'image/jpeg' });
  });

  it('loses its name and photo when the buyer is erased, and its photo after two years', async () => {
    const scenes = [await onTheRoad(), await onTheRoad()];
    for (const { driver, stop } of scenes) {
      await driver.tap(stop, 'done', { idempotencyKey: 'tap', receivedBy: 'Jo' });
      await driver.upload(stop, 'tap', await plainPhoto());
    }
    const proofs = () =>
      Promise.all(scenes.map(async ({ api, orderId }) => (await api.getProofOfDelivery({ orderId })).proof));
    await scenes[0].buyer.api.eraseAccount({ password: PASSWORD });
    expect(await proofs()).toMatchObject([
      { receivedBy: null, hasPhoto: false },
      { receivedBy: 'Jo', hasPhoto: true },
    ]);
    await db().stopPhoto.update({ where: { stopId: scenes[1].stop.id }, data: { createdAt: fromNow(-740 * DAY) } });
    await pruneOldRecords.run({});
    expect((await proofs())[1]).toMatchObject({ receivedBy: 'Jo', hasPhoto: false });
  });

  it('that was made with no signal is kept, and reported, though its order has been refunded', async () => {
    const { driver, stop, order, orderId, orderOf, api, brewery } = await onTheRoad({ dispatch: false });
    await api.refundOrder({ orderId, amountMinor: order.totalMinor, idempotencyKey: 'all' });
    expect((await driver.look()).stops).toMatchObject([{ status: 'removed', address: null, phone: null }]);
    const { stops } = await driver.tap(stop, 'done', { receivedBy: 'Jo' });
    expect(stops).toMatchObject([
      { status: 'done', reason: `Order ${order.number} had been cancelled or refunded in full.` },
    ]);
    expect((await orderOf(order)).dispatchStatus).toBe('cancelled');
    expect(await subjectsSentTo(brewery)).toContain(`Check order ${order.number}, which the driver has delivered`);
  });
});

describe('a failed stop', () => {
  it('puts its beer back in stock and its order back to be planned, once, and both sides are told', async () => {
    const { driver, stop, order, orderId, orderOf, variant, unplanned, plan, api, brewery, buyer } = await onTheRoad();
    expect(await outcomeOf(driver.tap(stop, 'failed', { kegs: 1 }))).toBe(400);
    await Promise.all([1, 2].map(() => driver.tap(stop, 'failed', { reason: 'Rude landlord' })));
    expect(await stockOf(variant)).toEqual({ stock: 100, committed: 2 });
    expect(await orderOf(order)).toMatchObject({ dispatchStatus: 'waiting', dispatchedAt: null });
    expect(await unplanned()).toMatchObject([{ id: orderId, failure: 'Rude landlord' }]);
    expect(await api.getOrderRun({ orderId })).toEqual({ run: null, canBePlanned: true, failure: 'Rude landlord' });
    expect(await subjectsSentTo(brewery)).toContain(`Order ${order.number} was not delivered`);
    expect((await subjectsSentTo(buyer)).filter((subject) => subject.endsWith('could not be delivered'))).toHaveLength(
      1,
    );
    const told = [await buyer.api.getOrder({ orderId }), await db().mail.findMany({ where: { to: buyer.email } })];
    expect(JSON.stringify(told)).not.toContain('Rude');

    const again = await plan([order]);
    await api.dispatchRun({ runId: again.id });
    await api.recordRunStop({ runId: again.id, stopId: again.stops[0].id, status: 'done', idempotencyKey: 'by hand' });
    expect(await stockOf(variant)).toEqual({ stock: 98, committed: 0 });
    expect(await outcomeOf(driver.tap(stop, 'done'))).toBe(409);
  });

  it('leaves an order on account with one invoice, owed once', async () => {
    const round = await newRound(app);
    const { api, teamId, variant, plan, orderOf, unplanned } = round;
    const { client } = await api.createClient({
      teamId,
      name: 'The Bell',
      phone: '01524 000222',
      deliveryAddress: DELIVERY.deliveryAddress,
    });
    const lines = [{ variantId: variant.id, quantity: 2 }];
    const { order } = await api.createOrder({
      teamId,
      clientId: client.id,
      lines,
      overrideCredit: true,
      idempotencyKey: 'phoned',
    });
    for (const status of ['failed', 'done']) {
      expect(await unplanned()).toMatchObject([{ id: order.id }]);
      const run = await plan([order]);
      expect(run.stops).toMatchObject([{ name: 'The Bell', phone: '01524 000222' }]);
      expect(await pagesOf(api.getRunSheet({ runId: run.id }))).toHaveLength(3);
      await api.dispatchRun({ runId: run.id });
      await (await driverOf(app, round, run)).tap(run.stops[0], status);
      expect(await outcomeOf(api.amendOrder({ orderId: order.id, lines }))).toBe(409);
    }
    expect(await orderOf(order)).toMatchObject({
      status: 'accepted',
      dispatchStatus: 'delivered',
      outstandingMinor: 24_000,
    });
    expect(await db().document.count({ where: { orderId: order.id } })).toBe(1);
    expect((await api.getClient({ clientId: client.id })).client.balanceMinor).toBe(24_000);
    expect(await stockOf(variant)).toEqual({ stock: 98, committed: 0 });
  });

  it('can be delivered after all, which takes it off the run that it was moved to', async () => {
    const { driver, stop, order, orderId, variant, plan, reload, api } = await onTheRoad();
    await driver.tap(stop, 'failed', { idempotencyKey: 'shut' });
    await driver.upload(stop, 'shut', await plainPhoto());
    const next = await plan([order]);
    await driver.tap(stop, 'done', { receivedBy: 'Jo' });
    expect(await stockOf(variant)).toEqual({ stock: 98, committed: 0 });
    expect((await reload(next)).stops).toMatchObject([
      { status: 'removed', reason: 'It was delivered on an earlier try.' },
    ]);
    expect((await api.getProofOfDelivery({ orderId })).proof).toMatchObject({ receivedBy: 'Jo', hasPhoto: false });
  });
});
