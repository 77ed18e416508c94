import { afterEach, describe, expect, it } from 'vitest';
import { MINUTE, setClockOffset } from '#lib/core/clock.ts';
import { readMigrations } from '#lib/core/database/migrate.ts';
import { db } from '#lib/core/db.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder, newGroup } from '#tests/support/groups.ts';
import { newUser } from '#tests/support/people.ts';
import { checkOut, confirmCard, stockOf, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

const basketOf = async (buyer) =>
  Object.fromEntries((await buyer.api.getCart({})).cart.items.map((item) => [item.variantId, item.quantity]));
const seenBy = (buyer, orders) =>
  Promise.all(orders.map(async ({ id }) => (await buyer.api.getOrder({ orderId: id })).order));

/** A £20 keg beside £4,000 of another member's beer, which brings its share of the £30 delivery down to 15p. */
async function paddedBasket() {
  const own = { minimumOrderMinor: 5000 };
  const [scene, buyer] = await Promise.all([
    newGroup(app, { breweries: [own, own], minimumOrderMinor: 15_000 }),
    newUser(app),
  ]);
  const [a, b] = scene.members;
  const [keg, padding] = [await a.sell({ priceMinor: 2000 }), await b.sell({ priceMinor: 40_000 })];
  const checkout = await checkOut(
    buyer,
    [
      [keg, 1],
      [padding, 10],
    ],
    { groupId: scene.groupId },
  );
  const [small, large] = checkout.orders;
  expect(small.deliveryMinor).toBe(15);
  const holdNext = async () => {
    await confirmCard(app, buyer, checkout);
    await buyer.api.syncCheckout({ checkoutId: checkout.id });
  };
  await holdNext();
  const acceptKeg = () => a.api.acceptOrder({ orderId: small.id });

  async function expectNothingSold() {
    await expect(acceptKeg()).rejects.toMatchObject({ status: 409 });
    await app.settle();
    expect(await seenBy(buyer, checkout.orders)).toMatchObject([
      { status: 'cancelled', payment: { state: 'released', capturedMinor: 0 } },
      { status: 'cancelled', payment: { capturedMinor: 0 } },
    ]);
    expect(await stockOf(keg)).toEqual({ stock: 10, committed: 0 });
    expect(await basketOf(buyer)).toMatchObject({ [keg.id]: 1 });
  }
  return { ...scene, a, b, buyer, keg, padding, checkout, small, large, holdNext, acceptKeg, expectNothingSold };
}

describe('a padded basket', () => {
  it('cannot be accepted until every part is held, and an honest one then goes through', async () => {
    const { a, b, small, large, holdNext, acceptKeg } = await paddedBasket();
    await expect(acceptKeg()).rejects.toMatchObject({ status: 409, message: expect.stringContaining('still paying') });
    expect((await a.api.getOrder({ orderId: small.id })).order.sharedDelivery.awaitingPayment).toBe(true);
    await holdNext();
    expect((await acceptKeg()).order.status).toBe('paid');
    expect((await b.api.acceptOrder({ orderId: large.id })).order.status).toBe('paid');
  });

  it.each(['dropped unpaid', 'withdrawn once held'])('is cancelled whole when the padding is %s', async (how) => {
    const { a, buyer, keg, padding, small, large, holdNext, expectNothingSold } = await paddedBasket();
    if (how === 'withdrawn once held') await holdNext();
    await Promise.all([1, 2].map(() => buyer.api.withdrawOrder({ orderId: large.id })));
    expect(await seenBy(buyer, [small])).toMatchObject([{ status: 'cancelled', cancelReason: 'withdrawn' }]);
    await expectNothingSold();
    expect(await basketOf(buyer)).toEqual({ [keg.id]: 1, [padding.id]: 10 });
    expect(await subjectsSentTo(a)).toContain(`Order ${small.number} from The Packhorse is cancelled`);
  });

  it('is cancelled whole when the padding is never paid for', async () => {
    const { buyer, small, expectNothingSold } = await paddedBasket();
    setClockOffset(31 * MINUTE);
    await enforceDeadlines.run({});
    await expectNothingSold();
    const [{ timeline }] = await seenBy(buyer, [small]);
    expect(timeline.map(({ message }) => message)).toContain(
      'Cancelled. Another part of its shared delivery was not paid for.',
    );
  });

  it('is cancelled whole when a new checkout replaces the padding', async () => {
    const { buyer, padding, small, expectNothingSold } = await paddedBasket();
    const { orders } = await checkOut(buyer, [[padding, 1]]);
    expect(await seenBy(buyer, [small, ...orders])).toMatchObject([
      { cancelReason: 'replaced' },
      { status: 'pending' },
    ]);
    await expectNothingSold();
  });

  it('is cancelled whole when the padding’s hold is cancelled at Stripe', async () => {
    const { buyer, checkout, large, padding, holdNext, expectNothingSold } = await paddedBasket();
    await holdNext();
    await app.stripe.paymentIntents.cancel((await seenBy(buyer, [large]))[0].payment.paymentIntentId);
    await buyer.api.syncCheckout({ checkoutId: checkout.id });
    await expectNothingSold();
    expect(await basketOf(buyer)).toMatchObject({ [padding.id]: 10 });
  });

  it('keeps its padding once the keg is accepted', async () => {
    const { buyer, large, holdNext, acceptKeg } = await paddedBasket();
    await holdNext();
    await acceptKeg();
    await expect(buyer.api.withdrawOrder({ orderId: large.id })).rejects.toMatchObject({
      status: 409,
      message: expect.stringContaining('Brewery A has already accepted'),
    });
    expect(await seenBy(buyer, [large])).toMatchObject([
      { status: 'review', sharedDelivery: { hasAcceptedPart: true } },
    ]);
  });
});

it('lets only one of an acceptance and a withdrawal of another part win', async () => {
  for (let round = 0; round < 3; round++) {
    const { a, buyer, orders } = await heldGroupOrder(app);
    const results = await Promise.allSettled([
      a.api.acceptOrder({ orderId: orders[0].id }),
      new Promise((go) => setTimeout(go, round * 15)).then(() => buyer.api.withdrawOrder({ orderId: orders[1].id })),
    ]);
    expect(results.map((result) => result.reason?.status ?? 200).sort()).toEqual([200, 409]);
    await app.settle();
    const statuses = (await seenBy(buyer, orders)).map(({ status }) => status);
    expect(statuses).toEqual(results[0].value ? ['paid', 'review'] : ['cancelled', 'cancelled']);
  }
});

it('goes ahead without a part that its brewery rejects, whose beer does not return to the basket', async () => {
  const { a, b, buyer, orders } = await heldGroupOrder(app);
  await b.api.rejectOrder({ orderId: orders[1].id });
  await buyer.api.withdrawOrder({ orderId: orders[1].id });
  await app.settle();
  expect((await a.api.acceptOrder({ orderId: orders[0].id })).order.status).toBe('paid');
  expect(await basketOf(buyer)).toEqual({});
});

it('goes ahead in part only if it had lost that part before the upgrade', async () => {
  const [before, after] = [await paddedBasket(), await paddedBasket()];
  const withdrawn = { status: 'cancelled', dispatchStatus: 'cancelled', cancelReason: 'withdrawn' } as const;
  await db().order.update({ where: { id: before.large.id }, data: withdrawn });
  const { sql } = readMigrations().find(({ name }) => name.endsWith('whole_deliveries_and_removal_votes'));
  await db().$executeRawUnsafe(/^UPDATE [^;]+/m.exec(sql)[0]);
  await db().order.update({ where: { id: after.large.id }, data: withdrawn });
  expect((await before.acceptKeg()).order.status).toBe('paid');
  await expect(after.acceptKeg()).rejects.toMatchObject({ status: 409 });
});
