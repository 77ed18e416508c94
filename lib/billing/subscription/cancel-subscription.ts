import { isRunning, isSetToEnd } from '#lib/billing/sync/read-subscription.ts';
import { audit } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { cancelPendingChange } from './current-subscription.ts';
import { endUnpaid } from './end-unpaid.ts';
import { subscriptionAction } from './subscription-action.ts';

export const cancelSubscription = defineOperation({
  route: 'POST /billing/cancel',
  summary: 'Return to the free plan when the paid period or the trial ends',
  description: 'A subscription whose renewal is unpaid ends at once, and its open invoices are voided.',
  ...subscriptionAction(async (subscription, teamId) => {
    const { id, cancel_at_period_end: isEnding } = subscription.raw;
    if (!isRunning(subscription)) {
      await endUnpaid(teamId, subscription);
      return audit(db(), teamId, 'money', 'Cancelled an unpaid plan');
    }
    if (isEnding) return;
    await cancelPendingChange(subscription);
    await askStripe(() => stripe().subscriptions.update(id, { cancel_at_period_end: true }));
    await audit(db(), teamId, 'money', 'Cancelled the plan, from the end of its paid period');
  }),
});

export const resumeSubscription = defineOperation({
  route: 'POST /billing/resume',
  summary: 'Keep a plan that was set to end',
  ...subscriptionAction(async (subscription, teamId) => {
    if (!isSetToEnd(subscription)) return;
    const { raw } = subscription;
    const params = raw.cancel_at_period_end ? { cancel_at_period_end: false } : ({ cancel_at: '' } as const);
    await askStripe(() => stripe().subscriptions.update(raw.id, params));
    await audit(db(), teamId, 'money', 'Resumed the plan');
  }),
});
