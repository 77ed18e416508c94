import { beforeEach, describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { reconcile } from '#lib/webhooks/reconciliation/reconcile.ts';
import { testApp } from '#tests/support/app.ts';
import { newCustomer, newSubscriber, passDays, pay } from './support/subscriber.ts';

const app = testApp();

async function withDeadCard(key = 'pro') {
  const team = await newSubscriber(app, key);
  await team.declineCards();
  return team;
}

const statusesOf = async (team) => (await team.invoices()).map(([status]) => status);
const planCardOf = async (team) => (await team.atStripe())[0].default_payment_method;

describe.each([true, false])("a card added in a portal that clears the subscription's own card: %s", (clears) => {
  beforeEach(() => app.control('billing_portal', { clearsSubscriptionCard: clears }));

  it('pays the next renewal, and is shown as the one in use', async () => {
    const team = await withDeadCard();
    const oldCard = await planCardOf(team);
    await team.addCardInPortal();
    await app.settle();
    const { cards } = await team.api.listSavedCards({ teamId: team.teamId });
    expect(cards).toMatchObject([{ isDefault: true }, { id: oldCard, isDefault: false }]);
    await passDays(app, 31);
    expect(await statusesOf(team)).toEqual(['paid', 'paid']);
  });

  it('pays an overdue renewal by the time that the billing page is back', async () => {
    const team = await withDeadCard();
    await passDays(app, 31);
    await team.addCardInPortal();
    const { subscription } = await team.api.refreshBilling({ teamId: team.teamId });
    expect(subscription).toMatchObject({ status: 'active', graceUntil: null, dueMinor: null });
    await app.settle();
    expect(await statusesOf(team)).toEqual(['paid', 'paid']);
  });

  it('pays for an upgrade that was declined', async () => {
    const team = await withDeadCard();
    await team.api.changePlan({ teamId: team.teamId, planKey: 'premium' });
    await team.addCardInPortal();
    await app.settle();
    expect(await team.planKey()).toBe('premium');
  });

  it('pays the renewal after a booked downgrade', async () => {
    const team = await withDeadCard('premium');
    await team.api.changePlan({ teamId: team.teamId, planKey: 'pro' });
    await team.addCardInPortal();
    await app.settle();
    await passDays(app, 31);
    expect((await team.invoices()).at(-1)).toEqual(['paid', 4900]);
  });
});

describe('a card added in the portal', () => {
  beforeEach(() => app.control('billing_portal', { clearsSubscriptionCard: false }));

  it('pays an overdue renewal though its events are lost and Stripe fails at first', async () => {
    const team = await withDeadCard();
    await passDays(app, 31);
    await reconcile();
    await app.control('webhooks', { mode: 'drop' });
    await team.addCardInPortal();
    await app.control('faults', { method: 'POST', path: '/v1/invoices/', kind: 'error_500', count: 3 });
    await reconcile();
    await app.settle();
    expect(await statusesOf(team)).toEqual(['paid', 'paid']);
  });

  it('is tried once if it is declined, and gives way to the card that then pays', async () => {
    const team = await withDeadCard();
    await passDays(app, 31);
    await team.addCardInPortal();
    await team.declineCards();
    await app.settle();
    await team.api.refreshBilling({ teamId: team.teamId });
    const [overdue] = (await app.stripe.invoices.list({ customer: team.customerId })).data;
    expect(overdue).toMatchObject({ status: 'open', attempt_count: 2 });

    const paid = await pay(app, (await team.api.payOpenInvoice({ teamId: team.teamId })).clientSecret);
    await app.settle();
    expect(await planCardOf(team)).toBe(paid.payment_method);
  });

  it('takes over when it was added before this was tracked, unless a newer card has paid since', async () => {
    const [stale, current] = [await withDeadCard(), await withDeadCard()];
    await app.control('webhooks', { mode: 'drop' });
    await passDays(app, 31);
    await Promise.all([stale.addCardInPortal(), current.addCardInPortal()]);
    await app.control('clock', { advanceSeconds: 60 });
    const [{ latest_invoice: invoiceId }] = await current.atStripe();
    const invoice = await app.stripe.invoices.retrieve(invoiceId, { expand: ['confirmation_secret'] });
    const paid = await pay(app, invoice.confirmation_secret.client_secret);
    await db().billingAccount.updateMany({ data: { customerCardId: null, subscriptionCardId: null } });

    for (const { api, teamId } of [stale, current]) await api.refreshBilling({ teamId });
    expect(await statusesOf(stale)).toEqual(['paid', 'paid']);
    expect(await planCardOf(current)).toBe(paid.payment_method);
  });

  it('does not start a plan that was chosen and left unpaid', async () => {
    const team = await newCustomer(app);
    await team.start();
    await team.addCardInPortal();
    await app.settle();
    expect(await team.planKey()).toBe('free');
  });
});
