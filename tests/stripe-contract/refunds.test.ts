import { expect, test, vi } from 'vitest';
import { AVAILABLE_AT_ONCE, connectToTarget, EVENTUALLY } from './target.ts';

async function setUp() {
  const target = await connectToTarget();
  const { id } = (await target.pay(AVAILABLE_AT_ONCE)).intent;
  const expectEventually = (expected: object) =>
    vi.waitFor(async () => expect(await target.read(id)).toMatchObject(expected), EVENTUALLY);
  await expectEventually({ transfer: { amount: 10_000 }, fee: { amount: 1000 } });
  return { ...target, ...(await target.read(id)), id, expectEventually };
}

test('a refund can reverse the transfer and the fee in proportion', async () => {
  const { stripe, id, expectEventually } = await setUp();
  await stripe.refunds.create({
    payment_intent: id,
    amount: 2500,
    reverse_transfer: true,
    refund_application_fee: true,
  });
  await expectEventually({
    charge: { amount_refunded: 2500, refunded: false },
    transfer: { amount_reversed: 2500 },
    fee: { amount_refunded: 250 },
  });
});

test('a refund names its reversal, and leaves the fee alone unless asked', async () => {
  const { stripe, id, expectEventually } = await setUp();
  const refund = await stripe.refunds.create({ payment_intent: id, amount: 2500, reverse_transfer: true });
  await expectEventually({ transfer: { amount_reversed: 2500 }, fee: { amount_refunded: 0 } });
  const { data } = await stripe.refunds.list({ payment_intent: id, expand: ['data.transfer_reversal'] });
  expect(data).toMatchObject([{ id: refund.id, transfer_reversal: { amount: 2500, source_refund: refund.id } }]);
});

test('the fee can be refunded by an exact amount, up to what is left', async () => {
  const { stripe, fee, expectEventually } = await setUp();
  const refund = { amount: 123, metadata: { action: 'contract-test' } };
  await stripe.applicationFees.createRefund(fee.id, refund);
  await expectEventually({ fee: { amount_refunded: 123, refunds: { data: [refund] } } });
  await expect(stripe.applicationFees.createRefund(fee.id, { amount: 878 })).rejects.toMatchObject({ statusCode: 400 });
});

test('a transfer cannot be reversed by more than is left', async () => {
  const { stripe, transfer } = await setUp();
  await stripe.transfers.createReversal(transfer.id, { amount: 4000 });
  await expect(stripe.transfers.createReversal(transfer.id, { amount: 6001 })).rejects.toMatchObject({
    statusCode: 400,
  });
});

test('refunds cannot exceed what is left', async () => {
  const { stripe, id } = await setUp();
  const refund = (amount?: number) => stripe.refunds.create({ payment_intent: id, amount });
  await refund(6000);
  await expect(refund(4001)).rejects.toMatchObject({ statusCode: 400, param: 'amount' });
  expect((await refund()).amount).toBe(4000);
  await expect(refund(1)).rejects.toMatchObject({ code: 'charge_already_refunded' });
});

test('a hold cannot be refunded', async () => {
  const { stripe, hold } = await connectToTarget();
  await expect(stripe.refunds.create({ payment_intent: (await hold()).id })).rejects.toMatchObject({ statusCode: 400 });
});
