import { expect, it, onTestFinished, vi } from 'vitest';
import { readMissingFees } from '#lib/billing/costs/read-missing-fees.ts';
import { db } from '#lib/core/db.ts';
import { stripe } from '#lib/stripe/client.ts';
import { testApp } from '#tests/support/app.ts';
import { heldOrder, paidOrder } from '#tests/support/trade.ts';

const app = testApp();

const feeOf = async ({ orderId }) => (await db().payment.findUniqueOrThrow({ where: { orderId } })).stripeFeeMinor;

it("records Stripe's fee on what was captured, and none for a hold", async () => {
  const held = await heldOrder(app);
  expect(await feeOf(held)).toBeNull();
  await held.brewery.api.acceptOrder({ orderId: held.orderId, lines: [{ id: held.order.lines[0].id, quantity: 2 }] });
  expect(await feeOf(held)).toBe(692);
});

it('records a fee that lags when Stripe announces it', async () => {
  const held = await heldOrder(app);
  await app.control(`payment_intents/${held.intentId}/delay_fee`);
  await held.brewery.api.acceptOrder({ orderId: held.orderId });
  await app.settle();
  expect(await feeOf(held)).toBeNull();
  await app.control(`payment_intents/${held.intentId}/show_fee`);
  await app.settle();
  expect(await feeOf(held)).toBe(1028);
});

/** Runs the hourly job, and says how many payments it read from Stripe. */
async function sweep() {
  const reads = vi.spyOn(stripe().paymentIntents, 'retrieve');
  onTestFinished(() => reads.mockRestore());
  reads.mockClear();
  await readMissingFees.run({});
  return reads.mock.calls.length;
}

it('reads the fee of a payment from before fees were recorded, after an outage, and then reads nothing', async () => {
  const paid = await paidOrder(app);
  await db().payment.update({ where: { orderId: paid.orderId }, data: { stripeFeeMinor: null, stripeFeeReads: 11 } });
  await app.control('faults', { method: 'GET', path: '/v1/payment_intents', kind: 'error_500', count: 3 });
  await sweep();
  expect(await feeOf(paid)).toBeNull();
  expect([await sweep(), await feeOf(paid), await sweep()]).toEqual([1, 1028, 0]);
});

it('stops asking for a fee that never comes', async () => {
  const held = await heldOrder(app);
  await app.control(`payment_intents/${held.intentId}/delay_fee`);
  await held.brewery.api.acceptOrder({ orderId: held.orderId });
  let reads = 0;
  for (let hour = 0; hour < 15; hour++) reads += await sweep();
  expect(reads).toBe(12);
});
