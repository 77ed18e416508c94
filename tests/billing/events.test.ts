import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { reconcile } from '#lib/webhooks/reconciliation/reconcile.ts';
import { testApp } from '#tests/support/app.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';
import { newCustomer, newSubscriber, pay, priceOf, submit } from './support/subscriber.ts';

const app = testApp();

describe('events', () => {
  it('duplicated and reversed start the plan once', async () => {
    const team = await newCustomer(app);
    await app.control('webhooks', { mode: 'hold' });
    await pay(app, (await team.start()).clientSecret);
    await app.control('webhooks/release', { reverse: true, copies: 3 });
    await app.settle();
    expect(await team.planKey()).toBe('pro');
    expect(await subjectsSentTo(team)).toEqual(['Your Pro plan has started']);
  });

  it('that arrive after the end do not bring the plan back', async () => {
    const team = await newCustomer(app);
    await app.control('webhooks', { mode: 'hold' });
    const { clientSecret, subscriptionId } = await team.start();
    await pay(app, clientSecret);
    await app.stripe.subscriptions.cancel(subscriptionId);
    await app.control('webhooks/release', { reverse: true });
    await app.settle();
    expect(await team.billing()).toMatchObject({ plan: { key: 'free' }, subscription: null });
  });

  it('that are lost are made up for by reconciliation', async () => {
    const [joining, leaving] = await Promise.all([newCustomer(app), newSubscriber(app)]);
    await app.settle();
    await app.control('webhooks', { mode: 'drop' });
    await submit(app, (await joining.checkOut()).url);
    await app.stripe.subscriptions.cancel(leaving.subscriptionId);
    await app.settle();
    expect([await joining.planKey(), await leaving.planKey()]).toEqual(['free', 'pro']);
    expect((await reconcile()).problems).toEqual([]);
    expect([await joining.planKey(), await leaving.planKey()]).toEqual(['pro', 'free']);
  });

  it('bring a new billing email', async () => {
    const team = await newCustomer(app);
    await app.stripe.customers.update(team.customerId, { email: 'books@brewery.example' });
    await app.settle();
    expect((await team.billing()).billingEmail).toBe('books@brewery.example');
  });
});

it('a read that was overtaken is made again, not applied', async () => {
  const { api, teamId, subscriptionId, planKey } = await newSubscriber(app);
  await app.control('faults', { method: 'GET', path: '/v1/invoices', kind: 'slow', delayMs: 1500 });
  const slow = api.refreshBilling({ teamId });
  await new Promise((resolve) => setTimeout(resolve, 300));
  await app.stripe.subscriptions.cancel(subscriptionId);
  await Promise.all([api.refreshBilling({ teamId }), slow]);
  expect(await planKey()).toBe('free');
});

it('a second subscription made at Stripe grants nothing, and is reported', async () => {
  const team = await newSubscriber(app);
  const items = [{ price: await priceOf(app, 'premium') }];
  const stray = await app.stripe.subscriptions.create({
    customer: team.customerId,
    items,
    payment_behavior: 'default_incomplete',
  });
  expect((await reconcile()).problems).toEqual([
    { kind: 'stray_subscription', message: expect.stringContaining(stray.id) },
  ]);
  expect(await team.planKey()).toBe('pro');
});

describe('saved cards', () => {
  it('can be removed, but not the one that renews the plan or that of another team', async () => {
    const [{ api, teamId, addCardInPortal }, other] = await Promise.all([newSubscriber(app), newCustomer(app)]);
    const cards = async () => (await api.listSavedCards({ teamId })).cards;
    const [first] = await cards();
    expect(first).toMatchObject({ last4: '4242', isDefault: true });
    await expect(api.removeSavedCard({ teamId, cardId: first.id })).rejects.toMatchObject({ status: 409 });
    await expect(other.api.removeSavedCard({ teamId: other.teamId, cardId: first.id })).rejects.toMatchObject({
      status: 404,
    });

    await addCardInPortal();
    await api.refreshBilling({ teamId });
    const [added] = await cards();
    expect(added.id).not.toBe(first.id);
    await api.removeSavedCard({ teamId, cardId: added.id });
    expect(await cards()).toEqual([first]);
  });

  it('go when detached at Stripe, though that event names no customer', async () => {
    const { teamId } = await newSubscriber(app);
    await app.settle();
    await app.stripe.paymentMethods.detach((await db().savedCard.findFirstOrThrow({ where: { teamId } })).id);
    await app.settle();
    expect(await db().savedCard.count({ where: { teamId } })).toBe(0);
  });
});
