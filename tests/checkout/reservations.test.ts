import { beforeEach, describe, expect, it } from 'vitest';
import { createClient } from '#lib/api/client.ts';
import { DAY, MINUTE, now } from '#lib/core/clock.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { checkOut, confirmCard, holdBasket, paidOrder, stockOf } from '#tests/support/trade.ts';

const app = testApp({ RATE_LIMITS: 'on', TRUST_PROXY: '1' });

async function pass(milliseconds: number) {
  app.advanceClock(milliseconds);
  await enforceDeadlines.run({});
}

// Earlier tests' checkouts would count against this address.
beforeEach(() => pass(30 * MINUTE));

/** A brewery with 999 kegs at £100, and a buyer who has never ordered. */
async function scene() {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  return { brewery, buyer, keg: await brewery.sell({ stock: 999 }) };
}

const committed = async (variant) => (await stockOf(variant)).committed;
const minutesLeft = ({ payBy }) => Math.round((Date.parse(payBy) - now().getTime()) / MINUTE);

describe('a buyer with no paid order', () => {
  it('cannot put the shop out of stock with one £298,176 checkout', async () => {
    const { brewery, buyer, keg } = await scene();
    const [stout, mild] = [
      await brewery.sell({ name: 'Stout', stock: 999 }),
      await brewery.sell({ name: 'Mild', priceMinor: 8000, stock: 999 }),
    ];
    for (const [variant, quantity] of [
      [keg, 999],
      [stout, 999],
      [mild, 608],
    ]) {
      await buyer.api.setCartItem({ variantId: variant.id, quantity });
    }
    await buyer.api.setCartItem({ variantId: (await brewery.sell({ name: 'Pin', priceMinor: 4000 })).id, quantity: 1 });
    expect((await buyer.api.getCart({})).cart.totalMinor).toBe(29_817_600);
    expect(await refusalOf(checkOut(buyer, []))).toMatchObject({
      status: 409,
      code: 'limit_reached',
      message: expect.stringContaining('£5,000'),
    });
    expect(await Promise.all([keg, stout, mild].map(committed))).toEqual([0, 0, 0]);
  });

  it('can set aside exactly £5,000, and keeps that checkout when a larger one is refused', async () => {
    const { buyer, keg } = await scene();
    const { id: checkoutId } = await checkOut(buyer, [[keg, 50]]);
    expect(await outcomeOf(checkOut(buyer, [[keg, 51]]))).toBe(409);
    expect((await buyer.api.getCheckout({ checkoutId })).checkout.orders[0].status).toBe('pending');
    expect(await committed(keg)).toBe(50);
  });

  it('has the limit that the operator sets', async () => {
    const [{ buyer, keg }, { api }] = await Promise.all([scene(), newOperator(app)]);
    await api.updatePlatformSettings({ newBuyerLimitMinor: 800_000 });
    const outcomes = [await outcomeOf(checkOut(buyer, [[keg, 81]])), await outcomeOf(checkOut(buyer, [[keg, 80]]))];
    await api.updatePlatformSettings({ newBuyerLimitMinor: 500_000 });
    expect(outcomes).toEqual([409, 'ok']);
  });

  it('is still new after an order that was withdrawn, or refunded before it left', async () => {
    const { brewery, buyer, orderId, order } = await paidOrder(app);
    const keg = await brewery.sell({ name: 'Plenty', stock: 999 });
    await brewery.api.refundOrder({ orderId, amountMinor: order.totalMinor, idempotencyKey: 'all' });
    await buyer.api.withdrawOrder({ orderId: (await holdBasket(app, buyer, [[keg, 1]])).orders[0].id });
    expect(await outcomeOf(checkOut(buyer, [[keg, 51]]))).toBe(409);
  });

  it('shares a limit with their address, of which checkouts at once cannot each use the last', async () => {
    const brewery = await newBrewery(app);
    // Each has their own beer, so that no stock lock puts them in a line.
    async function buyerAt(address: string, name: string) {
      const headers = { Authorization: `Bearer ${(await newUser(app)).token}`, 'X-Forwarded-For': address };
      const keg = await brewery.sell({ name, stock: 50 });
      const api = createClient({ baseUrl: `${app.url}/api`, headers });
      return () => outcomeOf(checkOut({ api }, [[keg, 50]]));
    }
    const crowd = await Promise.all(Array.from({ length: 14 }, (_, n) => buyerAt('203.0.113.1', `Pale ${n}`)));
    for (const buy of crowd.splice(0, 9)) expect(await buy()).toBe('ok');
    const outcomes = await Promise.all(crowd.map((buy) => buy()));
    expect(outcomes.toSorted()).toEqual([409, 409, 409, 409, 'ok']);
    expect(await (await buyerAt('203.0.113.2', 'Elsewhere'))()).toBe('ok');

    const refused = crowd[outcomes.indexOf(409)];
    app.configure({ RATE_LIMITS: 'off' });
    const withoutLimits = await refused();
    app.configure();
    expect(withoutLimits).toBe('ok');
  });
});

describe('an honest large order', () => {
  it('goes through whole for a buyer who has paid before', async () => {
    const { brewery, buyer } = await paidOrder(app);
    const { orders } = await holdBasket(app, buyer, [[await brewery.sell({ name: 'Festival', stock: 999 }), 900]]);
    const { order } = await brewery.api.acceptOrder({ orderId: orders[0].id });
    expect(order).toMatchObject({ status: 'paid', totalMinor: 10_800_000 });
  });

  it('goes through in parts for a new buyer, each with a full 30 minutes', async () => {
    const { buyer, keg } = await scene();
    await holdBasket(app, buyer, [[keg, 50]]);
    await pass(20 * MINUTE);
    const second = await holdBasket(app, buyer, [[keg, 50]]);
    expect([second.orders[0].status, minutesLeft(second), await committed(keg)]).toEqual(['review', 30, 100]);
  });
});

describe('the 30 minutes', () => {
  it('are not renewed by changing the checkout, or by withdrawing it first', async () => {
    const { buyer, keg } = await scene();
    const first = await checkOut(buyer, [[keg, 50]]);
    await pass(20 * MINUTE);
    const changed = await checkOut(buyer, [[keg, 49]], { notes: 'Side door' });
    await buyer.api.withdrawOrder({ orderId: changed.orders[0].id });
    const again = await checkOut(buyer, []);
    expect(new Set([first.id, changed.id, again.id]).size).toBe(3);
    expect([changed.payBy, again.payBy]).toEqual([first.payBy, first.payBy]);
    await pass(10 * MINUTE);
    expect(await committed(keg)).toBe(0);
    expect(await outcomeOf(buyer.api.createPaymentIntent({ cartId: again.cartId }))).toBe(409);
  });

  it('start afresh for other beer, and still run for the first', async () => {
    const { brewery, buyer, keg } = await scene();
    await checkOut(buyer, [[keg, 1]]);
    await pass(20 * MINUTE);
    await buyer.api.removeCartItem({ itemId: (await buyer.api.getCart({})).cart.items[0].id });
    expect(minutesLeft(await checkOut(buyer, [[await brewery.sell({ name: 'Stout' }), 1]]))).toBe(30);
    expect(minutesLeft(await checkOut(buyer, [[keg, 1]]))).toBe(10);
  });

  it('start again once they have run out, five times in a day for a new buyer', async () => {
    const { buyer, keg } = await scene();
    for (let turn = 0; turn < 5; turn++) {
      expect(minutesLeft(await checkOut(buyer, [[keg, 50]]))).toBe(30);
      await pass(30 * MINUTE);
    }
    expect((await refusalOf(checkOut(buyer, []))).message).toContain('5 times without paying');
    await pass(DAY);
    expect(minutesLeft(await checkOut(buyer, []))).toBe(30);
  });
});

describe('a brewery', () => {
  it('sees its own unpaid reservations, and releases one, which that buyer cannot take straight back', async () => {
    const [{ brewery, buyer, keg }, other] = await Promise.all([scene(), scene()]);
    const { api, teamId } = brewery;
    const checkout = await checkOut(buyer, [
      [keg, 20],
      [other.keg, 1],
    ]);
    const { results } = await api.listReservations({ teamId });
    expect(results).toMatchObject([
      { businessName: 'The Packhorse', subtotalMinor: 200_000, payBy: checkout.payBy, lines: [{ quantity: 20 }] },
    ]);
    const [{ orderId }] = results;
    const { paymentIntentId } = await buyer.api.createPaymentIntent({ cartId: checkout.cartId, orderId });

    await Promise.all([api.releaseReservation({ orderId }), api.releaseReservation({ orderId })]);
    await app.settle();
    expect([await committed(keg), await committed(other.keg)]).toEqual([0, 1]);
    expect((await api.listReservations({ teamId })).total).toBe(0);
    expect((await app.stripe.paymentIntents.retrieve(paymentIntentId)).status).toBe('canceled');

    expect((await refusalOf(checkOut(buyer, []))).message).toContain('took back');
    expect(await outcomeOf(checkOut(other.buyer, [[keg, 20]]))).toBe('ok');
    await pass(30 * MINUTE);
    expect(await outcomeOf(checkOut(buyer, []))).toBe('ok');
  });

  it('cannot release beer whose card was held a moment ago', async () => {
    const { brewery, buyer, keg } = await scene();
    await app.control('webhooks', { mode: 'drop' });
    const { orderId } = await confirmCard(app, buyer, await checkOut(buyer, [[keg, 2]]));
    expect(await outcomeOf(brewery.api.releaseReservation({ orderId }))).toBe(409);
    expect((await brewery.api.getOrder({ orderId })).order.status).toBe('review');
  });
});
