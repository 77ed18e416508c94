import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { readMissingFees } from '#lib/billing/costs/read-missing-fees.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator, newUser } from '#tests/support/people.ts';
import { holdBasket, paidOrder } from '#tests/support/trade.ts';
import { newSubscriber, passDays } from './support/subscriber.ts';

const app = testApp();

let operator;
beforeAll(async () => void (operator = (await newOperator(app)).api));

const marginOf = async (planKey) => (await operator.getMargins({})).plans.find((plan) => plan.planKey === planKey);
const breakEvens = async () => (await operator.listPlatformPlans({})).plans.map((plan) => plan.breakEven);

it('gives each plan its break-even on business cards, and at a rate that the operator enters', async () => {
  expect(await operator.getMargins({})).toMatchObject({ total: { marginMinor: 0 }, plans: [], months: [] });
  expect(await breakEvens()).toEqual([
    { losesOn: 'larger_orders', orderMinor: 122_500, typicalOrderMarginMinor: 740, monthlyOrders: null },
    { losesOn: 'larger_orders', orderMinor: 35_000, typicalOrderMarginMinor: 40, monthlyOrders: null },
    { losesOn: 'every_order', orderMinor: null, typicalOrderMarginMinor: -260, monthlyOrders: 55 },
  ]);
  await operator.updateBillingSettings({ cardCostPercentBps: 150 });
  expect((await breakEvens()).map(({ losesOn, orderMinor }) => [losesOn, orderMinor])).toEqual([
    ['no_order', null],
    ['no_order', null],
    ['smaller_orders', 4000],
  ]);
});

it("counts a plan's orders and subscription, with an estimate until Stripe's fee is read", async () => {
  const team = await newSubscriber(app, 'premium', { onboarded: true });
  const variant = await team.sell({ priceMinor: 10_000 });
  const [order] = (await holdBasket(app, await newUser(app), [[variant, 3]])).orders;
  await team.api.acceptOrder({ orderId: order.id });
  const earned = { orders: 1, salesMinor: 36_000, orderFeesMinor: 720, subscriptionsMinor: 14_900 };
  expect(await marginOf('premium')).toMatchObject({ ...earned, cardFeesMinor: 1028 + 244, estimatedCharges: 1 });

  // An invoice from before plans were recorded starts with its team's present plan.
  await db().billingInvoice.updateMany({ data: { planKey: 'free' } });
  await readMissingFees.run({});
  await app.stripe.subscriptions.cancel(team.subscriptionId);
  await app.settle();
  expect(await marginOf('premium')).toMatchObject({
    ...earned,
    cardFeesMinor: 1028 + 437,
    estimatedCharges: 0,
    marginMinor: 14_155,
  });
  expect(await app.balance()).toBe(14_155);
  expect((await operator.inspectOrder({ orderId: order.id })).stripeFeeMinor).toBe(1028);
  expect((await operator.listPlatformPlans({})).typicalOrderMinor).toBe(36_000);
});

it("agrees with the platform's balance after refunds and disputes, none of which returns Stripe's fee", async () => {
  const [refunded, failed, inDashboard, disputed] = await Promise.all([
    paidOrder(app),
    paidOrder(app, { card: 'pm_card_refundFail' }),
    paidOrder(app),
    paidOrder(app),
  ]);
  for (const { brewery, orderId } of [refunded, failed])
    await brewery.api.refundOrder({ orderId, amountMinor: 18_000, idempotencyKey: randomUUID() });
  const flags = { reverse_transfer: true, refund_application_fee: true };
  await app.stripe.refunds.create({ payment_intent: inDashboard.intentId, amount: 9000, ...flags });
  const dispute = await app.control(`payment_intents/${disputed.intentId}/dispute`);
  await app.control(`disputes/${dispute.id}/close`, { status: 'lost' });
  await app.control('clock', { advanceSeconds: 1 });
  await app.settle();

  expect(await marginOf('free')).toMatchObject({
    orders: 4,
    orderFeesMinor: 860 + 1720 + 1290 + 0,
    cardFeesMinor: 4 * 1028,
    disputeFeesMinor: 2000,
  });
  expect((await operator.getMargins({})).total.marginMinor).toBe(await app.balance());
});

it("works out an old order's plan from its fee, unless that fee has since changed", async () => {
  const migration = readFileSync('prisma/migrations/20261220015512_record_stripe_fees/migration.sql', 'utf8');
  const [backfill] = /UPDATE "Payment"[^;]+/.exec(migration);
  async function plansAfterBackfill() {
    await db().payment.updateMany({ data: { planKey: null } });
    await db().$executeRawUnsafe(backfill);
    return (await operator.getMargins({})).plans.map(({ planName, orders }) => `${planName} ${orders}`);
  }
  await operator.updatePlan({ key: 'premium', fixedMinor: 50 });
  expect(await plansAfterBackfill()).toEqual(['Free 4', 'Premium 0', 'Not recorded 1']);
  await operator.updatePlan({ key: 'premium', fixedMinor: 0 });
  expect(await plansAfterBackfill()).toEqual(['Free 4', 'Premium 1']);
});

it('splits them by month, newest first, and keeps to the months asked for', async () => {
  await passDays(app, 32);
  operator = (await newOperator(app)).api;
  await paidOrder(app);
  const plansOf = async (months) =>
    (await operator.getMargins({ months })).months.map(({ plans }) => plans.map((one) => [one.planKey, one.orders]));
  expect(await plansOf(12)).toEqual([
    [['free', 1]],
    [
      ['free', 4],
      ['premium', 1],
    ],
  ]);
  expect(await plansOf(1)).toEqual([[['free', 1]]]);
});
