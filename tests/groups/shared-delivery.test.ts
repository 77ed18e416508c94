import { afterEach, describe, expect, it } from 'vitest';
import { momentOf } from '#lib/core/calendar.ts';
import { HOUR, setClockOffset } from '#lib/core/clock.ts';
import { servesPostcode } from '#lib/delivery/areas.ts';
import { enforceGroupDeadlines } from '#lib/groups/orders/deadlines.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder, newGroup } from '#tests/support/groups.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { booksOf, checkOut, confirmCard, holdBasket, stockOf, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

const moveTo = (time) => setClockOffset(new Date(time).getTime() - Date.now());
const balances = (...members) => Promise.all(members.map(({ accountId }) => app.balance(accountId)));

async function shopping(options = {}) {
  const [scene, buyer] = await Promise.all([newGroup(app, options), newUser(app)]);
  const variants = await Promise.all(scene.members.map((member) => member.sell()));
  const lines = variants.map((variant) => [variant, 1]);
  return {
    ...scene,
    buyer,
    variants,
    lines,
    order: (details = {}) => checkOut(buyer, lines, { groupId: scene.groupId, ...details }),
  };
}

describe('checkout', () => {
  it('offers one delivery with its saving, and charges what it offered', async () => {
    const own = { deliveryMinor: 2000, minimumOrderMinor: 15_000 };
    const { buyer, lines, order, group } = await shopping({ breweries: [own, own], minimumOrderMinor: 20_000 });
    for (const [variant] of lines) await buyer.api.setCartItem({ variantId: variant.id, quantity: 1 });
    const { cart } = await buyer.api.getCart({});
    expect(cart).toMatchObject({ totalMinor: 28_800, problem: { code: 'below_minimum' } });
    expect(cart.groupOffers).toMatchObject([
      { group: { id: group.id }, totalMinor: 27_600, savingMinor: 1200, problem: null },
    ]);
    expect((await order({ expectedTotalMinor: 27_600 })).totalMinor).toBe(27_600);
    expect((await app.client().listGroupBeers({ slug: group.slug })).total).toBe(2);
  });

  it('spreads the charge to the penny, each share with its own brewery’s VAT', async () => {
    const { order, buyer, members } = await shopping({
      breweries: [{}, { vatRegistered: false }, {}],
      deliveryMinor: 1000,
    });
    const checkout = await order();
    expect(checkout.orders).toMatchObject([
      { deliveryMinor: 334, totalMinor: 12_401 },
      { deliveryMinor: 333, totalMinor: 10_333 },
      { deliveryMinor: 333, totalMinor: 12_400 },
    ]);
    const { confirmed, orderId } = await confirmCard(app, buyer, checkout);
    expect(confirmed.application_fee_amount).toBe(1248 + 401);
    expect((await members[0].api.getOrder({ orderId })).order).toMatchObject({
      feeMinor: 1248,
      hubShareMinor: 401,
      payoutMinor: 10_752,
    });
  });

  it('refuses a basket under the group’s minimum, a part under its fee, an outsider’s beer, and a postcode out of area', async () => {
    const { order, buyer, founder, groupId, members, lines } = await shopping({ minimumOrderMinor: 20_001 });
    await expect(order()).rejects.toMatchObject({
      code: 'below_minimum',
      message: expect.stringContaining('Test Co-op'),
    });
    await founder.api.updateGroupDelivery({ groupId, minimumOrderMinor: 0, postcodeAreas: ['l', 'M1'] });
    await expect(order()).rejects.toMatchObject({ status: 409, issues: [{ path: 'deliveryAddress.postcode' }] });
    await founder.api.updateGroupDelivery({ groupId, postcodeAreas: ['LA'] });
    await members[1].api.updateVariant({ variantId: lines[1][0].id, priceMinor: 800 });
    await expect(order()).rejects.toMatchObject({
      code: 'below_minimum',
      message: expect.stringContaining('Brewery B'),
    });
    await expect(checkOut(buyer, [[await (await newBrewery(app)).sell(), 1]], { groupId })).rejects.toMatchObject({
      status: 409,
      issues: [{ path: 'groupId' }],
    });
    expect((await stockOf(lines[0][0])).committed).toBe(0);
  });

  it.each([
    [[], 'ZE1 0AA', true],
    [['L'], 'LA1 1HS', false],
    [['LA1'], 'la11hs', true],
    [['LA1'], 'LA10 5AA', false],
    [['EC1'], 'EC1A 1BB', true],
  ])('areas %j serve %s: %s', (areas, postcode, serves) => expect(servesPostcode(areas, postcode)).toBe(serves));

  it('picks the first day whose cut-off is a day away, in local time, and ends acceptance at the cut-off', async () => {
    // A Monday in summer time. Wednesday's cut-off is tomorrow at 11:00 UTC, 23 hours off.
    moveTo('2025-06-02T12:00:00Z');
    const { order, buyer, groupId, lines } = await shopping({ deliveryDays: [3, 5], cutOffDaysBefore: 1 });
    expect((await order()).orders[0].sharedDelivery.deliveryDate).toBe('2025-06-06');
    for (const deliveryDate of ['2025-06-05', '2025-05-30', '2026-06-03'])
      await expect(order({ deliveryDate })).rejects.toMatchObject({ status: 409 });
    const { orders } = await holdBasket(app, buyer, lines, { groupId, deliveryDate: '2025-06-04' });
    expect(orders.map(({ acceptBy }) => acceptBy)).toEqual(['2025-06-03T11:00:00.000Z', '2025-06-03T11:00:00.000Z']);
  });

  it('appears at its first hold, and a repeat then puts no more delivery on the rest', async () => {
    const { order, buyer, founder, groupId } = await shopping();
    const checkout = await order();
    const { groupOrderId } = checkout;
    await expect(founder.api.getGroupOrder({ groupOrderId })).rejects.toMatchObject({ status: 404 });
    expect((await founder.api.listGroupOrders({ teamId: founder.teamId })).total).toBe(0);
    await confirmCard(app, buyer, checkout);
    await app.settle();
    expect((await founder.api.listGroupOrders({})).results).toMatchObject([
      { id: groupOrderId, groupClaimStatus: 'unclaimed', hubTeamId: null },
    ]);
    expect(await checkOut(buyer, [], { groupId })).toMatchObject({ id: checkout.id, totalMinor: checkout.totalMinor });
  });
});

describe('the hub', () => {
  it('of two claims at once, one gets 409; the hub can hand over, and release', async () => {
    const { a, b, c, groupOrderId, claim, reload } = await heldGroupOrder(app);
    await app.settle();
    expect(await subjectsSentTo(c)).toContain('Test Co-op: a group order needs a hub');
    expect((await c.api.getGroupNotifications({})).unclaimedOrders).toBe(1);
    const results = await Promise.allSettled([claim(a), claim(b)]);
    expect(results.map((result) => result.reason?.status ?? 200).sort()).toEqual([200, 409]);
    expect((await c.api.getGroupNotifications({})).unclaimedOrders).toBe(0);

    const hub = results[0].value ? a : b;
    await expect(c.api.transferGroupOrder({ groupOrderId, teamId: c.teamId })).rejects.toMatchObject({ status: 403 });
    await expect(
      hub.api.transferGroupOrder({ groupOrderId, teamId: (await newBrewery(app)).teamId }),
    ).rejects.toMatchObject({ status: 400 });
    await hub.api.transferGroupOrder({ groupOrderId, teamId: c.teamId });
    expect(await reload()).toMatchObject({ groupClaimStatus: 'collating', hubTeamId: c.teamId });
    await c.api.releaseGroupOrder({ groupOrderId });
    expect(await reload()).toMatchObject({ groupClaimStatus: 'unclaimed', hubTeamId: null });
  });

  it('must be a member that can take payments', async () => {
    const { c, claim } = await heldGroupOrder(app);
    await expect(claim(await newBrewery(app))).rejects.toMatchObject({ status: 403 });
    await app.control(`accounts/${c.accountId}/restrict`);
    await app.settle();
    await expect(claim(c)).rejects.toMatchObject({ status: 409 });
  });

  it('sees stages, weights and the address, but no prices; a member without a part sees only the area', async () => {
    const { a, b, c, groupOrderId, orders, claim, reload } = await heldGroupOrder(app);
    expect(await reload(c)).toMatchObject({ area: 'Lancaster LA1', customer: null });
    await claim(c);
    await a.api.acceptOrder({ orderId: orders[0].id });
    const stages = async () => (await reload(c)).orders.map((part) => part.stage);
    expect(await stages()).toEqual(['awaiting_drop_off', 'awaiting_acceptance']);
    await expect(c.api.receiveGroupOrderPart({ groupOrderId, orderId: orders[1].id })).rejects.toMatchObject({
      status: 409,
    });
    await c.api.receiveGroupOrderPart({ groupOrderId, orderId: orders[0].id });
    expect(await stages()).toEqual(['received', 'awaiting_acceptance']);

    const board = await reload(c);
    expect(board).toMatchObject({ customer: { businessName: 'The Packhorse' }, weightKg: 120, pallets: 1 });
    expect(JSON.stringify(board.orders)).not.toMatch(/Minor|price|fee|@/i);
    for (const other of [b, c])
      await expect(other.api.getOrder({ orderId: orders[0].id })).rejects.toMatchObject({ status: 403 });
  });

  it('is paid the delivery once, on completion, and both sides’ statements show it', async () => {
    const { a, b, c, groupOrderId, variants, claim, acceptBoth, reload } = await heldGroupOrder(app);
    await expect(c.api.completeGroupOrder({ groupOrderId })).rejects.toMatchObject({ status: 409 });
    await claim(c);
    await expect(c.api.completeGroupOrder({ groupOrderId })).rejects.toMatchObject({
      status: 409,
      message: expect.stringContaining('Brewery A and Brewery B'),
    });
    await acceptBoth();
    expect(await balances(a, b, c)).toEqual([22_472, 10_736, 0]);
    await expect(a.api.completeGroupOrder({ groupOrderId })).rejects.toMatchObject({ status: 403 });

    await app.control('faults', { method: 'POST', path: '/v1/transfers', kind: 'error_500_after_work', count: 1 });
    await Promise.all([1, 2].map(() => c.api.completeGroupOrder({ groupOrderId })));
    await app.settle();

    expect(await reload()).toMatchObject({
      groupClaimStatus: 'completed',
      orders: [{ stage: 'delivered' }, { stage: 'delivered' }],
    });
    expect((await app.stripe.transfers.list({ destination: c.accountId })).data).toMatchObject([{ amount: 3600 }]);
    expect(await stockOf(variants[0])).toEqual({ stock: 8, committed: 0 });
    const totals = await Promise.all(
      [a, b, c].map(async ({ api, teamId }) => (await api.getStatement({ teamId })).totals),
    );
    expect(totals.map((one) => [one.sharedDeliveryMinor, one.netMinor])).toEqual([
      [-2400, 22_472],
      [-1200, 10_736],
      [3600, 3600],
    ]);
  });

  it('loses a rejected part’s share, and keeps its share through changes and refunds', async () => {
    const { a, b, groupOrderId, orders, claim } = await heldGroupOrder(app);
    await claim(a);
    await b.api.rejectOrder({ orderId: orders[1].id });
    const { order } = await a.api.acceptOrder({
      orderId: orders[0].id,
      lines: [{ id: orders[0].lines[0].id, quantity: 1 }],
    });
    expect(order).toMatchObject({ totalMinor: 14_400, deliveryMinor: 2000, feeMinor: 1288 });
    await a.api.completeGroupOrder({ groupOrderId });
    await a.api.refundOrder({
      orderId: order.id,
      lines: [{ id: order.lines[0].id, quantity: 1 }],
      idempotencyKey: 'k',
    });
    await app.settle();
    const { latest_charge: charge } = await app.stripe.paymentIntents.retrieve(order.payment.paymentIntentId, {
      expand: ['latest_charge.application_fee'],
    });
    expect(charge.application_fee).toMatchObject({ amount: 1288 + 2400, amount_refunded: 1073 });
    expect(await balances(a, b)).toEqual([14_400 - 3688 - 12_000 + 1073 + 2400, 0]);
  });
});

it('a second try after a failed refund does not draw on the hub’s share', async () => {
  const { a, orders, acceptBoth } = await heldGroupOrder(app, { card: 'pm_card_pendingRefund' });
  const [{ id: orderId, payment }] = orders;
  await acceptBoth();
  await a.api.refundOrder({ orderId, whole: true, idempotencyKey: 'first' });
  const [failing] = (await app.stripe.refunds.list({ payment_intent: payment.paymentIntentId })).data;
  await app.control(`refunds/${failing.id}/settle`, { status: 'failed' });
  await app.settle();
  await a.api.refundOrder({ orderId, whole: true, idempotencyKey: 'second' });
  await app.settle();
  expect(await balances(a)).toEqual([0]);
  expect((await a.api.getDebt({ teamId: a.teamId })).owedMinor).toBe(2400);
});

describe('no one waits for ever', () => {
  it('leaves the board and the badge when every part is cancelled', async () => {
    const { a, b, buyer, orders, claim, reload } = await heldGroupOrder(app);
    await a.api.rejectOrder({ orderId: orders[0].id });
    await buyer.api.withdrawOrder({ orderId: orders[1].id });
    expect((await b.api.listGroupOrders({})).total).toBe(0);
    expect((await b.api.getGroupNotifications({})).unclaimedOrders).toBe(0);
    expect((await reload()).groupClaimStatus).toBe('cancelled');
    await expect(claim(b)).rejects.toMatchObject({ status: 409 });
  });

  it('reminds the members once, then cancels and refunds in full an order that no one claimed', async () => {
    const { a, b, c, buyer, orders, variants, reload } = await heldGroupOrder(app);

    await a.api.acceptOrder({ orderId: orders[0].id });
    await a.api.refundOrder({ orderId: orders[0].id, amountMinor: 1001, idempotencyKey: 'k' });
    const { cutOffAt, deliveryDate } = await reload();
    const at = async (time) => {
      moveTo(time);
      await enforceGroupDeadlines.run({});
      await app.settle();
    };
    await at(Date.parse(cutOffAt) - 11 * HOUR);
    await at(momentOf(deliveryDate, 'Europe/London').getTime() - HOUR);
    expect((await subjectsSentTo(c)).filter((subject) => subject.startsWith('Reminder'))).toHaveLength(1);
    expect((await reload()).groupClaimStatus).toBe('unclaimed');

    await at(momentOf(deliveryDate, 'Europe/London'));
    expect((await reload()).groupClaimStatus).toBe('cancelled');
    const seen = await Promise.all(orders.map(async ({ id }) => (await buyer.api.getOrder({ orderId: id })).order));
    expect(seen).toMatchObject([
      { dispatchStatus: 'cancelled', cancelReason: 'unclaimed', payment: { refundedMinor: 26_400 } },
      { status: 'cancelled', payment: { state: 'released' } },
    ]);
    expect(await balances(a, b)).toEqual([0, 0]);
    expect(await booksOf(orders[0].id)).toEqual({ brewery: 0, platform: 0 });
    for (const variant of variants) expect(await stockOf(variant)).toEqual({ stock: 10, committed: 0 });
    expect(await subjectsSentTo(buyer)).toContain(`Order ${orders[0].number} is cancelled, and will be refunded`);
    expect(await subjectsSentTo(c)).toContain('A Test Co-op order has been cancelled');
  });
});
