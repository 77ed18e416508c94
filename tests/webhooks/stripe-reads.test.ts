import { beforeAll, describe, expect, it } from 'vitest';
import { jobs } from '#lib/api/generated/jobs.ts';
import { DAY, HOUR, MINUTE } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { reconcileJob } from '#lib/webhooks/reconciliation/reconcile.ts';
import { newSubscriber, priceOf } from '#tests/billing/support/subscriber.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery } from '#tests/support/people.ts';
import { heldOrder, paidOrder, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

const RUNS_A_MONTH = 31 * 24 * 6;
const TWO_LISTS = { 'GET /v1/events': 1, 'GET /v1/accounts': 1 };
const total = (reads) => sumOf(Object.values(reads), Number);
const takeReads = () => app.control('reads');
const takesPayments = async ({ teamId }) => (await db().team.findUnique({ where: { id: teamId } })).takesPayments;

async function pass(milliseconds) {
  app.advanceClock(milliseconds);
  await app.control('clock', { advanceSeconds: milliseconds / 1000 });
}

async function nextRun(after = 10 * MINUTE) {
  await pass(after);
  await reconcileJob.run({});
  return db().reconciliation.findFirst({ orderBy: { startedAt: 'desc' } });
}

let breweries, subscribers;
beforeAll(async () => {
  subscribers = await Promise.all(Array.from({ length: 10 }, () => newSubscriber(app, 'pro', { onboarded: true })));
  breweries = await Promise.all(Array.from({ length: 40 }, () => newBrewery(app)));
  await app.settle();
  await nextRun();
  await nextRun();
}, 120_000);

it('an idle site of 50 breweries and 10 subscribers makes under 10,000 reads in a month', async ({ annotate }) => {
  const others = jobs.filter((job) => job.schedule && job !== reconcileJob);
  // This finishes with the first invoices, which belong to setting the site up.
  for (const job of others) await job.run({});
  await takeReads();
  // A month of runs would take minutes. Two hours at the true pace give what every run costs.
  const costs = [];
  for (let run = 0; run < 12; run++) {
    await nextRun();
    for (const job of others) await job.run({});
    costs.push(await takeReads());
  }
  for (const reads of costs) expect(reads).toMatchObject(TWO_LISTS);
  const [cheapest] = costs.map(total).toSorted((a, b) => a - b);
  // Anything more is a subscriber's weekly read, of five calls.
  expect(sumOf(costs, total) - cheapest * 12).toBe(5 * sumOf(costs, (reads) => reads['GET /v1/customers/:id'] ?? 0));

  // A run a day then gives what is read less often, and what ten renewals cost.
  for (let day = 0; day < 31; day++) {
    await pass(DAY);
    await app.settle();
    await nextRun(MINUTE);
    for (const job of others) await job.run({});
  }
  expect(await subscribers[0].invoices()).toHaveLength(2);
  const month = total(await takeReads()) + cheapest * (RUNS_A_MONTH - 31);
  await annotate(`${month} reads in 31 days`);
  expect(month).toBeLessThan(10_000);
}, 120_000);

describe('the next scheduled run repairs a lost', () => {
  it('account.updated', async () => {
    await app.control('webhooks', { mode: 'drop' });
    for (const [change, isTaking] of [
      ['restrict', false],
      ['onboard', true],
    ]) {
      await app.control(`accounts/${breweries[0].accountId}/${change}`);
      await nextRun();
      expect(await takesPayments(breweries[0])).toBe(isTaking);
    }
  });

  it('end of a subscription', async () => {
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.subscriptions.cancel(subscribers[0].subscriptionId);
    await nextRun();
    expect(await subscribers[0].planKey()).toBe('free');
  });

  it('cancellation, refund and dispute', async () => {
    const [held, refunded, disputed] = [await heldOrder(app), await paidOrder(app), await paidOrder(app)];
    await app.settle();
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.paymentIntents.cancel(held.intentId);
    await app.stripe.refunds.create({ payment_intent: refunded.intentId, amount: 500 });
    const dispute = await app.control(`payment_intents/${disputed.intentId}/dispute`);
    await nextRun();
    expect((await held.reload()).status).toBe('cancelled');
    expect((await refunded.reload()).payment.refundedMinor).toBe(500);
    await app.control(`disputes/${dispute.id}/close`, { status: 'won' });
    await nextRun();
    expect((await disputed.reload()).disputes).toMatchObject([{ outcome: 'won' }]);
  });

  it('try at handling an event, whose job is waiting to try again', async () => {
    const held = await heldOrder(app);
    await app.settle();
    await app.stripe.paymentIntents.cancel(held.intentId);
    await app.control('faults', { method: 'GET', path: '/v1/payment_intents', kind: 'rate_limit', count: 4 });
    await app.control('webhooks/flush');
    await app.runJobs();
    expect((await held.reload()).status).toBe('review');
    await nextRun();
    expect((await held.reload()).status).toBe('cancelled');
  });

  it('cancellation, even when the list of events cannot be read', async () => {
    const held = await heldOrder(app);
    await app.settle();
    await app.control('webhooks', { mode: 'drop' });
    await app.stripe.paymentIntents.cancel(held.intentId);
    await app.control('faults', { method: 'GET', path: '/v1/events', kind: 'rate_limit', count: 4 });
    expect((await nextRun()).problems).toMatchObject([{ kind: 'unreadable' }]);
    expect((await held.reload()).status).toBe('cancelled');
  });
});

it('an order that waits for its brewery is read once a day', async () => {
  const held = await heldOrder(app);
  await app.settle();
  await nextRun();
  await takeReads();
  for (let run = 0; run < 12; run++) await nextRun(4 * HOUR);
  expect((await takeReads())['GET /v1/payment_intents/:id']).toBe(2);
  await held.brewery.api.rejectOrder({ orderId: held.orderId });
  await app.settle();
});

it('an account that Stripe does not list is read by itself within three days', async () => {
  await app.control('webhooks', { mode: 'drop' });
  await app.control(`accounts/${breweries[1].accountId}/unlist`);
  await app.control(`accounts/${breweries[1].accountId}/restrict`);
  await takeReads();
  for (let day = 0; day < 3; day++) await nextRun(DAY);
  expect(await takesPayments(breweries[1])).toBe(false);
  expect((await takeReads())['GET /v1/accounts/:id']).toBe(1);
});

it('a problem stays listed by the runs that do not read it again, until an event ends it', async () => {
  const stray = await app.stripe.subscriptions.create({
    customer: subscribers[1].customerId,
    items: [{ price: await priceOf(app, 'premium') }],
    payment_behavior: 'default_incomplete',
  });
  const hold = await app.stripe.paymentIntents.create({
    ...{ amount: 5000, currency: 'gbp', capture_method: 'manual', payment_method: 'pm_card_visa', confirm: true },
    allowed_payment_method_types: ['card'],
    metadata: { orderId: 'lost' },
  });
  await app.settle();
  await takeReads();
  for (let run = 0; run < 4; run++) {
    expect((await nextRun()).problems.map(({ kind }) => kind)).toEqual(['unknown_hold', 'stray_subscription']);
  }
  // The hold is read when it is found, and once more if its daily turn falls in these runs.
  expect((await takeReads())['GET /v1/payment_intents/:id']).toBeLessThanOrEqual(2);
  await app.control('webhooks', { mode: 'drop' });
  await app.stripe.subscriptions.cancel(stray.id);
  await app.stripe.paymentIntents.cancel(hold.id);
  expect((await nextRun()).problems).toEqual([]);
});

it('the end of a grace period, which has no event, is told by the next run', async () => {
  const team = subscribers[2];
  await team.declineCards();
  const { subscription } = await team.billing();
  const { now } = await app.control('clock', { advanceSeconds: 0 });
  await pass(Date.parse(subscription.currentPeriodEnd) - now * 1000 + 2 * HOUR);
  await app.settle();
  await nextRun(7 * DAY - 5 * MINUTE);
  await app.settle();
  expect(await subjectsSentTo(team)).not.toContain('Your Pro plan has ended');
  await nextRun();
  expect(await subjectsSentTo(team)).toContain('Your Pro plan has ended');
});
