import type Stripe from 'stripe';
import { db } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { allOf, askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { Plan } from '#prisma/client/client.ts';

/** Stripe is asked as well as our own record, which would miss a trial that began and ended unheard, or since a backup. */
async function hasHadTrial(teamId: string, customer: string): Promise<boolean> {
  if ((await db().billingAccount.findUniqueOrThrow({ where: { teamId } })).hasHadTrial) return true;
  const all = await askStripe(() => allOf(stripe().subscriptions.list({ customer, status: 'all', limit: 100 })));
  if (!all.some((subscription) => subscription.trial_start)) return false;
  await db().billingAccount.update({ where: { teamId }, data: { hasHadTrial: true } });
  return true;
}

/** Throws unless the team may try this plan. To start the trial, hold the billing lease, so that two cannot both pass. */
export async function checkTrialAllowed(teamId: string, customer: string, plan: Plan): Promise<void> {
  if (plan.trialDays === 0) throw fieldError('trial', `The ${plan.name} plan has no trial.`);
  if (await hasHadTrial(teamId, customer))
    throw new AppError('wrong_state', 'Your brewery has already had its free trial. You can still subscribe.');
}

/** A trial needs no card. If none has been added by its end, Stripe cancels it and nothing is owed. */
export function trialParams(plan: Plan): Pick<Stripe.SubscriptionCreateParams, 'trial_period_days' | 'trial_settings'> {
  return { trial_period_days: plan.trialDays, trial_settings: { end_behavior: { missing_payment_method: 'cancel' } } };
}
