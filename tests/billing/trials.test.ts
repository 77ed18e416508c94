import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { spendAssistantMessage } from '#lib/billing/assistant-allowance.ts';
import { sendTrialReminders } from '#lib/billing/subscription/trial-reminders.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator } from '#tests/support/people.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';
import { newCustomer, passDays, pay, submit } from './support/subscriber.ts';

const app = testApp();

const STARTED = 'Your Pro trial has started';
const ENDING = expect.stringMatching(/^Your Pro trial ends on \d+ \w+ \d{4}$/);
const trial = { trial: true };

beforeAll(async () => {
  const { api } = await newOperator(app);
  await api.updatePlan({ key: 'pro', trialDays: 14, yearlyPriceMinor: 49_000, assistantMessages: 1 });
});

async function onTrial() {
  const team = await newCustomer(app);
  expect(await team.start('pro', trial)).toMatchObject({ status: 'trialing', clientSecret: null, dueMinor: 0 });
  return team;
}

async function withCard() {
  const team = await onTrial();
  await team.addCardInPortal();
  await app.settle();
  return team;
}

const totalsOf = async (team) => (await team.invoices()).map(([, total]) => total);
const lastMailTo = async ({ email }) =>
  JSON.stringify(await db().mail.findFirstOrThrow({ where: { to: email }, orderBy: { id: 'desc' } }));

describe('a trial', () => {
  it('needs no card, warns once before it ends, and then costs nothing', async () => {
    const team = await newCustomer(app);
    const { preview } = await team.api.previewPlan({ teamId: team.teamId, planKey: 'pro', ...trial });
    expect(preview).toMatchObject({ dueNowMinor: 0, totalMinor: 4900, trialEndsAt: expect.any(String) });
    await team.start('pro', trial);
    const { plan, subscription, canStartTrial } = await team.billing();
    expect([plan.key, subscription.trialEndsAt, canStartTrial]).toEqual(['pro', subscription.currentPeriodEnd, false]);

    await passDays(app, 10);
    await sendTrialReminders.run({});
    expect(await subjectsSentTo(team)).toEqual([STARTED]);
    await passDays(app, 2);
    await Promise.all([sendTrialReminders.run({}), sendTrialReminders.run({})]);
    await sendTrialReminders.run({});
    expect(await lastMailTo(team)).toContain('Add a card');
    await passDays(app, 3);
    expect(await team.billing()).toMatchObject({ plan: { key: 'free' }, subscription: null });
    expect(await subjectsSentTo(team)).toEqual([STARTED, ENDING, 'Your Pro trial has ended']);
    expect(await totalsOf(team)).toEqual([0]);
  });

  it('with a card says what will be charged, and charges it only at the end', async () => {
    const team = await withCard();
    await passDays(app, 12);
    await sendTrialReminders.run({});
    expect(await lastMailTo(team)).toContain('£49.00 a month');
    expect(await totalsOf(team)).toEqual([0]);
    await passDays(app, 3);
    expect((await team.billing()).subscription).toMatchObject({ status: 'active', trialEndsAt: null });
    expect((await team.invoices()).at(-1)).toEqual(['paid', 4900]);
  });

  it('that is cancelled, or whose card is removed, runs to its end and is never charged', async () => {
    const [cancelled, removed] = [await withCard(), await withCard()];
    await cancelled.api.cancelSubscription({ teamId: cancelled.teamId });
    const [card] = (await removed.api.listSavedCards({ teamId: removed.teamId })).cards;
    await removed.api.removeSavedCard({ teamId: removed.teamId, cardId: card.id });
    await passDays(app, 12);
    await sendTrialReminders.run({});
    expect([await cancelled.planKey(), await subjectsSentTo(cancelled)]).toEqual(['pro', [STARTED]]);
    await passDays(app, 3);
    for (const team of [cancelled, removed])
      expect([await team.planKey(), await totalsOf(team)]).toEqual(['free', [0]]);
  });

  it('allows no metered messages, which Stripe would not bill', async () => {
    const { api, teamId } = await withCard();
    await api.setMessageCap({ teamId, extraMessageCap: 100 });
    await spendAssistantMessage(teamId, randomUUID());
    await expect(spendAssistantMessage(teamId, randomUUID())).rejects.toMatchObject({ code: 'limit_reached' });
  });

  it('changes seats and interval for nothing, and keeps its end', async () => {
    const team = await withCard();
    const { trialEndsAt } = (await team.billing()).subscription;
    const choice = { teamId: team.teamId, planKey: 'pro', interval: 'year', extraSeats: 3 };
    expect((await team.api.previewPlan(choice)).preview).toMatchObject({
      trialEndsAt,
      dueNowMinor: 0,
      totalMinor: 67_000,
    });
    await team.api.changePlan({ ...choice, expectedDueMinor: 0 });
    const { subscription } = await team.api.changePlan({ ...choice, extraSeats: 1 });
    expect(subscription).toMatchObject({ interval: 'year', extraSeats: 1, trialEndsAt, pendingChange: null });
    await passDays(app, 50);
    expect(await totalsOf(team)).toEqual([0, 55_000]);
  });

  it('ends with a move to a plan that has none, once that is paid', async () => {
    const team = await onTrial();
    const choice = { teamId: team.teamId, planKey: 'premium' };
    await expect(team.api.changePlan(choice)).rejects.toMatchObject({ status: 409, message: /Add a card/ });
    await team.addCardInPortal();
    await app.settle();
    expect((await team.api.previewPlan(choice)).preview).toMatchObject({ trialEndsAt: null, dueNowMinor: 14_900 });
    await team.declineCards();
    await team.api.changePlan(choice);
    const calledOff = await team.api.callOffPlanChange({ teamId: team.teamId });
    expect(calledOff).toMatchObject({ plan: { key: 'pro' }, subscription: { status: 'trialing' } });

    await pay(app, (await team.api.changePlan(choice)).clientSecret);
    await passDays(app, 15);
    expect(await team.billing()).toMatchObject({ plan: { key: 'premium' }, subscription: { trialEndsAt: null } });
    expect((await team.invoices()).filter(([status]) => status === 'paid')).toEqual([
      ['paid', 0],
      ['paid', 14_900],
    ]);
  });
});

describe('a brewery gets one trial', () => {
  const refused = (team) => expect(team.start('pro', trial)).rejects.toMatchObject({ status: 409 });

  it('however many requests race, and an open checkout page is closed by it', async () => {
    const team = await newCustomer(app);
    const { url } = await team.checkOut();
    const [one, two] = await Promise.all([team.start('pro', trial), team.start('pro', trial)]);
    expect(two.subscriptionId).toBe(one.subscriptionId);
    await expect(team.start('pro', { ...trial, extraSeats: 1 })).rejects.toMatchObject({ status: 409 });
    await submit(app, url);
    expect(await team.atStripe()).toHaveLength(1);
  });

  it('even after cancelling, or with a new Stripe customer, and can still subscribe', async () => {
    const team = await onTrial();
    await app.stripe.subscriptions.cancel((await team.atStripe())[0].id);
    await app.settle();
    await refused(team);
    expect((await team.start()).dueMinor).toBe(4900);
    await db().billingAccount.update({ where: { teamId: team.teamId }, data: { stripeCustomerId: null } });
    await expect(team.start('pro', { ...trial, customerId: undefined })).rejects.toMatchObject({ status: 409 });
  });

  it('even if we have no record of it, as after restoring a backup', async () => {
    const team = await onTrial();
    await app.stripe.subscriptions.cancel((await team.atStripe())[0].id);
    await app.settle();
    await db().billingAccount.update({ where: { teamId: team.teamId }, data: { hasHadTrial: false } });
    await refused(team);
    expect((await team.billing()).canStartTrial).toBe(false);
  });

  it('only of a plan that offers it, and a failed request does not use it up', async () => {
    const team = await newCustomer(app);
    await expect(team.start('premium', trial)).rejects.toMatchObject({ status: 400, issues: [{ path: 'trial' }] });
    await app.control('faults', { method: 'POST', path: '/v1/subscriptions', kind: 'error_500' });
    await expect(team.start('pro', trial)).rejects.toMatchObject({ status: 502 });
    expect((await team.start('pro', trial)).status).toBe('trialing');
  });
});
