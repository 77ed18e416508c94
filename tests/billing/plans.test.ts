import { describe, expect, it, onTestFinished } from 'vitest';
import { cardCostWarning } from '#lib/billing/costs/break-even.ts';
import { config, setConfig } from '#lib/core/config.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator } from '#tests/support/people.ts';
import { newCustomer, newSubscriber, passDays, priceOf } from './support/subscriber.ts';

const app = testApp();

const fields = { name: 'Cellar', priceMinor: 2000, percentBps: 250, fixedMinor: 500, seats: 6, assistantMessages: 300 };
const productOf = async (priceId) => app.stripe.products.retrieve((await app.stripe.prices.retrieve(priceId)).product);

describe('the default plans', () => {
  it('are listed with Stripe off', async () => {
    setConfig({ ...config(), stripe: null });
    onTestFinished(() => void app.configure());
    expect((await app.client().listPlans({})).plans).toMatchObject([
      {
        key: 'free',
        priceId: null,
        priceMinor: 0,
        percentBps: 200,
        fixedMinor: 1000,
        seats: 5,
        assistantMessages: 200,
      },
      { key: 'pro', priceId: null, priceMinor: 4900, percentBps: 200, fixedMinor: 300 },
      { key: 'premium', priceId: null, priceMinor: 14_900, percentBps: 200, fixedMinor: 0 },
    ]);
  });

  it('get one price each, though Stripe fails at first', async () => {
    await app.control('faults', { method: 'POST', path: '/v1/prices', kind: 'error_500' });
    await app.client().listPlans({});
    await expect.poll(() => priceOf(app, 'pro'), { timeout: 15_000 }).not.toBeNull();
    const ids = await Promise.all([priceOf(app, 'pro'), priceOf(app, 'pro')]);
    expect(ids[0]).toBe(ids[1]);
    expect(await app.stripe.prices.retrieve(ids[0])).toMatchObject({
      unit_amount: 4900,
      currency: 'gbp',
      recurring: { interval: 'month' },
    });
  });

  it('keep free on the platform fee', async () => {
    const { api } = await newOperator(app);
    await api.updatePlatformFees({ percentBps: 300, fixedMinor: 700 });
    expect((await api.listPlans({})).plans[0]).toMatchObject({ key: 'free', percentBps: 300, fixedMinor: 700 });
    await expect(api.updatePlan({ key: 'free', percentBps: 1 })).rejects.toMatchObject({ status: 400 });
    await expect(api.retirePlan({ key: 'free' })).rejects.toMatchObject({ status: 409 });
  });
});

describe('an operator', () => {
  it('creates, renames, retires and restores a plan, and Stripe follows', async () => {
    const [{ api }, team] = await Promise.all([newOperator(app), newCustomer(app)]);
    await api.createPlan({ key: 'cellar', ...fields });
    await expect(api.createPlan({ key: 'cellar', ...fields })).rejects.toMatchObject({ code: 'duplicate' });
    const priceId = await priceOf(app, 'cellar');
    await api.updatePlan({ key: 'cellar', name: 'Taproom' });
    await api.retirePlan({ key: 'cellar' });
    await app.settle();
    expect(await productOf(priceId)).toMatchObject({ name: 'Brewski Taproom', active: false });
    await expect(team.start('pro', { priceId })).rejects.toMatchObject({ status: 400 });

    await api.restorePlan({ key: 'cellar' });
    expect((await team.start('cellar')).dueMinor).toBe(2000);
  });

  it('leaves subscribers on their price and plan, and gives them a new fee', async () => {
    const { api } = await newOperator(app);
    await api.createPlan({ key: 'cask', ...fields });
    const [team, newcomer, oldPrice] = await Promise.all([
      newSubscriber(app, 'cask'),
      newCustomer(app),
      priceOf(app, 'cask'),
    ]);
    await api.updatePlan({ key: 'cask', priceMinor: 3000, fixedMinor: 400 });
    await expect(newcomer.start('cask', { priceId: oldPrice })).rejects.toMatchObject({ status: 400 });
    await api.retirePlan({ key: 'cask' });
    await passDays(app, 31);
    expect((await team.billing()).plan).toMatchObject({ key: 'cask', fixedMinor: 400, isRetired: true });
    expect((await team.invoices()).at(-1)).toEqual(['paid', 2000]);
    expect((await api.listPlatformPlans({})).plans.find(({ key }) => key === 'cask').subscribers).toBe(1);
  });

  it('is named in the audit log for the prices of extras, and for what is on sale', async () => {
    const { api, teamId } = await newOperator(app);
    await api.updateBillingSettings({ seatMinor: 600 });
    await api.retirePlan({ key: 'premium' });
    await api.retirePlan({ key: 'premium' });
    await api.restorePlan({ key: 'premium' });
    const { results } = await api.listAuditLog({ teamId, topic: 'money', direction: 'asc' });
    expect(results.map(({ actorName, summary }) => `${actorName}: ${summary}`)).toEqual([
      'Olu Operator: Changed the price of an extra seat from £5.00 to £6.00',
      'Olu Operator: Retired the Premium plan',
      'Olu Operator: Restored the Premium plan',
    ]);
  });

  it('is the only one who can', async () => {
    for (const { api } of await Promise.all([newCustomer(app), newOperator(app, 'support')])) {
      await expect(api.createPlan({ key: 'mine', ...fields })).rejects.toMatchObject({ status: 403 });
      await expect(api.updatePlan({ key: 'pro', fixedMinor: 0 })).rejects.toMatchObject({ status: 403 });
      await expect(api.updateBillingSettings({ graceDays: 60 })).rejects.toMatchObject({ status: 403 });
    }
  });
});

it.each([
  [200, 300, null],
  [150, 20, null],
  [200, 0, 'orders under £40.00'],
  [100, 520, 'orders over £1,000.00'],
  [150, 0, 'any order'],
  [100, 20, 'any order'],
])('a fee of %i bps + %ip against card costs of 150 bps + 20p loses on: %s', (percentBps, fixedMinor, orders) => {
  const warning = cardCostWarning({ percentBps, fixedMinor }, { percentBps: 150, fixedMinor: 20 });
  expect(warning).toEqual(orders && expect.stringContaining(orders));
});
