import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { spendAssistantMessage } from '#lib/billing/assistant-allowance.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator } from '#tests/support/people.ts';
import { newCode, newCustomer, newSubscriber, passDays, pay, priceOf, submit } from './support/subscriber.ts';

const app = testApp();

beforeAll(async () => {
  const { api } = await newOperator(app);
  await api.updatePlan({ key: 'pro', yearlyPriceMinor: 49_000, assistantMessages: 1 });
  await api.updatePlan({ key: 'premium', yearlyPriceMinor: 149_000 });
});

// Each subscription that is left running would be renewed through every later test's year.
function cancelAfterTest(team) {
  onTestFinished(async () => {
    for (const { id, status } of await team.atStripe())
      if (status !== 'canceled') await app.stripe.subscriptions.cancel(id);
  });
  return team;
}

const monthly = async (key = 'pro', more = {}) => cancelAfterTest(await newSubscriber(app, key, more));
const yearly = async (key = 'pro', more = {}) => monthly(key, { priceId: await priceOf(app, key, 'year'), ...more });
const preview = async ({ api, teamId }, choice) => (await api.previewPlan({ teamId, ...choice })).preview;
const change = ({ api, teamId }, choice) => api.changePlan({ teamId, ...choice });
const spend = ({ teamId }) => spendAssistantMessage(teamId, randomUUID());
const newest = async ({ customerId }) => (await app.stripe.invoices.list({ customer: customerId })).data[0];

// The tests' sessions do not last a year, so only Stripe's clock makes such a jump.
async function passStripeDays(days: number) {
  await app.control('clock', { advanceSeconds: days * 86_400 });
  await app.settle();
}

describe('a yearly plan', () => {
  it('is paid for a year with its seats, and renews a year later at the price it was bought at', async () => {
    const team = await yearly('pro', { extraSeats: 2 });
    expect(await team.billing()).toMatchObject({
      plan: { key: 'pro' },
      seats: { total: 12 },
      subscription: { interval: 'year', renewalMinor: 61_000, monthlyMinor: 5083 },
    });
    await db().plan.update({ where: { key: 'pro' }, data: { yearlyPriceMinor: 50_000 } });
    onTestFinished(() => db().plan.update({ where: { key: 'pro' }, data: { yearlyPriceMinor: 49_000 } }));
    await passStripeDays(364);
    expect(await team.invoices()).toEqual([['paid', 61_000]]);
    await passStripeDays(3);
    expect(await team.invoices()).toEqual(Array(2).fill(['paid', 61_000]));
  });

  it("is sold on Stripe's checkout page, and kept to the year's end when it is cancelled", async () => {
    const team = await newCustomer(app);
    await submit(app, (await team.checkOut({ priceId: await priceOf(app, 'pro', 'year'), extraSeats: 1 })).url);
    await team.api.cancelSubscription({ teamId: team.teamId });
    await passStripeDays(364);
    expect(await team.planKey()).toBe('pro');
    await passStripeDays(3);
    expect([await team.planKey(), await team.invoices()]).toEqual(['free', [['paid', 55_000]]]);
  });

  it('has a monthly allowance and cap, and bills extra messages with its renewal', async () => {
    const team = await yearly();
    await team.api.setMessageCap({ teamId: team.teamId, extraMessageCap: 2 });
    for (let month = 0; month < 2; month++) {
      for (let message = 0; message < 3; message++) await spend(team);
      await expect(spend(team)).rejects.toMatchObject({ code: 'limit_reached' });
      await app.settle();
      await passDays(app, 31);
    }
    await passStripeDays(305);
    expect((await newest(team)).total).toBe(49_000 + 4 * 5);
  });

  it('charges for the rest of the year when seats are added', async () => {
    const team = await yearly();
    await passStripeDays(73);
    const { subscription } = await change(team, { planKey: 'pro', extraSeats: 1 });
    expect(subscription).toMatchObject({ interval: 'year', extraSeats: 1, renewalMinor: 55_000 });
    expect((await newest(team)).total).toBeCloseTo(4800, -1);
  });
});

it('an upgrade of a yearly plan stays yearly, and its seat cut waits for the end of the year', async () => {
  const team = await yearly('pro', { extraSeats: 2 });
  const { subscription } = await change(team, { planKey: 'premium', extraSeats: 1 });
  expect(subscription).toMatchObject({
    renewalMinor: 161_000,
    pendingChange: { interval: 'year', extraSeats: 1, at: subscription.currentPeriodEnd },
  });
  await passStripeDays(367);
  expect((await newest(team)).total).toBe(155_000);
});

describe('switching from monthly to yearly', () => {
  it('starts the year now, with credit for the unused month and the extra messages so far', async () => {
    const team = await monthly('pro', { extraSeats: 2 });
    await team.api.setMessageCap({ teamId: team.teamId, extraMessageCap: 2 });
    await Promise.all([spend(team), spend(team)]);
    await app.settle();
    const choice = { planKey: 'pro', interval: 'year', extraSeats: 1 };
    const { lines, dueNowMinor, startsAt } = await preview(team, choice);
    expect([startsAt, lines.map((line) => line.amountMinor)]).toEqual([null, [-4900, -1000, 49_000, 6000, 5]]);

    await Promise.all([1, 2].map(() => change(team, { ...choice, expectedDueMinor: dueNowMinor })));
    await passStripeDays(40);
    expect((await team.billing()).subscription).toMatchObject({ interval: 'year', extraSeats: 1, pendingChange: null });
    expect(await team.invoices()).toEqual([
      ['paid', 5900],
      ['paid', 49_105],
    ]);
  });

  it('waits for its payment, and stays monthly if that never comes', async () => {
    const [paid, lapsed] = [await monthly(), await monthly()];
    const choice = { planKey: 'pro', interval: 'year' };
    await Promise.all([paid.declineCards(), lapsed.declineCards()]);
    const [waiting] = await Promise.all([change(paid, choice), change(lapsed, choice)]);
    expect(waiting.subscription).toMatchObject({ interval: 'month', pendingChange: { interval: 'year', at: null } });
    await pay(app, waiting.clientSecret);
    await lapsed.declineCards(false);
    await passStripeDays(32);
    expect((await paid.billing()).subscription.interval).toBe('year');
    expect((await lapsed.invoices()).map(([status]) => status)).toEqual(['paid', 'void', 'paid']);
    expect((await lapsed.billing()).subscription).toMatchObject({ interval: 'month', pendingChange: null });
  });

  it('with a smaller plan waits for the end of the month', async () => {
    const team = await monthly('premium');
    const choice = { planKey: 'pro', interval: 'year' };
    expect(await preview(team, choice)).toMatchObject({ dueNowMinor: 0, totalMinor: 49_000 });
    await change(team, choice);
    await passStripeDays(70);
    expect(await team.invoices()).toEqual([
      ['paid', 14_900],
      ['paid', 49_000],
    ]);
  });

  it('works after the last extra seat has gone, and describes a discount as Stripe applies it', async () => {
    await newCode(app, 'SPRING', { percent_off: 20, duration: 'repeating', duration_in_months: 3 });
    const team = await monthly('pro', { extraSeats: 1, discountCode: 'SPRING' });
    const check = { teamId: team.teamId, discountCode: 'SPRING', interval: 'year' };
    expect((await team.api.checkDiscountCode(check)).discount.description).toBe('20% off the first year');
    await change(team, { planKey: 'pro', interval: 'year', extraSeats: 0 });
    expect((await newest(team)).total).toBe(39_200 - 4320);
    const { subscription } = await change(team, { planKey: 'premium', interval: 'month' });
    expect(subscription).toMatchObject({ planKey: 'premium', interval: 'month', extraSeats: 0 });
  });
});

describe('switching from yearly to monthly', () => {
  const choice = { planKey: 'pro', interval: 'month' };

  it('waits for the end of the year, and can be called off', async () => {
    const team = await yearly('pro', { extraSeats: 1 });
    const { currentPeriodEnd } = (await team.billing()).subscription;
    expect(await preview(team, choice)).toMatchObject({ startsAt: currentPeriodEnd, dueNowMinor: 0, totalMinor: 5400 });
    await change(team, choice);
    expect((await team.api.callOffPlanChange({ teamId: team.teamId })).subscription.pendingChange).toBeNull();
    const { pendingChange } = (await change(team, choice)).subscription;
    expect(pendingChange).toMatchObject({ interval: 'month', extraSeats: 1, at: currentPeriodEnd });
    await passStripeDays(366 + 32);
    expect((await team.invoices()).map(([, total]) => total)).toEqual([55_000, 5400, 5400]);
  });

  it('happens at once, with a credit, where the platform prorates downgrades', async () => {
    await db().platformSettings.updateMany({ data: { downgradePolicy: 'prorate_now' } });
    onTestFinished(() => db().platformSettings.updateMany({ data: { downgradePolicy: 'period_end' } }));
    const team = await yearly();
    expect((await change(team, choice)).subscription.interval).toBe('month');
    await passStripeDays(32);
    expect(await newest(team)).toMatchObject({ total: 4900, amount_paid: 0, status: 'paid' });
  });
});

it('an operator can withdraw a yearly price, which its subscribers keep, but not set a senseless one', async () => {
  const [{ api }, kept, other] = [await newOperator(app), await yearly('premium'), await monthly()];
  const priceId = await priceOf(app, 'premium', 'year');
  const refusedAt = (call, path) => expect(call).rejects.toMatchObject({ status: 400, issues: [{ path }] });
  await refusedAt(api.updatePlan({ key: 'premium', yearlyPriceMinor: 14_900 }), 'yearlyPriceMinor');
  await refusedAt(api.updatePlan({ key: 'free', yearlyPriceMinor: 100 }), 'yearlyPriceMinor');
  await api.updatePlan({ key: 'premium', description: 'Renamed' });
  expect(await priceOf(app, 'premium', 'year')).toBe(priceId);

  await api.updatePlan({ key: 'premium', yearlyPriceMinor: null });
  expect(await priceOf(app, 'premium', 'year')).toBeNull();
  await refusedAt((await newCustomer(app)).start('premium', { priceId }), 'priceId');
  await refusedAt(change(other, { planKey: 'premium', interval: 'year' }), 'interval');
  expect((await change(kept, { planKey: 'premium', extraSeats: 1 })).subscription.renewalMinor).toBe(155_000);
});
