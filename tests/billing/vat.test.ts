import { beforeAll, expect, it } from 'vitest';
import { includeVatInSubscriptions } from '#lib/billing/subscription/include-vat.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator } from '#tests/support/people.ts';
import { newCustomer, newSubscriber, passDays, submit } from './support/subscriber.ts';

const app = testApp();

let operator, old, leaving;

async function newest({ api, teamId }) {
  const [{ totalMinor, vatMinor }] = (await api.listBillingInvoices({ teamId })).results;
  return [totalMinor, vatMinor];
}

beforeAll(async () => {
  operator = await newOperator(app);
  [old, leaving] = [await newSubscriber(app), await newSubscriber(app, 'premium')];
  await leaving.api.changePlan({ teamId: leaving.teamId, planKey: 'pro' });
  await operator.api.updatePlatformBusiness({ vatNumber: 'GB999999973', addVatToPlans: true });
  await app.settle();
});

it('adds VAT to a new subscription, and keeps it through changes of plan', async () => {
  const team = await newCustomer(app);
  expect((await app.client().listPlans({})).vat).toBe('added');
  const { preview } = await team.api.previewPlan({ teamId: team.teamId, planKey: 'pro' });
  expect(preview).toMatchObject({ addedVatMinor: 980, dueNowMinor: 5880 });

  const { api, teamId, billing } = await newSubscriber(app);
  expect(await newest({ api, teamId })).toEqual([5880, 980]);
  await api.changePlan({ teamId, planKey: 'premium' });
  expect(await newest({ api, teamId })).toEqual([12_000, 2000]);
  await api.changePlan({ teamId, planKey: 'pro' });
  await passDays(app, 32);
  expect(await newest({ api, teamId })).toEqual([5880, 980]);
  expect((await billing()).subscription).toMatchObject({ planKey: 'pro', vat: 'added' });
  await expect(operator.api.updatePlatformBusiness({ vatNumber: null, addVatToPlans: false })).rejects.toMatchObject({
    status: 409,
  });
});

it('charges those who were subscribed no more, and shows the VAT within their price', async () => {
  expect(await newest(old)).toEqual([4900, 817]);
  expect(await newest(leaving)).toEqual([4900, 0]);
  await includeVatInSubscriptions.run({});
  expect((await leaving.billing()).subscription).toMatchObject({ planKey: 'pro', vat: 'included' });
  const { total } = await operator.api.getMargins({});
  expect(total.vatMinor).toBe(980 + 2000 + 980 + 817);
  expect(total.marginMinor).toBe(total.subscriptionsMinor - total.vatMinor - total.cardFeesMinor);
});

it("adds VAT on Stripe's Checkout page, to a plan and to a pack", async () => {
  const team = await newCustomer(app);
  const pack = { mode: 'payment', priceId: (await app.client().listPlans({})).pack.priceId };
  for (const purchase of [{}, pack]) await submit(app, (await team.checkOut(purchase)).url);
  await app.settle();
  expect((await team.invoices()).sort()).toEqual([
    ['paid', 1800],
    ['paid', 5880],
  ]);
});
