import { expect, it } from 'vitest';
import { periodFrom } from '#sandbox/stripe/billing/items.ts';
import { testApp } from '#tests/support/app.ts';
import { newSubscriber } from './support/subscriber.ts';

const app = testApp();

it('a month anchored on the 31st ends with a shorter month, then returns to the 31st', () => {
  const anchor = Date.parse('2027-01-31T09:00:00Z') / 1000;
  const february = periodFrom(anchor, 1).end;
  const ends = [february, periodFrom(february, 1, anchor).end].map((end) => new Date(end * 1000).toISOString());
  expect(ends).toEqual(['2027-02-28T09:00:00.000Z', '2027-03-31T09:00:00.000Z']);
});

it('a year that starts on 29 February ends on the 28th', () => {
  const { end } = periodFrom(Date.parse('2028-02-29T09:00:00Z') / 1000, 12);
  expect(new Date(end * 1000).toISOString()).toBe('2029-02-28T09:00:00.000Z');
});

it('refuses what Stripe refuses', async () => {
  const { api, teamId, subscriptionId: id } = await newSubscriber(app, 'premium');
  const { subscriptions, invoices } = app.stripe;
  const { items, latest_invoice: invoice } = await subscriptions.retrieve(id);
  const refused = (call, message) =>
    expect(call).rejects.toMatchObject({ statusCode: 400, message: expect.stringContaining(message) });

  expect(await invoices.retrieve(invoice)).not.toHaveProperty('confirmation_secret');
  await refused(subscriptions.retrieve(id, { expand: ['latest_invoice.payment_intent'] }), 'cannot be expanded');
  await refused(invoices.voidInvoice(invoice), 'open invoice');
  await refused(
    subscriptions.update(id, { items: [{ price: items.data[0].price.id }], proration_behavior: 'always_invoice' }),
    'same price',
  );
  await api.changePlan({ teamId, planKey: 'pro' });
  await refused(subscriptions.update(id, { cancel_at_period_end: true }), 'schedule');
  await subscriptions.cancel(id);
  await refused(subscriptions.update(id, { cancel_at_period_end: false }), 'canceled');
});

it('a jump of several months makes an invoice for each', async () => {
  const team = await newSubscriber(app);
  await app.control('clock', { advanceSeconds: 95 * 24 * 60 * 60 });
  await app.settle();
  expect(await team.invoices()).toEqual(Array(4).fill(['paid', 4900]));
});
