import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { DELIVERY, newBrewery, newUser } from '#tests/support/people.ts';
import { checkOut, confirmCard, stockOf } from '#tests/support/trade.ts';

const app = testApp();

async function shop(settings = {}, beer = {}) {
  const [brewery, buyer] = await Promise.all([newBrewery(app, settings), newUser(app)]);
  return { brewery, buyer, variant: await brewery.sell(beer) };
}

const statuses = async (buyer, checkout) =>
  (await buyer.api.getCheckout({ checkoutId: checkout.id })).checkout.orders.map((order) => order.status);

describe('checking out', () => {
  it('twenty buyers racing for the last keg make one order', async () => {
    const { variant } = await shop({}, { stock: 1 });
    const buyers = await Promise.all(Array.from({ length: 20 }, () => newUser(app)));
    const carts = await Promise.all(
      buyers.map((buyer) => buyer.api.setCartItem({ variantId: variant.id, quantity: 1 })),
    );
    const results = await Promise.allSettled(
      buyers.map((buyer, index) => buyer.api.createCheckout({ cartId: carts[index].cart.id, ...DELIVERY })),
    );
    expect(results.map((result) => result.reason?.code ?? 'ordered').sort()).toEqual([
      'ordered',
      ...Array(19).fill('out_of_stock'),
    ]);
    expect(await db().orderLine.count({ where: { variantId: variant.id } })).toBe(1);
    expect(await stockOf(variant)).toEqual({ stock: 1, committed: 1 });
  });

  it('baskets with the same beers in opposite orders do not deadlock', async () => {
    const { brewery, variant } = await shop({}, { stock: 100 });
    const lines = [
      [variant, 1],
      [await brewery.sell({ stock: 100 }), 1],
    ];
    const buyers = await Promise.all(Array.from({ length: 8 }, () => newUser(app)));
    await Promise.all(buyers.map((buyer, index) => checkOut(buyer, index % 2 ? lines : lines.toReversed())));
    expect(await stockOf(variant)).toEqual({ stock: 100, committed: 8 });
  });

  it('repeated unchanged, even at once, gives the same checkout, though it holds the last keg', async () => {
    const { buyer, variant } = await shop({}, { stock: 1 });
    const { cart } = await buyer.api.setCartItem({ variantId: variant.id, quantity: 1 });
    const replies = await Promise.all([1, 2, 3].map(() => buyer.api.createCheckout({ cartId: cart.id, ...DELIVERY })));
    expect(new Set(replies.map(({ checkout }) => checkout.id)).size).toBe(1);
    expect(await stockOf(variant)).toEqual({ stock: 1, committed: 1 });
    expect((await buyer.api.getCart({})).cart.problem).toBeNull();
  });

  it.each([
    [
      'total_changed',
      ({ brewery, variant }) => brewery.api.updateVariant({ variantId: variant.id, priceMinor: 10_001 }),
    ],
    ['out_of_stock', ({ brewery, variant }) => brewery.api.updateVariant({ variantId: variant.id, stock: 1 })],
    ['not_for_sale', ({ brewery, variant }) => brewery.api.updateBeer({ beerId: variant.beerId, showPublic: false })],
    [
      'below_minimum',
      ({ brewery }) => brewery.api.updateSettings({ teamId: brewery.teamId, minimumOrderMinor: 20_001 }),
    ],
    ['below_minimum', ({ brewery, variant }) => brewery.api.updateVariant({ variantId: variant.id, priceMinor: 400 })],
  ])('is refused with %s, and holds nothing', async (code, change) => {
    const scene = await shop();
    const { cart } = await scene.buyer.api.setCartItem({ variantId: scene.variant.id, quantity: 2 });
    await change(scene);
    const request = { cartId: cart.id, ...DELIVERY, expectedTotalMinor: cart.totalMinor };
    await expect(scene.buyer.api.createCheckout(request)).rejects.toMatchObject({ status: 409, code });
    expect((await stockOf(scene.variant)).committed).toBe(0);
    await expect(scene.buyer.api.createPaymentIntent({ cartId: cart.id })).rejects.toMatchObject({ status: 409 });
  });

  it('tidies a postcode, and refuses one that is not', async () => {
    const { buyer, variant } = await shop();
    const withPostcode = (postcode) =>
      checkOut(buyer, [[variant, 1]], { deliveryAddress: { ...DELIVERY.deliveryAddress, postcode } });
    expect((await withPostcode(' m11aa ')).orders[0].deliveryAddress.postcode).toBe('M1 1AA');
    await expect(withPostcode('M1')).rejects.toMatchObject({
      status: 400,
      issues: [{ path: 'deliveryAddress.postcode' }],
    });
  });

  it('rounds half-penny VAT the same on the page, the intent and the ledger', async () => {
    // 5% of £100.10 is £5.005 on each of two lines, and of £0.10 of delivery, £0.005.
    const { brewery, buyer, variant } = await shop({ vatRateBps: 500, deliveryMinor: 10 }, { priceMinor: 10_010 });
    const checkout = await checkOut(buyer, [
      [variant, 1],
      [await brewery.sell({ priceMinor: 10_010 }), 1],
    ]);
    expect((await buyer.api.getCart({})).cart).toMatchObject({ vatMinor: 1003, totalMinor: 21_033 });
    const { amountCents, orderId } = await confirmCard(app, buyer, checkout);
    await app.settle();
    await brewery.api.acceptOrder({ orderId });
    const capture = await db().ledgerEntry.findFirst({ where: { paymentId: orderId, kind: 'capture' } });
    expect([checkout.totalMinor, amountCents, capture.amountMinor]).toEqual([21_033, 21_033, 21_033]);
  });
});

describe('paying', () => {
  it('reaches review by the webhook alone, and only once the card is held', async () => {
    const { buyer, variant } = await shop();
    const checkout = await checkOut(buyer, [[variant, 1]]);
    await buyer.api.createPaymentIntent({ cartId: checkout.cartId });
    await app.settle();
    expect(await statuses(buyer, checkout)).toEqual(['pending']);
    await confirmCard(app, buyer, checkout);
    await app.settle();
    expect(await statuses(buyer, checkout)).toEqual(['review']);
    expect((await buyer.api.getCart({})).cart).toMatchObject({ id: checkout.cartId, items: [] });
  });

  it('survives a decline and a failed 3-D Secure, on the same intent', async () => {
    const { buyer, variant } = await shop();
    const checkout = await checkOut(buyer, [[variant, 1]]);
    const sync = async () => (await buyer.api.syncCheckout({ checkoutId: checkout.id })).checkout.orders[0];
    await expect(confirmCard(app, buyer, checkout, 'pm_card_visa_chargeDeclined')).rejects.toThrow('declined');
    const declined = await sync();
    expect(declined).toMatchObject({
      status: 'pending',
      payment: { declineMessage: expect.stringContaining('declined') },
    });

    for (const [succeed, status] of [
      [false, 'pending'],
      [true, 'review'],
    ]) {
      const { paymentIntentId } = await confirmCard(app, buyer, checkout, 'pm_card_threeDSecure2Required');
      expect(paymentIntentId).toBe(declined.payment.paymentIntentId);
      expect((await sync()).status).toBe('pending');
      await app.control(`payment_intents/${paymentIntentId}/authenticate`, { succeed });
      expect((await sync()).status).toBe(status);
    }
  });

  it('holds what was checked out when the basket changed after the intent was made', async () => {
    const { brewery, buyer, variant } = await shop();
    const added = await brewery.sell();
    const checkout = await checkOut(buyer, [[variant, 1]]);
    await buyer.api.createPaymentIntent({ cartId: checkout.cartId });
    await buyer.api.setCartItem({ variantId: added.id, quantity: 5 });
    const { confirmed } = await confirmCard(app, buyer, checkout);
    await app.settle();
    expect(confirmed.amount_capturable).toBe(12_000);
    expect((await buyer.api.getCart({})).cart.items).toMatchObject([{ variantId: added.id }]);
    expect((await stockOf(added)).committed).toBe(0);
  });

  it('cancels a hold that arrives for an order that a newer checkout replaced', async () => {
    const { buyer, variant } = await shop();
    const first = await checkOut(buyer, [[variant, 1]]);
    const { paymentIntentId } = await buyer.api.createPaymentIntent({ cartId: first.cartId });
    const second = await checkOut(buyer, [[variant, 4]]);
    await app.stripe.paymentIntents.confirm(paymentIntentId, { payment_method: 'pm_card_visa' });
    await app.settle();
    expect([await statuses(buyer, first), await statuses(buyer, second)]).toEqual([['cancelled'], ['pending']]);
    expect((await app.stripe.paymentIntents.retrieve(paymentIntentId)).status).toBe('canceled');
    expect(await stockOf(variant)).toEqual({ stock: 10, committed: 4 });
    expect((await buyer.api.getCart({})).cart.items).toMatchObject([{ quantity: 4 }]);
  });

  it('does not take a hold for other than the agreed amount', async () => {
    const { buyer, variant } = await shop();
    const checkout = await checkOut(buyer, [[variant, 1]]);
    const { paymentIntentId, orderId } = await confirmCard(app, buyer, checkout);
    await db().payment.update({ where: { orderId }, data: { amountMinor: 12_001 } });
    await app.settle();
    expect((await buyer.api.getOrder({ orderId })).order.cancelReason).toBe('payment_mismatch');
    expect((await app.stripe.paymentIntents.retrieve(paymentIntentId)).status).toBe('canceled');
  });
});

describe('several breweries in one basket', () => {
  async function afterFirstHold() {
    const [first, second] = await Promise.all([shop(), shop({}, { priceMinor: 5000 })]);
    const { buyer } = first;
    const checkout = await checkOut(buyer, [
      [first.variant, 1],
      [second.variant, 1],
    ]);
    const { confirmed } = await confirmCard(app, buyer, checkout);
    return { first, second, buyer, checkout, savedCard: confirmed.payment_method };
  }

  it('holds each on the one card, to its own account, and each accepts alone', async () => {
    const { first, second, buyer, checkout, savedCard } = await afterFirstHold();
    const { confirmed } = await confirmCard(app, buyer, checkout, savedCard);
    expect(confirmed).toMatchObject({ amount: 6000, transfer_data: { destination: second.brewery.accountId } });
    await expect(buyer.api.createPaymentIntent({ cartId: checkout.cartId })).rejects.toMatchObject({ status: 409 });
    await first.brewery.api.acceptOrder({ orderId: checkout.orders[0].id });
    await second.brewery.api.rejectOrder({ orderId: checkout.orders[1].id });
    expect(await statuses(buyer, checkout)).toEqual(['paid', 'cancelled']);
  });

  it('lets the first stand when the second is declined, and the buyer retry it', async () => {
    const { first, buyer, checkout } = await afterFirstHold();
    await expect(confirmCard(app, buyer, checkout, 'pm_card_visa_chargeDeclined')).rejects.toThrow('declined');
    await app.settle();
    expect(await statuses(buyer, checkout)).toEqual(['review', 'pending']);
    expect((await checkOut(buyer, [])).id).toBe(checkout.id);
    await confirmCard(app, buyer, checkout);
    await app.settle();
    expect(await statuses(buyer, checkout)).toEqual(['review', 'review']);
    expect((await stockOf(first.variant)).committed).toBe(1);
  });

  it('lets the buyer drop a part', async () => {
    const { second, buyer, checkout } = await afterFirstHold();
    await buyer.api.withdrawOrder({ orderId: checkout.orders[1].id });
    await app.settle();
    expect(await statuses(buyer, checkout)).toEqual(['review', 'cancelled']);
    expect((await stockOf(second.variant)).committed).toBe(0);
  });
});
