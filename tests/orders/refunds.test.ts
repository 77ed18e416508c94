import { randomUUID } from 'node:crypto';
import { afterEach, describe, expect, it } from 'vitest';
import { HOUR, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { scheduleDebtRecovery } from '#lib/settlement/recover-debt.ts';
import { reconcile } from '#lib/webhooks/reconciliation/reconcile.ts';
import { testApp } from '#tests/support/app.ts';
import { booksOf, heldOrder, paidOrder, stockOf, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

const refund = ({ brewery, orderId }, request) =>
  brewery.api.refundOrder({ orderId, idempotencyKey: randomUUID(), ...request });
const refundsOf = async ({ intentId }) => (await app.stripe.refunds.list({ payment_intent: intentId })).data;
const units = ({ order }, quantity) => [{ id: order.lines[0].id, quantity }];
const dispatch = ({ brewery, orderId }) => brewery.api.dispatchOrder({ orderId, status: 'dispatched' });

async function expectBooks({ brewery, orderId }, books) {
  await app.settle();
  expect(await booksOf(orderId)).toEqual(books);
  expect(await app.balance(brewery.accountId)).toBe(books.brewery);
}

describe('refunds', () => {
  it('a whole refund leaves everyone at zero, frees the stock and stops the dispatch', async () => {
    const paid = await paidOrder(app);
    const { order } = await refund(paid, { whole: true });
    expect(order).toMatchObject({
      status: 'paid',
      dispatchStatus: 'cancelled',
      payment: { refundedMinor: 36_000, refundableMinor: 0 },
    });
    await expectBooks(paid, { brewery: 0, platform: 0 });
    expect(await stockOf(paid.variant)).toEqual({ stock: 10, committed: 0 });
    await expect(dispatch(paid)).rejects.toMatchObject({ status: 409 });
    expect(await subjectsSentTo(paid.buyer)).toContain(`£360.00 refunded on order ${order.number}`);
  });

  it('odd parts add up to the whole fee', async () => {
    const paid = await paidOrder(app);
    for (const amountMinor of [1, 11_111, 7, 24_881]) await refund(paid, { amountMinor });
    await expectBooks(paid, { brewery: 0, platform: 0 });
  });

  it('retried with the same key is one refund, also at the same moment', async () => {
    const paid = await paidOrder(app);
    const request = { amountMinor: 5000, idempotencyKey: 'once' };
    const replies = [
      ...(await Promise.all([refund(paid, request), refund(paid, request)])),
      await refund(paid, request),
    ];
    await app.settle();
    expect(new Set(replies.map((reply) => reply.refund.id)).size).toBe(1);
    expect(await refundsOf(paid)).toHaveLength(1);
    await expect(refund(paid, { ...request, amountMinor: 6000 })).rejects.toMatchObject({ status: 409 });
  });

  it('two deliberate equal refunds are two', async () => {
    const paid = await paidOrder(app);
    await refund(paid, { amountMinor: 5000 });
    expect((await refund(paid, { amountMinor: 5000 })).order.payment.refundedMinor).toBe(10_000);
    expect(await refundsOf(paid)).toHaveLength(2);
  });

  it('over what is left is refused, also when two race for it', async () => {
    const paid = await paidOrder(app);
    const results = await Promise.allSettled([
      refund(paid, { amountMinor: 20_000 }),
      refund(paid, { amountMinor: 20_000 }),
    ]);
    expect(results.filter(({ status }) => status === 'rejected')).toMatchObject([
      { reason: { status: 409, message: 'Only £160.00 is left to refund.' } },
    ]);
    expect(await refundsOf(paid)).toHaveLength(1);
  });

  it('needs a paid order, a key and something to refund', async () => {
    await expect(refund(await heldOrder(app), { amountMinor: 100 })).rejects.toMatchObject({ status: 409 });
    const paid = await paidOrder(app);
    const bad = [
      {},
      { amountMinor: 0 },
      { amountMinor: -5 },
      { amountMinor: 1.5 },
      { lines: units(paid, 4) },
      { amountMinor: 5, restock: true },
    ];
    for (const request of [...bad, { amountMinor: 5, idempotencyKey: undefined }]) {
      await expect(refund(paid, request)).rejects.toMatchObject({ status: 400 });
    }
    expect(await refundsOf(paid)).toEqual([]);
  });

  it.each([
    { shipped: false, restock: undefined, stock: { stock: 10, committed: 2 } },
    { shipped: false, restock: false, stock: { stock: 9, committed: 2 } },
    { shipped: true, restock: undefined, stock: { stock: 7, committed: 0 } },
    { shipped: true, restock: true, stock: { stock: 8, committed: 0 } },
  ])('by line, shipped $shipped and restock $restock, leaves $stock', async ({ shipped, restock, stock }) => {
    const paid = await paidOrder(app);
    if (shipped) await dispatch(paid);
    const reply = await refund(paid, { lines: units(paid, 1), restock });
    await app.settle();
    expect(reply).toMatchObject({ refund: { amountMinor: 12_000 }, order: { lines: [{ refundedQuantity: 1 }] } });
    expect(await stockOf(paid.variant)).toEqual(stock);
  });

  it('follows a pending refund until it succeeds', async () => {
    const paid = await paidOrder(app, { card: 'pm_card_pendingRefund' });
    expect((await refund(paid, { amountMinor: 9000 })).refund.status).toBe('pending');
    await app.control(`refunds/${(await refundsOf(paid))[0].id}/settle`, { status: 'succeeded' });
    await expectBooks(paid, { brewery: 25_710, platform: 1290 });
    expect((await paid.reload()).refunds).toMatchObject([{ status: 'succeeded' }]);
  });

  it('gives the brewery its share back when a refund fails, and takes it again on a second try', async () => {
    const paid = await paidOrder(app, { card: 'pm_card_pendingRefund' });
    await dispatch(paid);
    await refund(paid, { lines: units(paid, 1), restock: true });
    await app.control(`refunds/${(await refundsOf(paid))[0].id}/settle`, { status: 'failed' });
    await expectBooks(paid, { brewery: 34_280, platform: 1720 });
    expect(await paid.reload()).toMatchObject({
      refunds: [{ status: 'failed' }],
      payment: { refundedMinor: 0, refundableMinor: 36_000 },
    });
    expect(await subjectsSentTo(paid.brewery)).toContain(`The refund of £120.00 on order ${paid.order.number} failed`);

    await refund(paid, { whole: true, restock: true });
    await expectBooks(paid, { brewery: 0, platform: 0 });
    expect(await stockOf(paid.variant)).toEqual({ stock: 10, committed: 0 });
  });
});

describe("changes made in Stripe's dashboard", () => {
  it('a refund is booked as it was made', async () => {
    const paid = await paidOrder(app);
    await app.stripe.refunds.create({ payment_intent: paid.intentId, amount: 1000 });
    await app.stripe.refunds.create({
      payment_intent: paid.intentId,
      amount: 9000,
      reverse_transfer: true,
      refund_application_fee: true,
    });
    await expectBooks(paid, { brewery: 25_710, platform: 290 });
    expect(await paid.reload()).toMatchObject({
      refunds: [{ origin: 'stripe' }, { origin: 'stripe' }],
      payment: { refundableMinor: 26_000 },
    });
  });

  it('a refund that we have not heard of yet makes ours fail cleanly', async () => {
    const paid = await paidOrder(app);
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.refunds.create({
      payment_intent: paid.intentId,
      reverse_transfer: true,
      refund_application_fee: true,
    });
    await expect(refund(paid, { amountMinor: 500 })).rejects.toMatchObject({ status: 409 });
    await expectBooks(paid, { brewery: 0, platform: 0 });
  });

  it('a refund still returns its fee when the one queued behind it is refused', async () => {
    const paid = await paidOrder(app);
    await app.control('webhooks', { mode: 'drop' });
    await app.control('faults', { method: 'POST', path: '/v1/refunds', kind: 'error_500', count: 1 });
    await refund(paid, { amountMinor: 9000 });
    await app.stripe.refunds.create({
      payment_intent: paid.intentId,
      amount: 18_000,
      reverse_transfer: true,
      refund_application_fee: true,
    });
    await expect(refund(paid, { amountMinor: 27_000 })).rejects.toMatchObject({ status: 409 });
    await expectBooks(paid, { brewery: 8570, platform: 430 });
  });

  it('a capture makes the order paid, for the amount taken', async () => {
    const held = await heldOrder(app);
    await app.stripe.paymentIntents.capture(held.intentId, { amount_to_capture: 30_000 });
    await expectBooks(held, { brewery: 28_280, platform: 1720 });
    expect(await held.reload()).toMatchObject({
      status: 'paid',
      payoutMinor: 28_280,
      payment: { capturedMinor: 30_000 },
    });
  });

  it('a cancel cancels the order and frees its stock', async () => {
    const held = await heldOrder(app);
    await app.stripe.paymentIntents.cancel(held.intentId);
    await app.settle();
    expect((await held.reload()).status).toBe('cancelled');
    expect(await stockOf(held.variant)).toEqual({ stock: 10, committed: 0 });
  });

  it('a capture on an order that we then cancel is refunded', async () => {
    const held = await heldOrder(app);
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.paymentIntents.capture(held.intentId);
    await held.brewery.api.rejectOrder({ orderId: held.orderId });
    await expectBooks(held, { brewery: 0, platform: 0 });
    expect(await held.reload()).toMatchObject({
      status: 'cancelled',
      payment: { capturedMinor: 36_000, refundedMinor: 36_000 },
    });
  });

  it('that refund is made though Stripe refuses to reverse the transfer, and its share is taken later', async () => {
    const held = await heldOrder(app);
    const { accountId, teamId } = held.brewery;
    const refuseReversals = (refuse) => app.control(`accounts/${accountId}/reversals`, { refuse });
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.paymentIntents.capture(held.intentId);
    await refuseReversals(true);
    await held.brewery.api.rejectOrder({ orderId: held.orderId });
    await expectBooks(held, { brewery: 36_000, platform: -36_000 });
    expect(await refundsOf(held)).toMatchObject([{ amount: 36_000, status: 'succeeded' }]);
    expect((await held.brewery.api.getDebt({ teamId })).owedMinor).toBe(36_000);

    await refuseReversals(false);
    app.advanceClock(HOUR);
    await scheduleDebtRecovery.run({});
    await expectBooks(held, { brewery: 0, platform: 0 });
    expect(await refundsOf(held)).toHaveLength(1);
  });

  it('a capture beyond what the brewery accepted is refunded down to it', async () => {
    const held = await heldOrder(app);
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.paymentIntents.capture(held.intentId);
    await held.brewery.api.acceptOrder({ orderId: held.orderId, lines: units(held, 2) });
    await app.settle();
    expect(await held.reload()).toMatchObject({
      status: 'paid',
      totalMinor: 24_000,
      payment: { capturedMinor: 36_000, refundedMinor: 12_000 },
    });
  });
});

describe('disputes', () => {
  async function disputed() {
    const paid = await paidOrder(app, { card: 'pm_card_createDispute' });
    await app.settle();
    const [dispute] = (await app.stripe.disputes.list({ payment_intent: paid.intentId })).data;
    return { ...paid, dispute, close: (status) => app.control(`disputes/${dispute.id}/close`, { status }) };
  }

  it('shows on the order with its due date, to the brewery only, and stops refunds', async () => {
    const paid = await disputed();
    const dueBy = new Date(paid.dispute.evidence_details.due_by * 1000).toISOString();
    expect((await paid.reload()).disputes).toMatchObject([{ outcome: 'open', amountMinor: 36_000, dueBy }]);
    expect((await paid.buyer.api.getOrder({ orderId: paid.orderId })).order).not.toHaveProperty('disputes');
    await expect(refund(paid, { amountMinor: 100 })).rejects.toMatchObject({ status: 409 });
    await expectBooks(paid, { brewery: 34_280, platform: 1720 - 36_000 - 2000 });
  });

  it('won costs the brewery nothing', async () => {
    const paid = await disputed();
    await paid.close('won');
    await expectBooks(paid, { brewery: 34_280, platform: 1720 - 2000 });
  });

  it('lost reverses the transfer once, however often we hear of it', async () => {
    const paid = await disputed();
    await app.control('webhooks', { mode: 'hold' });
    await paid.close('lost');
    await app.control('webhooks/release', { reverse: true, copies: 3 });
    await expectBooks(paid, { brewery: 0, platform: -2000 });
    const [transfer] = (await app.stripe.transfers.list({ transfer_group: paid.orderId })).data;
    expect(transfer.reversals.data).toMatchObject([{ amount: 1720 }, { amount: 34_280 }]);
    await expect(dispatch(paid)).rejects.toMatchObject({ status: 409 });
  });

  async function loseUnheard({ intentId }) {
    await app.settle();
    await app.control('webhooks', { mode: 'drop' });
    const dispute = await app.control(`payment_intents/${intentId}/dispute`);
    await app.control(`disputes/${dispute.id}/close`, { status: 'lost' });
  }

  it.each([10_000, 36_000])(
    'lost is borne in full when a refund of %i crosses it and is refused',
    async (amountMinor) => {
      const paid = await paidOrder(app);
      await loseUnheard(paid);
      await expect(refund(paid, { amountMinor })).rejects.toMatchObject({ status: 409 });
      await expectBooks(paid, { brewery: 0, platform: -2000 });
      expect(await stockOf(paid.variant)).toEqual({ stock: 10, committed: 0 });
    },
  );

  it('a deposit that cannot be refunded is not reported as refunded', async () => {
    const paid = await paidOrder(app, { kegDepositMinor: 3000 });
    await dispatch(paid);
    await loseUnheard(paid);
    const { id: clientId } = await db().client.findFirstOrThrow({ where: { teamId: paid.brewery.teamId } });
    await expect(paid.brewery.api.returnEmpties({ clientId, kegs: 2, idempotencyKey: 'k' })).rejects.toMatchObject({
      status: 409,
      message: expect.stringContaining('£60.00 could not be refunded'),
    });
  });
});

describe('a return of the fee that Stripe refuses', () => {
  afterEach(() => setClockOffset(0));

  // The stand-in has no reason to refuse one, so the waiting call is pointed at a fee that it does not have.
  async function refused() {
    const paid = await paidOrder(app, { card: 'pm_card_pendingRefund' });
    await app.control('faults', { method: 'POST', path: '/v1/application_fees', kind: 'rate_limit', count: 4 });
    await refund(paid, { amountMinor: 9000 });
    const where = { paymentId: paid.orderId, kind: 'fee_refund' };
    await db().paymentAction.updateMany({ where, data: { target: 'fee_missing' } });
    await app.settle();
    return paid;
  }
  const listedFor = async ({ orderId }) => (await reconcile()).problems.filter((one) => one.orderId === orderId);
  const settleRefunds = async (paid, status) => {
    for (const { id } of await refundsOf(paid)) await app.control(`refunds/${id}/settle`, { status });
    await app.settle();
  };

  it('is listed and asked for again, though a later refund’s went through', async () => {
    const paid = await refused();
    await refund(paid, { amountMinor: 9000 });
    await settleRefunds(paid, 'succeeded');
    expect(await listedFor(paid)).toMatchObject([{ kind: 'refused_call' }]);
    app.advanceClock(2 * HOUR);
    expect(await listedFor(paid)).toEqual([]);
    await expectBooks(paid, { brewery: 17_140, platform: 860 });
  });

  it('is no longer listed once it is no longer due', async () => {
    const paid = await refused();
    await settleRefunds(paid, 'failed');
    expect(await listedFor(paid)).toEqual([]);
    await expectBooks(paid, { brewery: 34_280, platform: 1720 });
  });
});

describe('the ledger', () => {
  it('cannot be changed or emptied', async () => {
    const { orderId } = await paidOrder(app);
    await expect(
      db().ledgerEntry.updateMany({ where: { paymentId: orderId }, data: { amountMinor: 1 } }),
    ).rejects.toThrow('append-only');
    await expect(db().ledgerEntry.deleteMany({ where: { paymentId: orderId } })).rejects.toThrow('append-only');
  });
});
