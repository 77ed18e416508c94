import { describe, expect, it } from 'vitest';
import { feeTermsFor } from '#lib/billing/fee-terms.ts';
import { requireFreeSeat } from '#lib/billing/seats.ts';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { reconcile } from '#lib/webhooks/reconciliation/reconcile.ts';
import { testApp } from '#tests/support/app.ts';
import { newStaff } from '#tests/support/people.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';
import { newCustomer, newSubscriber, passDays, pay, submit } from './support/subscriber.ts';

const app = testApp();

const STARTED = 'Your Pro plan has started';
const FAILED = 'The payment for your Pro plan failed';
const ENDED = 'Your Pro plan has ended';

const fixedFeeOf = async ({ teamId }) => (await feeTermsFor(db(), [teamId]))(teamId).fixedMinor;

async function failRenewal(team) {
  await team.declineCards();
  await passDays(app, 31);
  return team;
}

describe('a renewal', () => {
  it('charges the saved card and moves the period on, without an email', async () => {
    const team = await newSubscriber(app);
    const before = (await team.billing()).subscription;
    await passDays(app, 31);
    expect((await team.billing()).subscription.currentPeriodEnd > before.currentPeriodEnd).toBe(true);
    expect(await team.invoices()).toEqual([
      ['paid', 4900],
      ['paid', 4900],
    ]);
    expect(await subjectsSentTo(team)).toEqual([STARTED]);
  });

  it("that fails keeps the plan, warns once, and recovers on Stripe's retry", async () => {
    const team = await failRenewal(await newSubscriber(app));
    expect(await team.billing()).toMatchObject({
      plan: { key: 'pro' },
      subscription: { status: 'past_due', dueMinor: 4900 },
    });
    expect((await team.api.getOverdueRenewal({ teamId: team.teamId })).overdue).toMatchObject({ isGraceOver: false });
    await expect(team.api.changePlan({ teamId: team.teamId, planKey: 'premium' })).rejects.toMatchObject({
      status: 409,
    });

    await team.declineCards(false);
    await passDays(app, 4);
    expect((await team.billing()).subscription).toMatchObject({ status: 'active', graceUntil: null, dueMinor: null });
    expect(await subjectsSentTo(team)).toEqual([STARTED, FAILED]);
  });

  it('can be paid with a new card, which pays the next one too', async () => {
    const team = await newCustomer(app);
    await submit(app, (await team.checkOut()).url);
    await app.settle();
    await failRenewal(team);
    await pay(app, (await team.api.payOpenInvoice({ teamId: team.teamId })).clientSecret);
    await passDays(app, 31);
    expect((await team.invoices()).map(([status]) => status)).toEqual(['paid', 'paid', 'paid']);
  });

  it('left unpaid loses the plan the moment grace ends, and paying brings it back', async () => {
    const team = await failRenewal(await newSubscriber(app));
    expect(await fixedFeeOf(team)).toBe(300);
    app.advanceClock(7 * DAY);
    expect([await fixedFeeOf(team), await team.planKey()]).toEqual([1000, 'free']);
    await reconcile();
    await reconcile();
    expect(await subjectsSentTo(team)).toEqual([STARTED, FAILED, ENDED]);

    await pay(app, (await team.api.payOpenInvoice({ teamId: team.teamId })).clientSecret);
    await app.settle();
    expect(await fixedFeeOf(team)).toBe(300);
  });

  it('that Stripe gives up on ends the subscription', async () => {
    const team = await failRenewal(await newSubscriber(app));
    await passDays(app, 15);
    expect(await team.billing()).toMatchObject({ plan: { key: 'free' }, subscription: null });
    expect((await team.api.getOverdueRenewal({ teamId: team.teamId })).overdue).toBeNull();
  });
});

describe('cancelling', () => {
  it('keeps the paid month, then returns to free and locks no one out', async () => {
    const team = await newSubscriber(app);
    const { teamId } = team;
    const member = await newStaff(app, teamId, 'member');
    await requireFreeSeat(db(), teamId, 9);
    const { plan, subscription } = await team.api.cancelSubscription({ teamId });
    expect([plan.key, subscription.cancelAt]).toEqual(['pro', subscription.currentPeriodEnd]);

    await passDays(app, 31);
    expect(await member.api.getBilling({ teamId })).toMatchObject({ plan: { key: 'free' }, subscription: null });
    expect(await team.invoices()).toEqual([['paid', 4900]]);
    expect(await subjectsSentTo(team)).toEqual([STARTED, ENDED]);
    await expect(requireFreeSeat(db(), teamId, 5)).rejects.toMatchObject({ code: 'limit_reached' });
    expect((await team.start()).status).toBe('incomplete');
  });

  it('in the portal can be undone here', async () => {
    const team = await newSubscriber(app);
    const { teamId } = team;
    await submit(app, (await team.api.createPortalSession({ teamId, returnUrl: '/' })).url, { action: 'cancel' });
    await app.settle();
    expect((await team.billing()).subscription.cancelAt).not.toBeNull();
    await team.api.resumeSubscription({ teamId });
    await passDays(app, 31);
    expect(await team.planKey()).toBe('pro');
  });

  it('an unpaid month ends the plan at once, with nothing owed', async () => {
    const team = await failRenewal(await newSubscriber(app));
    expect(await team.api.cancelSubscription({ teamId: team.teamId })).toMatchObject({
      plan: { key: 'free' },
      subscription: null,
    });
    expect(await team.invoices()).toEqual([
      ['paid', 4900],
      ['void', 4900],
    ]);
  });

  it.each([
    ['the invoice cannot be voided', { method: 'POST', path: '/v1/invoices/', kind: 'error_500' }, 'void'],
    ['the cancellation goes unheard', { method: 'DELETE', path: '/v1/subscriptions/', kind: 'lose_reply' }, 'void'],
    ['the cancellation fails', { method: 'DELETE', path: '/v1/subscriptions/', kind: 'error_500' }, 'open'],
  ])('an unpaid month is owed only if the plan goes on, when %s', async (_, fault, status) => {
    const team = await failRenewal(await newSubscriber(app));
    await app.control('faults', { ...fault, count: 3 });
    await Promise.allSettled([team.api.cancelSubscription({ teamId: team.teamId })]);
    expect((await team.invoices()).at(-1)).toEqual(['open', 4900]);
    await app.settle();
    expect((await team.invoices()).at(-1)).toEqual([status, 4900]);
    expect(await team.planKey()).toBe(status === 'void' ? 'free' : 'pro');
  });

  it("from Stripe's side ends the plan", async () => {
    const team = await newSubscriber(app);
    await app.stripe.subscriptions.cancel(team.subscriptionId);
    await app.settle();
    expect(await fixedFeeOf(team)).toBe(1000);
  });
});
