// Stripe's documents leave these open. Each test prints the answer, and fails only on one that Brewski cannot cope with.
import type Stripe from 'stripe';
import { expect, onTestFinished, test, vi } from 'vitest';
import { statementSuffix } from '#lib/payments/statement-descriptor.ts';
import { AVAILABLE_AT_ONCE, connectToTarget, EVENTUALLY, tryCall } from './target.ts';

type Target = Awaited<ReturnType<typeof connectToTarget>>;

/** A captured payment, once its transfer and fee have appeared. */
function settled({ read }: Target, intentId: string) {
  return vi.waitFor(async () => {
    const payment = await read(intentId);
    expect(payment).toMatchObject({ transfer: { object: 'transfer' }, fee: { object: 'application_fee' } });
    return payment;
  }, EVENTUALLY);
}

/** Pays out all that is available, and says what is left. Without an account it is the platform's. */
async function emptyBalance({ stripe }: Target, stripeAccount?: string) {
  const pence = (funds: { amount: number; currency: string }[]) => funds.find((f) => f.currency === 'gbp')?.amount ?? 0;
  const read = () => stripe.balance.retrieve({}, { stripeAccount });
  const amount = pence((await read()).available);
  const payout = amount > 0 ? await tryCall(stripe.payouts.create({ amount, currency: 'gbp' }, { stripeAccount })) : {};
  const { available, pending } = await read();
  const left = `${pence(available)}p available and ${pence(pending)}p pending`;
  return payout.refusal ? `${left} (the payout failed: ${payout.refusal})` : left;
}

test('does charge.succeeded fire for a mere hold?', async ({ annotate }) => {
  const { stripe, hold } = await connectToTarget();
  const { id, latest_charge: charge, created } = await hold();
  const fired = async (type: string, objectId: unknown) => {
    const { data } = await stripe.events.list({ type, created: { gte: created }, limit: 100 });
    return data.some((event) => (event.data.object as { id?: string }).id === objectId);
  };
  await vi.waitFor(
    async () => expect(await fired('payment_intent.amount_capturable_updated', id)).toBe(true),
    EVENTUALLY,
  );
  await annotate((await fired('charge.succeeded', charge)) ? 'Yes.' : 'No.', 'found');
});

test('does a partial capture scale a fee that is not sent again?', async ({ annotate }) => {
  const target = await connectToTarget();
  const { id } = await target.hold();
  await target.stripe.paymentIntents.capture(id, { amount_to_capture: 5000 });
  const { fee } = await settled(target, id);
  await annotate(`Capturing half left a fee of ${fee.amount}p, from 1000p.`, 'found');
  expect([500, 1000]).toContain(fee.amount);
});

test('is a fee above the amount refused or capped?', async ({ annotate }) => {
  const target = await connectToTarget();
  const { result, refusal } = await tryCall(target.pay({ application_fee_amount: 10_001 }));
  const fee = result && (await settled(target, result.intent.id)).fee.amount;
  await annotate(refusal ?? `Capped at ${fee}p.`, 'found');
  expect(refusal ?? `${fee}`).toMatch(/fee|^10000$/);
});

test('how is a fee’s share of a refund rounded?', async ({ annotate }) => {
  const target = await connectToTarget();
  const { intent } = await settled(target, (await target.pay(AVAILABLE_AT_ONCE)).intent.id);
  const flags = { reverse_transfer: true, refund_application_fee: true };
  await target.stripe.refunds.create({ payment_intent: intent.id, amount: 2505, ...flags });
  const share = await vi.waitFor(async () => {
    const { amount_refunded: refunded } = (await target.read(intent.id)).fee;
    expect([250, 251]).toContain(refunded);
    return refunded;
  }, EVENTUALLY);
  await annotate(`250.5p became ${share}p.`, 'found');
});

test('is Stripe’s own fee known as soon as a payment is captured?', async ({ annotate }) => {
  const { stripe, hold } = await connectToTarget();
  const { id } = await hold();
  const expand = ['latest_charge.balance_transaction'];
  const feeOf = ({ latest_charge: charge }: Stripe.PaymentIntent) =>
    ((charge as Stripe.Charge).balance_transaction as Stripe.BalanceTransaction | null)?.fee;
  const atOnce = feeOf(await stripe.paymentIntents.capture(id, { expand }));
  const fee = await vi.waitUntil(async () => feeOf(await stripe.paymentIntents.retrieve(id, { expand })), EVENTUALLY);
  await annotate(`${atOnce === undefined ? 'No, it lags' : 'Yes'}. It is ${fee}p on £100.`, 'found');
  expect(fee).toBeLessThan(1000);
});

test('what does a card statement show?', async ({ annotate }) => {
  const { pay } = await connectToTarget();
  const suffix = statementSuffix('Ζύθος & Bière Co. of Northumberland');
  const { charge } = await pay({ statement_descriptor_suffix: suffix });
  await annotate(`"${suffix}" shows as "${charge.calculated_statement_descriptor}".`, 'found');
  expect(charge.calculated_statement_descriptor).toContain('ZYTHOS');
});

test('can a refund reverse a transfer that has been paid out?', async ({ annotate }) => {
  const target = await connectToTarget();
  const { stripe, seller } = target;
  const { intent, transfer } = await settled(target, (await target.pay(AVAILABLE_AT_ONCE)).intent.id);
  const left = await emptyBalance(target, seller);

  const params = { payment_intent: intent.id, amount: 2500 };
  const refund = await tryCall(stripe.refunds.create({ ...params, reverse_transfer: true }));
  const reversal = await tryCall(stripe.transfers.createReversal(transfer.id, { amount: 2500 }));
  await annotate(`The brewery had ${left}.`, 'found');
  await annotate(`A refund with its reversal: ${refund.refusal ?? `${refund.result?.status}.`}`, 'found');
  await annotate(`A reversal alone: ${reversal.refusal ?? 'made.'}`, 'found');

  // Brewski then repays the buyer without a reversal.
  expect((await stripe.refunds.create(params)).status).toMatch(/^(succeeded|pending)$/);
});

test('can a reversal use money that has not settled?', async ({ annotate }) => {
  const target = await connectToTarget();
  await emptyBalance(target, target.seller);
  const { intent, transfer } = await settled(target, (await target.pay()).intent.id);
  const { refusal } = await tryCall(target.stripe.transfers.createReversal(transfer.id, { amount: 2500 }));
  await annotate(refusal ?? 'Yes.', 'found');
  expect((await target.read(intent.id)).transfer.amount_reversed).toBe(refusal ? 0 : 2500);
});

test('does a refund that waits for the platform’s funds have its reversal yet?', async ({ annotate }) => {
  const target = await connectToTarget();
  const { intent } = await settled(target, (await target.pay(AVAILABLE_AT_ONCE)).intent.id);
  const left = await emptyBalance(target);
  // The tests that follow need funds for their refunds.
  const topUp = { ...AVAILABLE_AT_ONCE, amount: 50_000, application_fee_amount: undefined, transfer_data: undefined };
  onTestFinished(async () => void (await target.pay(topUp)));
  const refund = await target.stripe.refunds.create({
    payment_intent: intent.id,
    amount: 2500,
    reverse_transfer: true,
  });
  const { status, pending_reason: reason, transfer_reversal: reversal } = refund;
  await annotate(
    `The platform had ${left}. The refund is ${reason ? `${status} (${reason})` : status}, ${reversal ? 'with' : 'without'} its reversal.`,
    'found',
  );
  expect(status).toMatch(/^(succeeded|pending)$/);
});
