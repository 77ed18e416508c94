import { expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { heldOrder } from '#tests/support/trade.ts';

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
