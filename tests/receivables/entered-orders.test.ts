import { randomUUID } from 'node:crypto';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { DAY, setClockOffset } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { lineTermsOf } from '#lib/orders/new-lines.ts';
import { placeForBuyer } from '#lib/orders/on-account/place-on-account.ts';
import { testApp } from '#tests/support/app.ts';
import { graphqlAs } from '#tests/support/graphql.ts';
import { auditLedger, newAccount } from '#tests/support/on-account.ts';
import { textOf } from '#tests/support/pdf.ts';
import { DELIVERY, newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { stockOf, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
let brewery;

beforeEach(() => setClockOffset(Date.parse('2027-03-10T12:00:00Z') - Date.now()));
beforeAll(async () => {
  brewery = await newBrewery(app, { onboarded: false });
});

const messagesOf = ({ timeline }) => timeline.map(({ message }) => message);

describe('entering an order', () => {
  test('it is accepted at once, with no Stripe account and no fee, and sets its beer aside', async () => {
    const pub = await newAccount(brewery);
    const order = await pub.order(2, { purchaseOrder: 'PO 7' });
    expect(order).toMatchObject({
      ...{ status: 'accepted', paymentMethod: 'account', clientId: pub.id, totalMinor: 24_000, feeMinor: 0 },
      ...{ dueDate: null, outstandingMinor: 0, checkoutId: '', deliveryAddress: DELIVERY.deliveryAddress },
      payment: { paymentIntentId: null, capturedMinor: 0, refundableMinor: 0 },
    });
    expect(await stockOf(pub.variant)).toEqual({ stock: 50, committed: 2 });
    expect(await pub.reload()).toMatchObject({ balanceMinor: 0, onOrderMinor: 24_000, orderCount: 1 });
    expect(await subjectsSentTo(pub)).toEqual([`Test Brewery has your order ${order.number}`]);
    expect(await outcomeOf(brewery.api.getInvoice({ orderId: order.id }))).toBe(409);
    expect(await textOf(brewery.api.getDeliveryNote({ orderId: order.id }))).toContain('The Packhorse');
  });

  test('a client who is only a name can have one, and a free sample is paid when it goes', async () => {
    const pub = await newAccount(brewery, { email: null, deliveryAddress: null, terms: null });
    const order = await pub.invoice(1, { lines: [{ variantId: pub.variant.id, quantity: 1, unitPriceMinor: 0 }] });
    expect(order).toMatchObject({ status: 'paid', totalMinor: 0, dueDate: '2027-03-10' });
    expect((await pub.reload()).sites).toEqual([]);
  });

  test('it has the client’s prices and the zone’s day and charge, and a change to either price is recorded', async () => {
    const seller = await newBrewery(app, { onboarded: false });
    const { api, teamId } = seller;
    await api.createDeliveryZone({
      teamId,
      name: 'North',
      postcodeAreas: ['LA'],
      deliveryDays: [5],
      deliveryMinor: 700,
    });
    const { priceList } = await api.createPriceList({ teamId, name: 'Regulars', discountBps: 1000 });
    const pub = await newAccount(seller, { priceListId: priceList.id });
    const usual = await pub.order();
    expect(usual).toMatchObject({
      subtotalMinor: 9000,
      deliveryMinor: 700,
      deliveryDate: '2027-03-12',
      deliveryZoneName: 'North',
    });
    expect(messagesOf(usual)).toEqual(['Order entered, on account']);

    const lines = [{ variantId: pub.variant.id, quantity: 1, unitPriceMinor: 8000 }];
    const special = await pub.order(1, { lines, deliveryMinor: 0, deliveryDate: '2027-03-11' });
    expect(special).toMatchObject({ totalMinor: 9600, deliveryDate: '2027-03-11' });
    expect(special.timeline.at(-1)).toMatchObject({
      actorName: 'Bo Brewer',
      message: expect.stringMatching(/from £90.00 to £80.00 and the delivery charge from £7.00 to £0.00/),
    });
    const audited = await db().auditEntry.count({
      where: { teamId, summary: { startsWith: `Order ${special.number}: Changed` } },
    });
    expect(audited).toBe(2);
  });

  test('bad input is refused with its cause, and changes nothing', async () => {
    const pub = await newAccount(brewery);
    const other = await newAccount(await newBrewery(app, { onboarded: false }));
    const line = { variantId: pub.variant.id, quantity: 1 };
    for (const [request, status, path] of [
      [{ clientId: other.id }, 400, 'clientId'],
      [{ lines: [line, { ...line, variantId: other.variant.id }] }, 400, 'lines.1.variantId'],
      [{ lines: [{ ...line, quantity: 51 }] }, 409, 'lines.0.quantity'],
      [{ lines: [] }, 400, 'lines'],
      [{ lines: [line, line] }, 400, 'lines.1.variantId'],
      [{ lines: [{ ...line, unitPriceMinor: -1 }] }, 400, 'lines.0.unitPriceMinor'],
      [{ lines: [{ ...line, quantity: 50, unitPriceMinor: 99_999_999 }] }, 400, 'lines'],
      [{ deliveryDate: '2027-03-09' }, 400, 'deliveryDate'],
    ]) {
      expect(await refusalOf(pub.order(1, request))).toMatchObject({ status, issues: [{ path }] });
    }
    await brewery.api.archiveClient({ clientId: pub.id });
    expect((await refusalOf(pub.order())).message).toContain('archived');
    await db().team.update({ where: { id: other.teamId }, data: { standing: 'pending' } });
    expect((await refusalOf(other.order())).message).toContain('waiting to be approved');
    expect(await db().order.count({ where: { clientId: { in: [pub.id, other.id] } } })).toBe(0);
    expect(await stockOf(pub.variant)).toEqual({ stock: 50, committed: 0 });
  });

  test('the same key makes one order, even at once, and cannot be used for another', async () => {
    const pub = await newAccount(brewery, { creditLimitMinor: 12_000 });
    const key = { idempotencyKey: randomUUID() };
    const orders = await Promise.all([1, 2, 3].map(() => pub.order(1, key)));
    expect(new Set(orders.map(({ id }) => id)).size).toBe(1);
    expect(await refusalOf(pub.order(2, key))).toMatchObject({ status: 409, code: 'conflict' });
    expect(await stockOf(pub.variant)).toEqual({ stock: 50, committed: 1 });
  });
});

describe('until dispatch', () => {
  test('beer can be added, swapped and removed, with stock and the delivery charge following', async () => {
    const seller = await newBrewery(app, { onboarded: false, deliveryMinor: 1500, freeDeliveryFromMinor: 30_000 });
    const pub = await newAccount(seller);
    const stout = await seller.sell({ name: 'Stout', priceMinor: 15_000, stock: 2 });
    const pale = { variantId: pub.variant.id, quantity: 2 };
    const { id: orderId, number } = await pub.order(1, { lines: [{ ...pale, unitPriceMinor: 9000 }] });
    const amend = async (...lines) => (await seller.api.amendOrder({ orderId, lines })).order;

    const both = [pale, { variantId: stout.id, quantity: 2 }];
    expect(await amend(...both)).toMatchObject({ subtotalMinor: 48_000, deliveryMinor: 0, totalMinor: 57_600 });
    await amend(...both);
    expect(await refusalOf(amend(pale, { variantId: stout.id, quantity: 3 }))).toMatchObject({ code: 'out_of_stock' });
    const swapped = await amend({ variantId: stout.id, quantity: 1 });
    expect(swapped).toMatchObject({ deliveryMinor: 1500, totalMinor: 19_800, lines: [{ beerName: 'Stout' }] });
    expect(messagesOf(swapped).at(-1)).toMatch(
      /^Amended: removed 2 × Pale .*; Stout \(30 L keg\) from 2 to 1; the total/,
    );
    expect([await stockOf(pub.variant), await stockOf(stout)]).toEqual([
      { stock: 50, committed: 0 },
      { stock: 2, committed: 1 },
    ]);
    const changed = `Test Brewery has changed order ${number}`;
    expect((await subjectsSentTo(pub)).filter((subject) => subject === changed)).toHaveLength(2);
  });

  test.for(['rejectOrder', 'withdrawOrder'])('the brewery can cancel it with %s', async (operation) => {
    const pub = await newAccount(brewery);
    const { id: orderId, number } = await pub.order(3);
    const { order } = await brewery.api[operation]({ orderId, reason: 'They rang back' });
    expect(order).toMatchObject({ status: 'cancelled', cancelReason: 'called_off', feeMinor: 0 });
    expect(await stockOf(pub.variant)).toEqual({ stock: 50, committed: 0 });
    expect(await pub.reload()).toMatchObject({ onOrderMinor: 0, spendMinor: 0 });
    expect(await subjectsSentTo(pub)).toContain(`Order ${number} with Test Brewery is cancelled`);
  });

  test('it cannot be credited, and afterwards cannot be amended or cancelled, even if the dispatch is undone', async () => {
    const pub = await newAccount(brewery);
    const order = await pub.order(2);
    const orderId = order.id;
    expect((await refusalOf(pub.credit(order, { amountMinor: 100 }))).message).toContain('no invoice');
    await pub.dispatch(order);
    for (const isUndone of [false, true]) {
      if (isUndone) await brewery.api.undoDispatch({ orderId });
      const lines = [{ variantId: pub.variant.id, quantity: 1 }];
      expect(await outcomeOf(brewery.api.amendOrder({ orderId, lines }))).toBe(409);
      expect(await outcomeOf(brewery.api.rejectOrder({ orderId }))).toBe(409);
    }
    await pub.dispatch(order);
    expect(await db().document.count({ where: { orderId } })).toBe(1);
    expect(await auditLedger(pub.id)).toBe(24_000);
    expect(await stockOf(pub.variant)).toEqual({ stock: 48, committed: 0 });
  });

  test('an amendment and a dispatch at once leave an invoice for the beer that went', async () => {
    const pub = await newAccount(brewery);
    const order = await pub.order(1);
    const lines = [{ variantId: pub.variant.id, quantity: 4 }];
    const [amended] = await Promise.all([
      outcomeOf(brewery.api.amendOrder({ orderId: order.id, lines })),
      pub.dispatch(order),
    ]);
    const kegs = amended === 'ok' ? 4 : 1;
    expect(await auditLedger(pub.id)).toBe(kegs * 12_000);
    expect(await stockOf(pub.variant)).toEqual({ stock: 50 - kegs, committed: 0 });
  });
});

describe('an order that a buyer places on account', () => {
  async function shopAccount(fields = {}) {
    const pub = await newAccount(brewery, fields);
    const buyer = await newUser(app);
    const { teamId } = brewery;
    await db().clientLogin.create({ data: { teamId, clientId: pub.id, userId: buyer.id, createdAt: new Date() } });
    const team = await db().team.findUnique({ where: { id: teamId } });
    const variant = await db().variant.findUnique({
      where: { id: pub.variant.id },
      include: { beer: true, container: true },
    });
    const place = (quantity) => {
      const lines = [{ variant, ...lineTermsOf(team, variant, quantity, 10_000) }];
      return transaction((tx) =>
        placeForBuyer(tx, buyer.id, { ...DELIVERY, team, clientId: pub.id, deliveryMinor: 0, lines }),
      );
    };
    return { ...pub, buyer, place };
  }

  test('it can be accepted in part, rejected, withdrawn or left to lapse, with no Stripe account', async () => {
    const pub = await shopAccount();
    const [kept, rejected, withdrawn, lapsed] = [
      await pub.place(3),
      await pub.place(1),
      await pub.place(1),
      await pub.place(1),
    ];
    const { order } = await brewery.api.acceptOrder({
      orderId: kept.id,
      lines: [{ id: kept.lines[0].id, quantity: 2 }],
    });
    expect(order).toMatchObject({ status: 'accepted', totalMinor: 24_000, feeMinor: 0 });
    expect(await outcomeOf(pub.buyer.api.withdrawOrder({ orderId: kept.id }))).toBe(409);
    await brewery.api.rejectOrder({ orderId: rejected.id });
    await pub.buyer.api.withdrawOrder({ orderId: withdrawn.id });
    app.advanceClock(4 * DAY);
    await enforceDeadlines.run({});
    const ended = await Promise.all([rejected, withdrawn, lapsed].map(pub.reloadOrder));
    expect(ended.map(({ cancelReason }) => cancelReason)).toEqual(['rejected', 'withdrawn', 'deadline']);
    expect(await stockOf(pub.variant)).toEqual({ stock: 50, committed: 2 });
  });

  test('it needs terms and credit, which are checked again on acceptance, and the buyer is never told why', async () => {
    expect(await refusalOf((await shopAccount({ terms: null })).place(1))).toMatchObject({ code: 'wrong_state' });
    const pub = await shopAccount({ creditLimitMinor: 20_000 });
    const { id: orderId } = await pub.place(1);
    expect(await refusalOf(pub.place(1))).toMatchObject({
      code: 'over_credit_limit',
      message: expect.stringContaining('Pay by card'),
    });
    await brewery.api.stopClient({ clientId: pub.id, reason: 'Bounced a cheque' });
    expect(await refusalOf(brewery.api.acceptOrder({ orderId }))).toMatchObject({ code: 'on_stop' });
    expect((await brewery.api.acceptOrder({ orderId, overrideCredit: true })).order.creditOverriddenBy).toBe(
      'Bo Brewer',
    );
    expect(JSON.stringify(await pub.buyer.api.getOrder({ orderId }))).not.toMatch(/cheque|verrid/);
  });
});

test('sales, the dashboard, the lists, the export, deposits, GraphQL and the platform all count it', async () => {
  const seller = await newBrewery(app, { onboarded: false, kegDepositMinor: 3000 });
  const { api, teamId } = seller;
  const pub = await newAccount(seller);
  const sent = await pub.invoice(2);
  const waiting = await pub.order(1);
  await pub.credit(sent, { amountMinor: 1200 });
  await pub.pay(5000);

  expect((await api.getSales({ teamId })).sales).toMatchObject({
    salesMinor: 29_000,
    orderCount: 2,
    topClients: [{ id: pub.id }],
  });
  expect((await api.getDashboard({ teamId })).dashboard.toDispatch).toMatchObject({
    total: 1,
    first: [{ id: waiting.id }],
  });
  expect((await api.getOrderSummary({ teamId })).summary).toMatchObject({
    accepted: 2,
    confirming: 0,
    toDispatch: 1,
    dispatched: 1,
  });
  expect(await api.listOrders({ teamId, sold: true, dispatchStatus: 'waiting' })).toMatchObject({
    total: 1,
    results: [{ id: waiting.id }],
  });
  expect(await api.listOrders({ teamId, paymentMethod: 'card' })).toMatchObject({ total: 0 });
  const csv = await (await api.exportOrders({ teamId })).text();
  expect(csv).toMatch(/300\.00,50\.00,12\.00,0\.00,.*account,2027-04-09,238\.00/);
  expect(await api.getClientDeposits({ clientId: pub.id })).toMatchObject({ balanceMinor: 9000 });
  const query = 'query ($id: ID!) { getOrder(orderId: $id) { order { paymentMethod client { balanceMinor } } } }';
  expect((await graphqlAs(app, seller.token)(query, { id: sent.id })).data.getOrder.order).toEqual({
    paymentMethod: 'account',
    client: { balanceMinor: 23_800 },
  });
  const operator = await newOperator(app);
  expect(await operator.api.resyncOrder({ orderId: sent.id })).toMatchObject({
    order: { paymentMethod: 'account' },
    actions: [],
  });
  expect(JSON.stringify(await operator.api.getPlatformTeam({ teamId }))).toContain('"paidOrders":2');
});
