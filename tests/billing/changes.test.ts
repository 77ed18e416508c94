import { describe, expect, it, onTestFinished } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newOperator } from '#tests/support/people.ts';
import { newCode, newSubscriber, passDays, pay } from './support/subscriber.ts';

const app = testApp();

describe('an upgrade', () => {
  it('charges the previewed share of the month once, and applies at once', async () => {
    const team = await newSubscriber(app);
    await passDays(app, 15);
    const choice = { teamId: team.teamId, planKey: 'premium' };
    const { preview } = await team.api.previewPlan(choice);
    expect(preview.lines.map((line) => Math.sign(line.amountMinor))).toEqual([-1, 1]);
    expect(preview.dueNowMinor).toBeGreaterThan(4500);
    expect(preview.dueNowMinor).toBeLessThan(5200);
    await expect(team.api.changePlan({ ...choice, expectedDueMinor: 4000 })).rejects.toMatchObject({
      code: 'total_changed',
    });

    const change = () => team.api.changePlan({ ...choice, expectedDueMinor: preview.dueNowMinor });
    const [reply] = await Promise.all([change(), change()]);
    expect(reply).toMatchObject({ plan: { key: 'premium' }, clientSecret: null });
    expect(await team.invoices()).toEqual([
      ['paid', 4900],
      ['paid', expect.closeTo(preview.dueNowMinor, -1)],
    ]);
  });

  it('grants nothing until its invoice is paid', async () => {
    const team = await newSubscriber(app);
    await team.declineCards();
    const { clientSecret } = await team.api.changePlan({ teamId: team.teamId, planKey: 'premium' });
    await app.settle();
    expect(await team.billing()).toMatchObject({
      plan: { key: 'pro' },
      subscription: { status: 'active', graceUntil: null, pendingChange: { planKey: 'premium', at: null } },
    });
    await pay(app, clientSecret);
    await app.settle();
    expect(await team.billing()).toMatchObject({ plan: { key: 'premium' }, subscription: { pendingChange: null } });
  });

  it('that is unpaid can be called off, and then cannot be paid', async () => {
    const team = await newSubscriber(app);
    await team.declineCards();
    const { clientSecret } = await team.api.changePlan({ teamId: team.teamId, planKey: 'premium' });
    expect((await team.api.callOffPlanChange({ teamId: team.teamId })).subscription).toMatchObject({
      pendingChange: null,
      dueMinor: null,
    });
    await expect(pay(app, clientSecret)).rejects.toMatchObject({ statusCode: 400 });
  });

  it('made at Stripe and not paid grants nothing either', async () => {
    const team = await newSubscriber(app);
    await team.declineCards();
    const [{ items }] = await team.atStripe();
    const price = (await team.api.listPlans({})).plans.at(-1).priceId;
    await app.stripe.subscriptions.update(team.subscriptionId, {
      items: [{ id: items.data[0].id, price }],
      proration_behavior: 'always_invoice',
    });
    await app.settle();
    expect(await team.billing()).toMatchObject({ plan: { key: 'pro' }, subscription: { planKey: 'premium' } });
  });
});

describe('an upgrade with fewer seats', () => {
  async function upgrading({ isDeclined = false } = {}) {
    const team = await newSubscriber(app, 'pro', { extraSeats: 4 });
    await team.declineCards(isDeclined);
    const choice = { teamId: team.teamId, planKey: 'premium', extraSeats: 1 };
    return { team, choice, periodEnd: (await team.billing()).subscription.currentPeriodEnd };
  }

  async function expectCutAtPeriodEnd({ team, periodEnd }) {
    expect(await team.billing()).toMatchObject({
      plan: { key: 'premium' },
      seats: { total: 29 },
      subscription: { pendingChange: { planKey: 'premium', extraSeats: 1, at: periodEnd } },
    });
    await passDays(app, 31);
    expect((await team.billing()).seats.total).toBe(26);
    expect(await team.invoices()).toEqual([
      ['paid', 6900],
      ['paid', expect.closeTo(10_000, -1)],
      ['paid', 15_400],
    ]);
  }

  it('starts the plan at once, and keeps the seats until the period ends', async () => {
    const { team, choice, periodEnd } = await upgrading();
    expect((await team.api.previewPlan(choice)).preview).toMatchObject({
      startsAt: null,
      seatCutAt: periodEnd,
      dueNowMinor: expect.closeTo(10_000, -1),
    });
    await team.api.changePlan(choice);
    await team.api.changePlan(choice);
    await expectCutAtPeriodEnd({ team, periodEnd });
  });

  it('books the cut when a declined upgrade is paid, through a failure at Stripe', async () => {
    const { team, choice, periodEnd } = await upgrading({ isDeclined: true });
    const { clientSecret, subscription } = await team.api.changePlan(choice);
    expect(subscription.pendingChange).toMatchObject({ planKey: 'premium', extraSeats: 1, at: null });
    expect((await team.api.changePlan(choice)).clientSecret).toBe(clientSecret);
    await app.control('faults', { method: 'POST', path: '/v1/subscription_schedules/', kind: 'error_500' });
    await pay(app, clientSecret);
    await app.settle();
    await expectCutAtPeriodEnd({ team, periodEnd });
  });

  it.each(['lapses', 'is called off'])('cuts nothing, then or later, if the upgrade %s', async (ending) => {
    const { team, choice } = await upgrading({ isDeclined: true });
    await team.api.changePlan(choice);
    await (ending === 'lapses' ? passDays(app, 1) : team.api.callOffPlanChange(choice));
    await team.declineCards(false);
    await team.api.changePlan({ ...choice, extraSeats: 4 });
    await app.settle();
    expect((await team.billing()).subscription).toMatchObject({
      planKey: 'premium',
      extraSeats: 4,
      pendingChange: null,
    });
  });
});

describe('a downgrade', () => {
  it('waits for the end of the period, and keeps the discount', async () => {
    await newCode(app, 'TENOFF', { amount_off: 1000, currency: 'gbp', duration: 'forever' });
    const team = await newSubscriber(app, 'premium', { discountCode: 'TENOFF' });
    const choice = { teamId: team.teamId, planKey: 'pro' };
    const { currentPeriodEnd } = (await team.billing()).subscription;
    expect((await team.api.previewPlan(choice)).preview).toMatchObject({
      startsAt: currentPeriodEnd,
      dueNowMinor: 0,
      totalMinor: 3900,
    });
    expect(await team.api.changePlan(choice)).toMatchObject({
      plan: { key: 'premium' },
      subscription: { pendingChange: { planKey: 'pro', at: currentPeriodEnd } },
    });

    await passDays(app, 31);
    expect(await team.billing()).toMatchObject({ plan: { key: 'pro' }, subscription: { pendingChange: null } });
    expect(await team.invoices()).toEqual([
      ['paid', 13_900],
      ['paid', 3900],
    ]);
    expect((await team.api.changePlan({ ...choice, planKey: 'premium' })).plan.key).toBe('premium');
  });

  it('can be called off', async () => {
    const team = await newSubscriber(app, 'premium');
    await team.api.changePlan({ teamId: team.teamId, planKey: 'pro' });
    expect((await team.api.callOffPlanChange({ teamId: team.teamId })).subscription.pendingChange).toBeNull();
    await passDays(app, 31);
    expect(await team.planKey()).toBe('premium');
    expect((await team.invoices()).at(-1)).toEqual(['paid', 14_900]);
  });

  it('gives way to cancelling', async () => {
    const { api, teamId } = await newSubscriber(app, 'premium');
    await api.changePlan({ teamId, planKey: 'pro' });
    expect((await api.cancelSubscription({ teamId })).subscription).toMatchObject({
      pendingChange: null,
      cancelAt: expect.any(String),
    });
  });

  it('applies at once, with a credit, where the platform says so', async () => {
    const [team, operator] = await Promise.all([newSubscriber(app, 'premium'), newOperator(app)]);
    await operator.api.updateBillingSettings({ downgradePolicy: 'prorate_now' });
    onTestFinished(async () => void (await operator.api.updateBillingSettings({ downgradePolicy: 'period_end' })));
    expect((await team.api.changePlan({ teamId: team.teamId, planKey: 'pro' })).plan.key).toBe('pro');
    await team.declineCards();
    await passDays(app, 31);
    expect(await team.invoices()).toEqual([
      ['paid', 14_900],
      ['paid', expect.closeTo(-10_000, -1)],
      ['paid', 4900],
    ]);
  });
});

it('the audit log says who asked for each change, once', async () => {
  const { api, teamId } = await newSubscriber(app, 'premium', { extraSeats: 1 });
  for (const call of [api.changePlan, api.callOffPlanChange, api.cancelSubscription, api.resumeSubscription]) {
    await call({ teamId, planKey: 'pro', extraSeats: 0 });
    await call({ teamId, planKey: 'pro', extraSeats: 0 });
  }
  const { results } = await api.listAuditLog({ teamId, topic: 'money', direction: 'asc' });
  expect(results.map(({ actorName, summary }) => `${actorName}: ${summary}`)).toEqual([
    'Bo Brewer: Asked to subscribe to the Premium plan, with 1 extra seat',
    'Bo Brewer: The plan went from Free to Premium',
    'Bo Brewer: Asked to change to the Pro plan',
    'Bo Brewer: Called off the change to the Pro plan',
    'Bo Brewer: Cancelled the plan, from the end of its paid period',
    'Bo Brewer: Resumed the plan',
  ]);
});

it('seats are added at once and removed at the end of the period', async () => {
  const team = await newSubscriber(app);
  const choose = (extraSeats) => team.api.changePlan({ teamId: team.teamId, planKey: 'pro', extraSeats });
  expect(await choose(3)).toMatchObject({ seats: { total: 13 }, subscription: { monthlyMinor: 6400 } });
  expect(await choose(1)).toMatchObject({ seats: { total: 13 }, subscription: { pendingChange: { extraSeats: 1 } } });
  expect(await choose(0)).toMatchObject({ seats: { total: 13 }, subscription: { pendingChange: { extraSeats: 0 } } });
  await passDays(app, 31);
  expect((await team.billing()).seats.total).toBe(10);
  expect((await team.invoices()).at(-1)).toEqual(['paid', 4900]);
});
