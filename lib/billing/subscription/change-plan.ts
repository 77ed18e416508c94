import { teamManager } from '#lib/accounts/access.ts';
import { isSameSelection } from '#lib/billing/sync/read-subscription.ts';
import { billing, viewBilling } from '#lib/billing/view-billing.ts';
import { AppError } from '#lib/core/errors.ts';
import { money } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { log } from '#lib/core/log.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientSecret, clientSecretOf } from './create-subscription.ts';
import { cancelPendingChange, enableCardSaving, saveSeatCut, withSubscription } from './current-subscription.ts';
import { buildPlanChange, changeAtPeriodEnd, changeNow, checkChangeable, previewChange } from './plan-change.ts';
import { scheduleSeatCut } from './seat-cut.ts';
import { auditChoice, planChoice, selectionFrom } from './selection.ts';
import { subscriptionAction } from './subscription-action.ts';

export const changePlan = defineOperation({
  route: 'POST /billing/change',
  summary: 'Change plan, interval or seats',
  description:
    "An upgrade, or a switch to yearly, is charged to the card on file and applies once paid; if that fails, pay `clientSecret`. A downgrade, or a switch to monthly, follows the platform's policy, and so do fewer seats that come with an upgrade. Either replaces a pending change, and repeating it is harmless. During a trial a change is free, but moving to a plan with no trial ends it.",
  access: teamManager,
  rateLimit: [RATES.billing],
  input: planChoice.extend({
    expectedDueMinor: money().optional().describe('From the preview. 409 if it would cost more'),
  }),
  output: billing.extend({ clientSecret }),
  async run({ input, team }) {
    const secret = await withSubscription(team.id, async (subscription) => {
      checkChangeable(subscription);
      const wanted = selectionFrom(input, subscription);
      if (subscription.pending && isSameSelection(wanted, subscription.pending))
        return clientSecretOf(subscription.raw);
      if (isSameSelection(wanted, subscription)) return cancelPendingChange(subscription).then(() => null);
      const change = await buildPlanChange(subscription, wanted);
      if (input.expectedDueMinor !== undefined && change.timing === 'now') {
        const { amount_due: dueMinor } = await previewChange(subscription, change);
        if (dueMinor > input.expectedDueMinor)
          throw new AppError('total_changed', `This change now costs ${formatMoney(dueMinor)}. Check it again.`);
      }
      await cancelPendingChange(subscription);
      await enableCardSaving(subscription);
      if (change.cutsSeatsLater) await saveSeatCut(subscription, wanted);
      const changed = await (change.timing === 'period_end' ? changeAtPeriodEnd : changeNow)(subscription, change);
      await auditChoice(team.id, 'Asked to change to', wanted);
      if (change.cutsSeatsLater)
        await scheduleSeatCut(team.id).catch((err: unknown) => log.warn({ err }, 'seat cut left to a job'));
      return changed ? clientSecretOf(changed) : null;
    });
    return { ...(await viewBilling(team.id)), clientSecret: secret };
  },
});

export const callOffPlanChange = defineOperation({
  route: 'POST /billing/change/call-off',
  summary: 'Call off a booked downgrade or an unpaid upgrade',
  ...subscriptionAction(async (subscription, teamId) => {
    await cancelPendingChange(subscription);
    if (subscription.pending) await auditChoice(teamId, 'Called off the change to', subscription.pending);
  }),
});
