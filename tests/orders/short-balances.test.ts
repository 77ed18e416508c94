import { randomUUID } from 'node:crypto';
import { afterEach, describe, expect, it } from 'vitest';
import { DAY, HOUR, setClockOffset } from '#lib/core/clock.ts';
import { readMigrations } from '#lib/core/database/migrate.ts';
import { db } from '#lib/core/db.ts';
import { scheduleDebtRecovery } from '#lib/settlement/recover-debt.ts';
import { settlePayment } from '#lib/payments/settle-payment.ts';
import { syncOrder, withOrderAsOwner } from '#lib/orders/order-payment.ts';
import { readPayment } from '#lib/payments/read-payment.ts';
import { applySnapshot } from '#lib/payments/sync-payment.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { newOperator } from '#tests/support/people.ts';
import { booksOf, heldOrder, holdBasket, paidOrder, stockOf, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

afterEach(async () => {
  setClockOffset(0);
  await app.control('platform/funds', { short: false });
});

// An order of three kegs is £360, of which the brewery gets £342.80. One of six is £720, and it gets £695.60.
const refund = ({ brewery, orderId }, request) =>
  brewery.api.refundOrder({ orderId, idempotencyKey: randomUUID(), ...request });
const refundsAtStripe = async ({ intentId }) => (await app.stripe.refunds.list({ payment_intent: intentId })).data;
const payOut = ({ brewery }, leave = 0) => app.control(`accounts/${brewery.accountId}/payout`, { leave });
const setBalance = ({ brewery }, rules) => app.control(`accounts/${brewery.accountId}/balance`, rules);
const debtOf = ({ brewery }) => brewery.api.getDebt({ teamId: brewery.teamId });
const lastMailTo = async ({ email }) =>
  JSON.stringify(await db().mail.findFirst({ where: { to: email }, orderBy: { id: 'desc' } }));

async function paidOutOrder(options = {}, leave = 0) {
  const paid = await paidOrder(app, options);
  await payOut(paid, leave);
  return paid;
}

async function sellAgain({ brewery, buyer, variant }, quantity) {
  const [{ id: orderId, payment }] = (await holdBasket(app, buyer, [[variant, quantity]])).orders;
  await brewery.api.acceptOrder({ orderId });
  return { brewery, orderId, intentId: payment.paymentIntentId };
}

/** Lets time pass, and runs the schedule that looks at debts. */
async function wait(milliseconds) {
  app.advanceClock(milliseconds);
  await scheduleDebtRecovery.run({});
  await app.settle();
}

async function expectSquare(paid) {
  await app.settle();
  expect(await booksOf(paid.orderId)).toEqual({ brewery: 0, platform: 0 });
  expect(await debtOf(paid)).toMatchObject({ owedMinor: 0, waitingMinor: 0, results: [] });
}

describe('a refund after payout', () => {
  it('repays the buyer at once, and the share is recovered from later sales, in parts', async () => {
    const paid = await paidOutOrder();
    expect(await refund(paid, { whole: true })).toMatchObject({
      refund: { status: 'succeeded', delayed: false },
      order: { owedMinor: 34_280, netPayoutMinor: 0, payment: { refundedMinor: 36_000 } },
    });
    expect(await booksOf(paid.orderId)).toEqual({ brewery: 34_280, platform: -34_280 });
    expect(await debtOf(paid)).toMatchObject({
      owedMinor: 34_280,
      limitMinor: 50_000,
      results: [{ orderId: paid.orderId, owedMinor: 34_280 }],
    });
    expect(await lastMailTo(paid.brewery)).toContain('£342.80');
    expect((await paid.buyer.api.getOrder({ orderId: paid.orderId })).order).not.toHaveProperty('owedMinor');

    await sellAgain(paid, 1);
    await app.settle();
    expect((await debtOf(paid)).owedMinor).toBe(34_280 - 10_760);
    await sellAgain(paid, 3);
    await expectSquare(paid);
    expect(await app.balance(paid.brewery.accountId)).toBe(10_760);
    expect(await refundsAtStripe(paid)).toHaveLength(1);
  });

  it('repays the deposit on empties', async () => {
    const paid = await paidOutOrder({ kegDepositMinor: 3000 });
    await paid.brewery.api.dispatchOrder({ orderId: paid.orderId, status: 'delivered' });
    const { id: clientId } = await db().client.findFirstOrThrow({ where: { teamId: paid.brewery.teamId } });
    const { refunds } = await paid.brewery.api.returnEmpties({ clientId, kegs: 2, idempotencyKey: 'k' });
    expect(refunds).toMatchObject([{ amountMinor: 6000, status: 'succeeded' }]);
    expect((await debtOf(paid)).owedMinor).toBe(5747);
  });

  it('needs no advance when the brewery still has its share, however large', async () => {
    const paid = await paidOrder(app, { quantity: 10 });
    expect((await refund(paid, { whole: true })).refund.status).toBe('succeeded');
    await expectSquare(paid);
  });

  it('takes what the balance has, and advances only the rest', async () => {
    const paid = await paidOutOrder({ quantity: 6 }, 20_000);
    expect((await refund(paid, { whole: true })).refund.status).toBe('succeeded');
    expect((await debtOf(paid)).owedMinor).toBe(49_560);
    expect(await app.balance(paid.brewery.accountId)).toBe(0);
  });

  it('is advanced when Stripe will not use unsettled funds, which are taken once they settle', async () => {
    const paid = await paidOrder(app);
    await setBalance(paid, { pending: true });
    expect((await refund(paid, { amountMinor: 9000 })).refund.status).toBe('succeeded');
    await wait(2 * HOUR);
    expect((await debtOf(paid)).owedMinor).toBe(8570);
    await setBalance(paid, { pending: false });
    await wait(HOUR);
    expect(await booksOf(paid.orderId)).toEqual({ brewery: 25_710, platform: 1290 });
  });

  it('leaves nothing owed when the card turns it down', async () => {
    const paid = await paidOutOrder({ card: 'pm_card_pendingRefund' });
    await refund(paid, { whole: true });
    await app.control(`refunds/${(await refundsAtStripe(paid))[0].id}/settle`, { status: 'failed' });
    await app.settle();
    expect((await debtOf(paid)).owedMinor).toBe(0);
    expect(await booksOf(paid.orderId)).toEqual({ brewery: 34_280, platform: 1720 });
  });

  it('counts a lost dispute as owed too', async () => {
    const paid = await paidOutOrder();
    const dispute = await app.control(`payment_intents/${paid.intentId}/dispute`);
    await app.control(`disputes/${dispute.id}/close`, { status: 'lost' });
    await app.settle();
    expect((await debtOf(paid)).owedMinor).toBe(34_280);
  });

  it('costs under 20 reads of Stripe in an idle month, however many orders are owed on', async () => {
    const first = await paidOrder(app);
    const orders = [first, await sellAgain(first, 1), await sellAgain(first, 3)];
    await payOut(first);
    for (const order of orders) await refund(order, { whole: true });
    await app.settle();
    expect(await debtOf(first)).toMatchObject({ total: 3, waitingMinor: 36_000 });
    const { teamId } = first.brewery;
    await db().debtAccount.updateMany({ where: { NOT: { teamId } }, data: { nextCheckAt: new Date('2999-01-01') } });

    await app.control('reads');
    for (let hour = 0; hour < 31 * 24; hour++) {
      app.advanceClock(HOUR);
      await scheduleDebtRecovery.run({});
      await app.runJobs();
    }
    expect(await app.control('reads')).toEqual({ 'GET /v1/balance': 15 });
  });

  it('is finished by its job when the balance cannot be read at first', async () => {
    const paid = await paidOutOrder();
    await app.control('faults', { method: 'GET', path: '/v1/balance', kind: 'rate_limit', count: 4 });
    expect(await refund(paid, { whole: true })).toMatchObject({
      refund: { status: 'requested', delayed: false },
      order: { payment: { confirming: true } },
    });
    await app.settle();
    expect(await refundsAtStripe(paid)).toMatchObject([{ amount: 36_000, status: 'succeeded' }]);
  });
});

describe('the limit', () => {
  it('makes a refund wait, tells everyone once, and lets it go when a sale makes room', async () => {
    const operator = await newOperator(app);
    const paid = await paidOutOrder({ quantity: 6 });
    const { number } = paid.order;
    expect(await refund(paid, { whole: true })).toMatchObject({
      refund: { status: 'requested', delayed: true, waitingFor: 'brewery_funds' },
      order: {
        dispatchStatus: 'cancelled',
        netPayoutMinor: 0,
        payment: { confirming: false, refundedMinor: 0, refundableMinor: 0 },
      },
    });
    await wait(2 * HOUR);
    expect(await refundsAtStripe(paid)).toEqual([]);
    expect(await stockOf(paid.variant)).toEqual({ stock: 10, committed: 0 });
    expect(await debtOf(paid)).toMatchObject({ owedMinor: 0, waitingMinor: 72_000 });
    const told = async (person) => (await subjectsSentTo(person)).filter((subject) => /refund/i.test(subject));
    expect(await told(paid.brewery)).toEqual([`The refund of £720.00 on order ${number} is waiting`]);
    expect(await told(paid.buyer)).toEqual([`Your refund of £720.00 on order ${number} is delayed`]);
    expect(await told(operator)).toEqual([expect.stringContaining(paid.brewery.team.name)]);
    const [seenByBuyer] = (await paid.buyer.api.getOrder({ orderId: paid.orderId })).order.refunds;
    expect(seenByBuyer.delayed).toBe(true);
    expect(seenByBuyer).not.toHaveProperty('waitingFor');
    const { reconciliation } = await operator.api.runReconciliation({});
    expect(reconciliation.problems.filter(({ orderId }) => orderId === paid.orderId)).toEqual([]);

    await sellAgain(paid, 2);
    await app.settle();
    expect(await refundsAtStripe(paid)).toMatchObject([{ amount: 72_000, status: 'succeeded' }]);
    expect(await debtOf(paid)).toMatchObject({ owedMinor: 69_560 - 22_520, waitingMinor: 0 });
    expect(await told(paid.buyer)).toContain(`£720.00 refunded on order ${number}`);
  });

  it('counts a waiting refund once in what the brewery is left with, though part of it has been collected', async () => {
    const paid = await paidOutOrder({ quantity: 9 }, 5000);
    expect((await refund(paid, { whole: true })).refund.delayed).toBe(true);
    await app.settle();
    expect([(await booksOf(paid.orderId)).brewery, (await paid.reload()).netPayoutMinor]).toEqual([99_840, 0]);
  });

  it('cannot be used twice by refunds made at the same moment', async () => {
    const first = await paidOrder(app);
    const orders = [first, await sellAgain(first, 3), await sellAgain(first, 3)];
    await payOut(first);
    await Promise.all(orders.map((order) => refund(order, { whole: true })));
    await app.settle();
    expect((await Promise.all(orders.map(refundsAtStripe))).flat()).toHaveLength(1);
    expect(await debtOf(first)).toMatchObject({ owedMinor: 34_280, waitingMinor: 72_000 });
  });

  it('holds where Stripe would let reversals overdraw the brewery', async () => {
    const first = await paidOrder(app);
    const orders = [first, await sellAgain(first, 3), await sellAgain(first, 3)];
    await payOut(first, 36_000);
    await setBalance(first, { reserves: true });
    await Promise.all(orders.map((order) => refund(order, { whole: true })));
    await app.settle();
    expect((await Promise.all(orders.map(refundsAtStripe))).flat()).toHaveLength(2);
    expect(await app.balance(first.brewery.accountId)).toBeGreaterThanOrEqual(0);
    expect((await debtOf(first)).owedMinor).toBeLessThanOrEqual(50_000);
  });

  it('delays none of several large refunds at once that the balance covers', async () => {
    const first = await paidOrder(app, { quantity: 5 });
    const orders = [first, await sellAgain(first, 5)];
    await Promise.all(orders.map((order) => refund(order, { whole: true })));
    for (const order of orders) await expectSquare(order);
    expect((await subjectsSentTo(first.buyer)).join()).not.toContain('delayed');
  });

  it('applies to an automatic refund, which goes ahead when the operator raises it', async () => {
    const operator = await newOperator(app);
    const held = await heldOrder(app, { quantity: 6 });
    const { teamId, team } = held.brewery;
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.paymentIntents.capture(held.intentId);
    await payOut(held);
    await held.brewery.api.rejectOrder({ orderId: held.orderId });
    await app.settle();
    const [waiting] = (await held.reload()).refunds;
    expect(waiting).toMatchObject({ origin: 'automatic', waitingFor: 'brewery_funds' });
    await expect(held.brewery.api.cancelRefund({ orderId: held.orderId, refundId: waiting.id })).rejects.toMatchObject({
      status: 409,
    });

    await operator.api.setBreweryDebtLimit({ teamId, limitMinor: 69_559 });
    await app.settle();
    expect(await refundsAtStripe(held)).toEqual([]);
    await operator.api.setBreweryDebtLimit({ teamId, limitMinor: 69_560 });
    await app.settle();
    expect(await refundsAtStripe(held)).toMatchObject([{ amount: 72_000 }]);
    expect((await operator.api.listDebts({ search: team.name })).results).toContainEqual({
      teamId,
      teamName: team.name,
      owedMinor: 69_560,
      waitingMinor: 0,
      limitMinor: 69_560,
      hasOwnLimit: true,
    });
  });

  it('has a default that the operator sets', async () => {
    const operator = await newOperator(app);
    const paid = await paidOutOrder();
    await operator.api.setDefaultDebtLimit({ limitMinor: 0 });
    expect((await refund(paid, { amountMinor: 100 })).refund.delayed).toBe(true);
    await app.settle();
    await operator.api.setDefaultDebtLimit({ limitMinor: 50_000 });
    await app.settle();
    expect(await refundsAtStripe(paid)).toHaveLength(1);
  });

  it('lets a small refund pass a large one that waits', async () => {
    const paid = await paidOutOrder({ quantity: 6 });
    await refund(paid, { amountMinor: 60_000 });
    expect((await refund(paid, { amountMinor: 3000 })).refund.status).toBe('succeeded');
  });

  it('lets the brewery cancel a waiting refund, and gives back what was collected for it', async () => {
    const paid = await paidOutOrder({ quantity: 6 }, 5000);
    const { orderId, brewery } = paid;
    const { id: refundId } = (await refund(paid, { whole: true })).refund;
    expect(await app.balance(brewery.accountId)).toBe(0);
    await brewery.api.cancelRefund({ orderId, refundId });
    const { order } = await brewery.api.cancelRefund({ orderId, refundId });
    expect(order.refunds).toMatchObject([{ status: 'failed', failureReason: 'cancelled', delayed: false }]);
    await sellAgain(paid, 3);
    await app.settle();
    expect(await refundsAtStripe(paid)).toEqual([]);
    expect(await app.balance(brewery.accountId)).toBe(5000 + 34_280);
    expect(await subjectsSentTo(paid.buyer)).toContain(`The refund of £720.00 on order ${order.number} was cancelled`);
  });

  it('drops a waiting refund when the buyer gets the money by a dispute', async () => {
    const paid = await paidOutOrder({ quantity: 6 });
    await refund(paid, { whole: true });
    const dispute = await app.control(`payment_intents/${paid.intentId}/dispute`);
    await app.control(`disputes/${dispute.id}/close`, { status: 'lost' });
    await app.settle();
    expect((await paid.reload()).refunds).toMatchObject([{ status: 'failed', delayed: false }]);
    expect(await debtOf(paid)).toMatchObject({ owedMinor: 69_560, waitingMinor: 0 });
  });
});

describe('a platform that is short of funds', () => {
  it.each(['at_once', 'when_funded', 'never'])(
    'says that the refund is delayed, and takes the share once, when Stripe reverses %s',
    async (reversal) => {
      const operator = await newOperator(app);
      await db().operatorAlert.deleteMany();
      const paid = await paidOrder(app);
      await app.control('platform/funds', { short: true, reversal });
      expect(await refund(paid, { amountMinor: 9000 })).toMatchObject({
        refund: { status: 'pending', delayed: true, waitingFor: 'platform_funds' },
        order: { payment: { refundedMinor: 0, refundableMinor: 27_000 } },
      });
      await wait(DAY);
      expect(await db().paymentAction.count({ where: { paymentId: paid.orderId, kind: 'reversal' } })).toBe(0);
      expect(await db().document.count({ where: { orderId: paid.orderId, kind: 'credit_note' } })).toBe(0);
      expect(await lastMailTo(paid.buyer)).toContain('is delayed');
      expect(await lastMailTo(paid.brewery)).toContain('is waiting');
      expect(await lastMailTo(operator)).toContain('Stripe balance');

      await app.control('platform/funds', { short: false });
      await app.settle();
      expect(await booksOf(paid.orderId)).toEqual({ brewery: 25_710, platform: 1290 });
      expect(await app.balance(paid.brewery.accountId)).toBe(25_710);
      expect(await lastMailTo(paid.buyer)).toContain('on its way');
      expect((await paid.reload()).refunds).toMatchObject([{ status: 'succeeded', delayed: false }]);
    },
  );

  it('reads a delayed refund again when the operator reconciles, though no event says that it was sent', async () => {
    const operator = await newOperator(app);
    const paid = await paidOrder(app);
    await app.control('platform/funds', { short: true, reversal: 'at_once' });
    await refund(paid, { amountMinor: 9000 });
    await app.settle();
    await app.control('webhooks', { mode: 'drop' });
    await app.control('platform/funds', { short: false });
    await app.control('faults', { method: 'GET', path: '/v1/events', kind: 'rate_limit', count: 4 });
    await operator.api.runReconciliation({});
    expect((await paid.reload()).refunds).toMatchObject([{ status: 'succeeded', delayed: false }]);
  });

  it('gives back a reversal that Stripe makes after all, once ours has been made', async () => {
    const paid = await paidOrder(app);
    const { orderId, intentId } = paid;
    await app.control('platform/funds', { short: true, reversal: 'never' });
    await refund(paid, { amountMinor: 9000 });
    await app.control('platform/funds', { short: false });
    await app.settle();
    // The stand-in is never this late, so the snapshot is altered to show it.
    const snapshot = await readPayment(orderId, intentId, true);
    snapshot.refunds[0].reversedMinor = 9000;
    await withOrderAsOwner(orderId, (tx, order) => applySnapshot(tx, order, snapshot));
    const waiting = await db().paymentAction.findMany({ where: { paymentId: orderId, status: 'pending' } });
    expect(waiting).toMatchObject([{ kind: 'transfer', amountMinor: 9000 }]);
    await db().paymentAction.deleteMany({ where: { paymentId: orderId, status: 'pending' } });
  });

  it('shows a hub’s payout as waiting until it is made, and alerts the operator meanwhile', async () => {
    const operator = await newOperator(app);
    const { c: hub, groupOrderId, claim, acceptBoth, reload } = await heldGroupOrder(app);
    const alerts = () => db().operatorAlert.count({ where: { key: { startsWith: 'refused-payment' } } });
    await claim(hub);
    await acceptBoth();
    expect((await reload()).hubPayoutStatus).toBe('not_due');
    await app.control('platform/funds', { short: true });
    expect((await hub.api.completeGroupOrder({ groupOrderId })).groupOrder.hubPayoutStatus).toBe('waiting');
    await wait(0);
    expect(await lastMailTo(operator)).toContain('Stripe refused to pay Brewery C £36.00');
    expect(await alerts()).toBe(1);

    await app.control('platform/funds', { short: false });
    app.advanceClock(HOUR);
    await operator.api.runReconciliation({});
    await wait(0);
    expect((await reload()).hubPayoutStatus).toBe('paid');
    expect(await app.balance(hub.accountId)).toBe(3600);
    expect(await alerts()).toBe(0);
  });

  it('asks for a refused payout hourly for a day, and then daily', async () => {
    const { c: hub, groupOrderId, orders, claim, acceptBoth } = await heldGroupOrder(app);
    await claim(hub);
    await acceptBoth();
    await app.control('platform/funds', { short: true });
    await hub.api.completeGroupOrder({ groupOrderId });
    const where = { kind: 'hub_payout', paymentId: { in: orders.map(({ id }) => id) } };
    const triesAfter = async (milliseconds) => {
      app.advanceClock(milliseconds);
      for (const { id } of orders) await syncOrder(id).then(() => settlePayment(withOrderAsOwner, id));
      return db().paymentAction.count({ where });
    };
    const { id: _id, ...refused } = await db().paymentAction.findFirstOrThrow({ where });
    await db().paymentAction.createMany({ data: Array(23).fill(refused) });
    expect([await triesAfter(HOUR), await triesAfter(HOUR), await triesAfter(DAY)]).toEqual([25, 25, 26]);
  });

  it('does not blame the bank when the refund runs out of time', async () => {
    const paid = await paidOrder(app);
    await app.control('platform/funds', { short: true });
    await refund(paid, { amountMinor: 9000 });
    await app.control(`refunds/${(await refundsAtStripe(paid))[0].id}/settle`, { status: 'failed' });
    await app.control('platform/funds', { short: false });
    await app.settle();
    expect(await lastMailTo(paid.buyer)).toContain('failed');
    expect(await lastMailTo(paid.buyer)).not.toContain('Your bank');
    expect(await booksOf(paid.orderId)).toEqual({ brewery: 34_280, platform: 1720 });
  });
});

it.each([
  { repaid: true, outcome: 'lost', books: { brewery: 0, platform: 0 } },
  { repaid: false, outcome: 'won', books: { brewery: 34_280, platform: 1720 } },
])('a prevented dispute with the buyer repaid $repaid is $outcome', async ({ repaid, outcome, books }) => {
  const paid = await paidOrder(app);
  await app.control(`payment_intents/${paid.intentId}/prevent_dispute`, { repaid });
  await app.settle();
  expect((await paid.reload()).disputes).toMatchObject([{ status: 'prevented', outcome }]);
  expect(await booksOf(paid.orderId)).toEqual(books);
});

it('turns a reversal that Stripe refused version 0.1.0 into a debt, and recovers it', async () => {
  const paid = await paidOutOrder();
  const { orderId } = paid;
  const { id: causeId } = (await refund(paid, { whole: true })).refund;
  await app.settle();
  // Version 0.1.0 kept no debt, and only asked for the reversal again.
  const [{ id: target }] = (await readPayment(orderId, paid.intentId, true)).transfers;
  await db().paymentAction.create({
    data: {
      paymentId: orderId,
      causeId,
      target,
      kind: 'reversal',
      amountMinor: 36_000,
      status: 'failed',
      createdAt: new Date(0),
    },
  });
  await db().payment.update({ where: { orderId }, data: { owedMinor: 0 } });

  const { sql } = readMigrations().find(({ name }) => name.endsWith('_brewery_debts'));
  // A later migration renamed the column that it reads.
  await db().$executeRawUnsafe(
    sql.slice(sql.indexOf('UPDATE "Payment"')).replaceAll('latest."orderId"', 'latest."paymentId" AS "orderId"'),
  );
  expect(await debtOf(paid)).toMatchObject({ owedMinor: 34_280 });
  await sellAgain(paid, 6);
  await app.settle();
  expect(await debtOf(paid)).toMatchObject({ owedMinor: 0 });
  expect(await booksOf(orderId)).toEqual({ brewery: 0, platform: 0 });
});
