import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { DAY, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { joinClient } from '#tests/support/clients.ts';
import { newGroup } from '#tests/support/groups.ts';
import { auditLedger, newAccount } from '#tests/support/on-account.ts';
import { DELIVERY, newBrewery, newUser, PASSWORD } from '#tests/support/people.ts';
import { checkOut, confirmCard, stockOf } from '#tests/support/trade.ts';

const app = testApp();
let brewery, other, groupId, otherKeg;

beforeAll(async () => {
  const group = await newGroup(app, { breweries: [{}, {}], deliveryDays: [1, 2, 3, 4, 5, 6, 7] });
  [brewery, other] = group.members;
  ({ groupId } = group);
  otherKeg = await other.sell({ stock: 500 });
});
afterEach(() => setClockOffset(0));

/** A login of a client on 30 days, and a keg of £120 with VAT. */
async function regular(fields = {}, seller = brewery) {
  const [account, buyer] = await Promise.all([newAccount(seller, fields), newUser(app)]);
  await joinClient(seller, account.clientId, buyer);
  const onAccount = [seller.teamId];
  const buy = (quantity = 1, more = {}) => checkOut(buyer, [[account.variant, quantity]], { onAccount, ...more });
  const cart = async () => (await buyer.api.getCart({})).cart;
  return { ...account, buyer, onAccount, buy, cart };
}

describe('a basket wholly on account', () => {
  it('is placed with no card, and is accepted, invoiced and paid with no word of one', async () => {
    const { buyer, buy, cart, variant, dispatch, pay, clientId } = await regular();
    const checkout = await buy(2, { expectedTotalMinor: 24_000, purchaseOrder: 'PO-7' });
    const [order] = checkout.orders;
    expect(order).toMatchObject({
      status: 'review',
      paymentMethod: 'account',
      totalMinor: 24_000,
      clientId,
      purchaseOrder: 'PO-7',
    });
    expect((await cart()).items).toEqual([]);
    expect(await stockOf(variant)).toEqual({ stock: 50, committed: 2 });
    await expect(buyer.api.createPaymentIntent({ cartId: checkout.cartId })).rejects.toMatchObject({ status: 409 });

    const orderId = order.id;
    expect((await brewery.api.acceptOrder({ orderId })).order).toMatchObject({ status: 'accepted', feeMinor: 0 });
    await dispatch(order);
    await brewery.api.dispatchOrder({ orderId, status: 'delivered' });
    expect((await buyer.api.getPurchase({ orderId })).howToPay.join()).toMatch(/Payment reference: INV\d+/);
    await pay(24_000);
    expect(await buyer.api.getPurchase({ orderId })).toMatchObject({ order: { status: 'paid' }, howToPay: [] });
    expect(await auditLedger(clientId)).toBe(0);
    const mails = await db().mail.findMany({ where: { to: buyer.email, subject: { contains: String(order.number) } } });
    expect(mails.length).toBeGreaterThan(2);
    expect(JSON.stringify(mails)).not.toMatch(/\b(card|hold|held|charged)\b/i);
  });

  it('repeated unchanged, even at once, makes one order, and the same beer chosen again makes another', async () => {
    const { buyer, buy, variant, onAccount } = await regular();
    const { cart } = await buyer.api.setCartItem({ variantId: variant.id, quantity: 1 });
    const request = { cartId: cart.id, ...DELIVERY, onAccount };
    const replies = await Promise.all([1, 2, 3].map(() => buyer.api.createCheckout(request)));
    expect(new Set(replies.map(({ checkout }) => checkout.id)).size).toBe(1);
    expect((await stockOf(variant)).committed).toBe(1);
    await expect(buyer.api.createCheckout({ ...request, notes: 'Back door' })).rejects.toThrow('basket is empty');
    expect((await buy()).id).not.toBe(replies[0].checkout.id);
    expect((await stockOf(variant)).committed).toBe(2);
  });

  it('replaces an unpaid card checkout of the same beer', async () => {
    const { buyer, buy, variant } = await regular();
    const byCard = await buy(50, { onAccount: [] });
    await buy(50);
    expect((await buyer.api.getOrder({ orderId: byCard.orders[0].id })).order.cancelReason).toBe('replaced');
    expect(await stockOf(variant)).toEqual({ stock: 50, committed: 50 });
  });

  it('lapses unless it is accepted, and gives the credit back', async () => {
    const { buy, reload, reloadOrder } = await regular({ creditLimitMinor: 12_000 });
    const [order] = (await buy()).orders;
    setClockOffset(5 * DAY);
    await enforceDeadlines.run({});
    expect((await reloadOrder(order)).cancelReason).toBe('deadline');
    expect((await reload()).availableCreditMinor).toBe(12_000);
  });
});

it('a mixed basket pays the rest by card, and a repeat before or after paying adds nothing', async () => {
  const { buyer, variant, onAccount, cart } = await regular();
  const checkout = await checkOut(
    buyer,
    [
      [variant, 1],
      [otherKeg, 2],
    ],
    { onAccount, expectedTotalMinor: 36_000 },
  );
  expect(checkout.orders.map(({ status, paymentMethod }) => `${status} ${paymentMethod}`)).toEqual([
    'review account',
    'pending card',
  ]);
  expect((await cart()).items.map((item) => item.variantId)).toEqual([otherKeg.id]);
  const repeat = async () => (await checkOut(buyer, [], { onAccount, expectedTotalMinor: 36_000 })).id;
  expect(await repeat()).toBe(checkout.id);
  const { amountCents, confirmed } = await confirmCard(app, buyer, checkout);
  expect([amountCents, confirmed.setup_future_usage ?? null]).toEqual([24_000, null]);
  const synced = await buyer.api.syncCheckout({ checkoutId: checkout.id });
  expect(synced.checkout.orders.map((order) => order.status)).toEqual(['review', 'review']);
  expect(await repeat()).toBe(checkout.id);
  expect((await stockOf(variant)).committed).toBe(1);
});

describe('credit that is not offered', () => {
  it.each([
    ['over_credit_limit', ({ clientId }) => brewery.api.updateClient({ clientId, creditLimitMinor: 11_999 })],
    ['on_stop', ({ clientId }) => brewery.api.stopClient({ clientId, reason: 'Rude to the driver' })],
    ['not_offered', ({ clientId }) => brewery.api.updateClient({ clientId, terms: null })],
  ])('is refused with %s, orders nothing, and leaves the card', async (code, change) => {
    const scene = await regular();
    const { buyer, variant, onAccount } = scene;
    await change(scene);
    const refusal = await checkOut(
      buyer,
      [
        [otherKeg, 1],
        [variant, 1],
      ],
      { onAccount },
    ).catch((error) => error);
    expect(refusal).toMatchObject({ status: 409, code, message: expect.stringContaining('Pay by card') });
    expect(await db().order.count({ where: { buyerId: buyer.id } })).toBe(0);
    const cart = await scene.cart();
    expect(cart).toMatchObject({ problem: null, parts: [{}, { canGoOnAccount: false, cardProblem: null }] });
    expect(JSON.stringify([cart, refusal.message])).not.toMatch(/rude|stop/i);
    expect((await checkOut(buyer, [])).orders.map((order) => order.status)).toEqual(['pending', 'pending']);
  });

  it('cannot be had twice by two colleagues and the phone at once', async () => {
    const { buy, order, variant, clientId, onAccount, reload } = await regular({ creditLimitMinor: 20_000 });
    const colleague = await newUser(app);
    await joinClient(brewery, clientId, colleague);
    const results = await Promise.allSettled([buy(), checkOut(colleague, [[variant, 1]], { onAccount }), order()]);
    expect(results.map(({ reason }) => reason?.code ?? 'ordered').sort()).toEqual([
      'ordered',
      'over_credit_limit',
      'over_credit_limit',
    ]);
    expect((await reload()).availableCreditMinor).toBe(8000);
  });

  it('includes a shared delivery, and a brewery that is not in the basket', async () => {
    const { buyer, variant, onAccount, buy, cart } = await regular();
    await expect(buy(1, { onAccount: [other.teamId] })).rejects.toThrow('nothing in your basket');
    await expect(checkOut(buyer, [[otherKeg, 1]], { onAccount, groupId })).rejects.toMatchObject({
      status: 409,
      message: expect.stringContaining('A shared delivery is paid for by card'),
    });
    const { parts, groupOffers } = await cart();
    expect(parts.map((part) => part.canGoOnAccount)).toEqual([true, false]);
    expect(groupOffers[0].parts.map((part) => part.canGoOnAccount)).toEqual([false, false]);
    expect((await stockOf(variant)).committed).toBe(0);
  });
});

it('a brewery with no Stripe account is listed for its clients with terms, and sells only to them', async () => {
  const seller = await newBrewery(app, { onboarded: false });
  const { buyer, variant, buy, cart, clientId } = await regular({}, seller);
  const stranger = await newUser(app);
  const { name, slug } = seller.team;
  const { beer } = await seller.api.getBeer({ beerId: variant.beerId });
  async function seenBy({ api }) {
    const all = await api.listShopBeers({ pageSize: 100 });
    expect(all.total).toBe(all.results.length);
    return [
      all.results.some(({ id }) => id === beer.id),
      (await api.listShopBeers({ search: beer.name })).results.some(({ id }) => id === beer.id),
      (await api.listBreweries({ search: name })).results.some((team) => team.slug === slug),
      (await api.listBreweryNames({})).teams.some((team) => team.slug === slug),
      (await api.getShopBeer({ beerId: beer.id })).beer.canOrder,
    ];
  }
  expect(await seenBy(buyer)).toEqual(Array(5).fill(true));
  expect(await seenBy(stranger)).toEqual(Array(5).fill(false));
  await expect(checkOut(stranger, [[variant, 1]])).rejects.toMatchObject({ code: 'not_for_sale' });

  await expect(buy(1, { onAccount: [] })).rejects.toThrow('does not take cards');
  const orderId = (await buy()).orders[0].id;
  expect((await seller.api.acceptOrder({ orderId })).order.status).toBe('accepted');
  expect((await buyer.api.reorder({ orderId })).lines[0].quantity).toBe(1);
  await seller.api.stopClient({ clientId });
  expect((await cart()).problem.message).toMatch(/does not take cards\. This order cannot go on your account/);
  await db().team.update({ where: { id: seller.teamId }, data: { standing: 'suspended' } });
  expect((await buyer.api.listShopBeers({ teamId: seller.teamId })).total).toBe(0);
  await expect(checkOut(buyer, [], { onAccount: [seller.teamId] })).rejects.toThrow('cannot take orders');
});

it('keeps a client’s only login from being erased while they owe for an order', async () => {
  const { buyer, buy, pay, clientId } = await regular();
  const [{ id: orderId, number }] = (await buy()).orders;
  await brewery.api.acceptOrder({ orderId });
  await brewery.api.dispatchOrder({ orderId, status: 'delivered' });
  await expect(buyer.api.eraseAccount({ password: PASSWORD })).rejects.toThrow(`${number} is still to be paid for`);

  const colleague = await newUser(app);
  await joinClient(brewery, clientId, colleague);
  expect((await buyer.api.listErasureBlockers({})).blockers).toEqual([]);
  await colleague.api.eraseAccount({ password: PASSWORD });
  expect((await buyer.api.listErasureBlockers({})).blockers).toHaveLength(1);

  await pay(12_000);
  await buyer.api.eraseAccount({ password: PASSWORD });
});

it('keeps the contact of a client that owes for a phone order when its login is erased', async () => {
  const buyer = await newUser(app);
  const account = await newAccount(brewery, { email: buyer.email });
  await joinClient(brewery, account.clientId, buyer);
  await account.invoice();
  await buyer.api.eraseAccount({ password: PASSWORD });
  expect(await account.reload()).toMatchObject({ email: buyer.email, loginCount: 0 });
});

it('leaves a client’s invoices and messages out of the export of a login that was removed', async () => {
  const { buyer, buy, clientId } = await regular();
  const [{ id: orderId }] = (await buy()).orders;
  await brewery.api.acceptOrder({ orderId });
  await brewery.api.dispatchOrder({ orderId, status: 'delivered' });
  expect((await buyer.api.exportMe({})).tables.Document).toHaveLength(1);

  await brewery.api.removeClientLogin({ clientId, userId: buyer.id });
  const { tables } = await buyer.api.exportMe({});
  expect(tables).toMatchObject({ Order: [{ id: orderId }], Document: [], OrderEvent: [], OrderMessage: [] });
});
