import { describe, expect, test } from 'vitest';
import { startStandIn } from './support/stand-in.ts';

const WEEK = 7 * 24 * 60 * 60;
// What Stripe keeps of a £100 payment. No refund returns it.
const CARD_FEE = 300;

describe('captures', () => {
  test('a hold moves no money, and its capture leaves the fee with the platform', async () => {
    const { stripe, hold, balances } = await startStandIn();
    const { id } = await hold();
    expect(await balances()).toEqual({ platform: 0, seller: 0 });
    await stripe.paymentIntents.capture(id);
    expect(await balances()).toEqual({ platform: 1000 - CARD_FEE, seller: 9000 });
  });

  test.each([
    [5000, 1000, 160],
    [600, 600, 37],
  ])('capturing %i without a new fee takes a fee of %i', async (amount, fee, cardFee) => {
    const { stripe, hold, balances } = await startStandIn();
    await stripe.paymentIntents.capture((await hold()).id, { amount_to_capture: amount });
    expect(await balances()).toEqual({ platform: fee - cardFee, seller: amount - fee });
  });

  test('an intent without manual capture is paid on confirmation', async () => {
    const { hold, balances } = await startStandIn();
    expect((await hold({ capture_method: 'automatic' })).status).toBe('succeeded');
    expect(await balances()).toEqual({ platform: 1000 - CARD_FEE, seller: 9000 });
  });

  test('a hold lapses after seven days, and a captured payment does not', async () => {
    const { stripe, control, hold, pay, read } = await startStandIn();
    const [paid, { id }] = [await pay(), await hold()];
    await control('clock', { advanceSeconds: WEEK - 3600 });
    expect((await read(id)).intent.status).toBe('requires_capture');

    await control('clock', { advanceSeconds: 3600 });
    expect((await read(id)).intent).toMatchObject({ status: 'canceled', cancellation_reason: 'expired' });
    expect((await read(paid.intent.id)).intent.status).toBe('succeeded');
    expect((await stripe.events.list({ type: 'charge.expired' })).data).toHaveLength(1);
    await expect(stripe.paymentIntents.capture(id)).rejects.toMatchObject({ code: 'payment_intent_unexpected_state' });
  });
});

describe('refunds', () => {
  test.each([
    [{}, { platform: -9000 - CARD_FEE, seller: 9000 }],
    [{ reverse_transfer: true }, { platform: 1000 - CARD_FEE, seller: -1000 }],
    [
      { reverse_transfer: true, refund_application_fee: true },
      { platform: -CARD_FEE, seller: 0 },
    ],
  ])('a full refund with %j leaves %j', async (flags, expected) => {
    const { stripe, control, seller, pay, balances } = await startStandIn();
    await control(`accounts/${seller}/balance`, { reserves: true });
    await stripe.refunds.create({ charge: (await pay()).charge.id, ...flags });
    expect(await balances()).toEqual(expected);
  });

  test('the fee cannot be refunded without reversing the transfer', async () => {
    const { stripe, pay } = await startStandIn();
    const refund = stripe.refunds.create({ charge: (await pay()).charge.id, refund_application_fee: true });
    await expect(refund).rejects.toMatchObject({ param: 'refund_application_fee' });
  });

  test('uneven parts add up to the whole fee, and embedded lists stop at ten', async () => {
    const { stripe, pay, read, balances } = await startStandIn();
    const { intent } = await pay();
    const params = { payment_intent: intent.id, reverse_transfer: true, refund_application_fee: true };
    for (let count = 0; count < 11; count++) await stripe.refunds.create({ ...params, amount: 333 });
    await stripe.refunds.create(params);

    expect(await balances()).toEqual({ platform: -CARD_FEE, seller: 0 });
    const { transfer, fee } = await read(intent.id);
    for (const list of [transfer.reversals, fee.refunds]) expect([list.data.length, list.has_more]).toEqual([10, true]);
    expect((await stripe.transfers.listReversals(transfer.id, { limit: 100 })).data).toHaveLength(12);
    expect((await stripe.applicationFees.listRefunds(fee.id, { limit: 100 })).data).toHaveLength(12);
  });

  test('a refund that fails half way changes nothing', async () => {
    const { stripe, pay, read, balances } = await startStandIn();
    const { intent } = await pay({ application_fee_amount: undefined });
    const params = { payment_intent: intent.id, reverse_transfer: true, refund_application_fee: true };
    await expect(stripe.refunds.create(params)).rejects.toMatchObject({ statusCode: 400 });
    expect((await read(intent.id)).transfer.amount_reversed).toBe(0);
    expect(await balances()).toEqual({ platform: -CARD_FEE, seller: 10_000 });
  });

  test('a refund cannot reverse more than is left of the transfer', async () => {
    const { stripe, pay } = await startStandIn();
    const { charge, transfer } = await pay();
    await stripe.transfers.createReversal(transfer.id, { amount: 6000 });
    const refund = stripe.refunds.create({ charge: charge.id, amount: 5000, reverse_transfer: true });
    await expect(refund).rejects.toMatchObject({ statusCode: 400 });
  });

  test('a pending refund waits to be settled, once', async () => {
    const { stripe, control, post, pay } = await startStandIn();
    const { charge } = await pay({ payment_method: 'pm_card_pendingRefund' });
    const { id, status } = await stripe.refunds.create({ charge: charge.id });
    expect(status).toBe('pending');
    await control(`refunds/${id}/settle`, { status: 'succeeded' });
    expect((await stripe.refunds.retrieve(id)).status).toBe('succeeded');
    expect((await post(`/_control/refunds/${id}/settle`, { status: 'succeeded' })).status).toBe(400);
  });

  test('a failed refund comes back to the platform and leaves the reversal standing', async () => {
    const { stripe, control, pay, read, balances } = await startStandIn();
    const { intent } = await pay({ payment_method: 'pm_card_refundFail' });
    const params = { payment_intent: intent.id, reverse_transfer: true, refund_application_fee: true };
    const { id, status } = await stripe.refunds.create(params);
    expect(status).toBe('succeeded');

    await control('clock', { advanceSeconds: 1 });
    await control('clock', { advanceSeconds: 1 });
    expect(await stripe.refunds.retrieve(id)).toMatchObject({ status: 'failed', failure_reason: expect.any(String) });
    expect((await read(intent.id)).charge).toMatchObject({ amount_refunded: 0, refunded: false });
    expect(await balances()).toEqual({ platform: 10_000 - CARD_FEE, seller: 0 });
  });
});

describe('transfers', () => {
  test('a reversal can take its share of the fee with it', async () => {
    const { stripe, pay, balances } = await startStandIn();
    await stripe.transfers.createReversal((await pay()).transfer.id, { amount: 2500, refund_application_fee: true });
    expect(await balances()).toEqual({ platform: 3250 - CARD_FEE, seller: 6750 });
  });

  test('transfers from a charge cannot exceed it', async () => {
    const { stripe, seller, pay } = await startStandIn();
    const { charge } = await pay({ transfer_data: undefined, application_fee_amount: undefined, transfer_group: 'a' });
    const params = { amount: 6000, currency: 'gbp', destination: seller, source_transaction: charge.id };
    expect((await stripe.transfers.create(params)).transfer_group).toBe('a');
    await expect(stripe.transfers.create(params)).rejects.toMatchObject({ param: 'source_transaction' });
  });
});

test('an account that is short refuses a reversal, and a refund that asks for one', async () => {
  const { stripe, control, pay, balances } = await startStandIn();
  const { charge, transfer } = await pay();
  const short = { code: 'balance_insufficient' };
  await control(`accounts/${transfer.destination}/reversals`, { refuse: true });
  await expect(stripe.refunds.create({ charge: charge.id, reverse_transfer: true })).rejects.toMatchObject(short);
  await stripe.refunds.create({ charge: charge.id, amount: 500 });
  await expect(stripe.transfers.createReversal(transfer.id, { amount: 500 })).rejects.toMatchObject(short);
  await control(`accounts/${transfer.destination}/reversals`, { refuse: false });
  await stripe.transfers.createReversal(transfer.id, { amount: 500 });
  expect(await balances()).toEqual({ platform: 1000 - CARD_FEE, seller: 8500 });
});

describe('disputes', () => {
  test('the dispute card is charged back on capture, at the cost of the platform', async () => {
    const { stripe, pay, balances } = await startStandIn();
    const { charge } = await pay({ payment_method: 'pm_card_createDispute' });
    expect(charge.disputed).toBe(true);
    expect((await stripe.disputes.list({ charge: charge.id })).data).toMatchObject([
      { status: 'needs_response', balance_transactions: [{ amount: -10_000, fee: 2000, net: -12_000 }] },
    ]);
    expect(await balances()).toEqual({ platform: -11_000 - CARD_FEE, seller: 9000 });
    await expect(stripe.refunds.create({ charge: charge.id })).rejects.toMatchObject({ code: 'charge_disputed' });
  });

  test.each([
    { inquiry: false, outcome: 'won', status: 'won', platform: -1000 - CARD_FEE, refundable: true },
    { inquiry: false, outcome: 'lost', status: 'lost', platform: -5000 - CARD_FEE, refundable: false },
    { inquiry: true, outcome: 'won', status: 'warning_closed', platform: 1000 - CARD_FEE, refundable: true },
    { inquiry: true, outcome: 'lost', status: 'lost', platform: -5000 - CARD_FEE, refundable: false },
  ])('inquiry: $inquiry, $outcome', async ({ inquiry, outcome, status, platform, refundable }) => {
    const { stripe, control, post, pay, balances } = await startStandIn();
    const { id } = await control(`payment_intents/${(await pay()).intent.id}/dispute`, { amount: 4000, inquiry });
    await control(`disputes/${id}/close`, { status: outcome });

    expect(await stripe.disputes.retrieve(String(id))).toMatchObject({ status, is_charge_refundable: refundable });
    expect(await balances()).toEqual({ platform, seller: 9000 });
    expect((await post(`/_control/disputes/${id}/close`, { status: outcome })).status).toBe(400);
  });

  test('an inquiry withdraws nothing until it is escalated', async () => {
    const { control, pay, balance } = await startStandIn();
    const path = `payment_intents/${(await pay()).intent.id}/dispute`;
    const { id } = await control(path, { inquiry: true });
    expect(await balance()).toBe(1000 - CARD_FEE);
    expect(await control(path)).toMatchObject({ id, status: 'needs_response' });
    expect(await balance()).toBe(-11_000 - CARD_FEE);
  });
});

test('a payout empties a seller’s balance', async () => {
  const { control, pay, balances } = await startStandIn();
  const payout = `accounts/${(await pay()).transfer.destination}/payout`;
  await control(payout, { leave: 500 });
  expect(await balances()).toEqual({ platform: 1000 - CARD_FEE, seller: 500 });
  await control(payout);
  expect(await balances()).toEqual({ platform: 1000 - CARD_FEE, seller: 0 });
});

test('a reversal needs available funds, and the fee that returns with it counts', async () => {
  const { stripe, control, seller, pay, balances } = await startStandIn();
  const { charge, transfer } = await pay();
  const short = { code: 'balance_insufficient' };
  await expect(stripe.refunds.create({ charge: charge.id, reverse_transfer: true })).rejects.toMatchObject(short);
  await expect(stripe.transfers.createReversal(transfer.id, { amount: 9001 })).rejects.toMatchObject(short);
  await control(`accounts/${seller}/balance`, { pending: true });
  expect(await stripe.balance.retrieve({}, { stripeAccount: seller })).toMatchObject({
    available: [{ amount: 0 }],
    pending: [{ amount: 9000 }],
  });
  await expect(stripe.transfers.createReversal(transfer.id, { amount: 1 })).rejects.toMatchObject(short);
  await control(`accounts/${seller}/balance`, { pending: false });
  await stripe.refunds.create({ charge: charge.id, reverse_transfer: true, refund_application_fee: true });
  expect(await balances()).toEqual({ platform: -300, seller: 0 });
});

describe('a platform that is short of funds', () => {
  test.each([
    { reversal: 'at_once', meanwhile: 6500, after: { platform: 700, seller: 6500 } },
    { reversal: 'when_funded', meanwhile: 9000, after: { platform: 700, seller: 6500 } },
    { reversal: 'never', meanwhile: 9000, after: { platform: -1800, seller: 9000 } },
  ])('keeps a refund pending until it has them, reversing $reversal', async ({ reversal, meanwhile, after }) => {
    const { stripe, control, pay, balances } = await startStandIn();
    const { charge } = await pay();
    await control('platform/funds', { short: true, reversal });
    const refund = await stripe.refunds.create({ charge: charge.id, amount: 2500, reverse_transfer: true });
    expect(refund).toMatchObject({ status: 'pending', pending_reason: 'insufficient_funds' });
    expect((await balances()).seller).toBe(meanwhile);
    await control('platform/funds', { short: false });
    expect((await stripe.refunds.retrieve(refund.id)).status).toBe('succeeded');
    expect(await balances()).toEqual(after);
  });

  test('is refused a transfer, and sees the refund fail after 45 days', async () => {
    const { stripe, control, seller, pay, balances } = await startStandIn();
    const { charge } = await pay();
    await control('platform/funds', { short: true });
    await expect(stripe.transfers.create({ amount: 1, currency: 'gbp', destination: seller })).rejects.toMatchObject({
      code: 'balance_insufficient',
    });
    const { id } = await stripe.refunds.create({ charge: charge.id });
    await control('clock', { advanceSeconds: 45 * 86_400 });
    expect(await stripe.refunds.retrieve(id)).toMatchObject({ status: 'failed', failure_reason: 'insufficient_funds' });
    await control('platform/funds', { short: false });
    expect(await balances()).toEqual({ platform: 700, seller: 9000 });
  });
});
