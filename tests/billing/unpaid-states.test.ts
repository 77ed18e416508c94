// States that Stripe has and the stand-in does not.
import { expect, it } from 'vitest';
import { checkChangeable } from '#lib/billing/subscription/plan-change.ts';
import { paidPlanFor } from '#lib/billing/sync/paid-plan.ts';

it('an active subscription grants nothing while its first invoice is open', () => {
  const before = { planKey: 'free', extraSeats: 0, graceUntil: null, subscription: null };
  const subscription = { id: 'sub_1', status: 'active', planKey: 'pro', extraSeats: 2, pendingPlanKey: null };
  const owing = (dueMinor) => paidPlanFor(before, { ...subscription, dueMinor }, { graceDays: 7, priceOf: () => 0 });
  expect(owing(5900)).toEqual({ planKey: 'free', extraSeats: 0, graceUntil: null });
  expect(owing(null)).toEqual({ planKey: 'pro', extraSeats: 2, graceUntil: null });
});

it('a plan cannot be changed while its renewal is still a draft', () => {
  const change = (status) => () => checkChangeable({ raw: { status: 'active', latest_invoice: { status } } });
  expect(change('draft')).toThrow('Your plan is renewing');
  expect(change('paid')).not.toThrow();
});
