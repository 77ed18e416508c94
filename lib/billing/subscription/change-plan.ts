import type Stripe from 'stripe';
import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { customerIdOf } from '#lib/billing/customer.ts';
import { planKey } from '#lib/billing/plans/schemas.ts';
import { isSameSelection } from '#lib/billing/sync/read-subscription.ts';
import { billing, viewBilling } from '#lib/billing/view-billing.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id, money, time } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { log } from '#lib/core/log.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { askStripe, dateOf } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { clientSecret, clientSecretOf } from './create-subscription.ts';
import {
  currentSubscription,
  cancelPendingChange,
  enableCardSaving,
  saveSeatCut,
  withSubscription,
} from './current-subscription.ts';
import { discountCode } from './discount-code.ts';
import { changeAtPeriodEnd, changeNow, checkChangeable, buildPlanChange, previewChange } from './plan-change.ts';
import { scheduleSeatCut } from './seat-cut.ts';
import { auditChoice, extraSeats, planOnSale, subscriptionParamsOf } from './selection.ts';
import { subscriptionAction } from './subscription-action.ts';

const choice = z.object({ teamId: id, planKey, extraSeats: extraSeats.optional() });

const preview = z.object({
  startsAt: time.nullable().describe('Null for at once'),
  seatCutAt: time.nullable().describe('With an upgrade that also has fewer seats: when those go'),
  lines: z.array(z.object({ description: z.string(), amountMinor: z.int() })),
  discountMinor: z.int(),
  totalMinor: z.int().describe('Below zero, it is credited against later invoices'),
  dueNowMinor: z.int(),
});

function present(
  invoice: Stripe.Invoice,
  startsAt: Date | null,
  seatCutAt: Date | null = null,
): { preview: z.input<typeof preview> } {
  return {
    preview: {
      startsAt,
      seatCutAt,
      lines: invoice.lines.data
        .filter((line) => line.amount !== 0)
        .map((line) => ({ description: line.description ?? '', amountMinor: line.amount })),
      discountMinor: sumOf(invoice.total_discount_amounts ?? [], (discount) => discount.amount),
      totalMinor: invoice.total,
      dueNowMinor: startsAt ? 0 : invoice.amount_due,
    },
  };
}

export const previewPlan = defineOperation({
  route: 'POST /billing/preview',
  summary: 'Preview the invoice for subscribing, or for changing plan or seats',
  access: teamManager,
  rateLimit: [RATES.billing],
  input: choice.extend({ discountCode: discountCode.optional() }),
  output: z.object({ preview }),
  async run({ input, actor, team }) {
    const subscription = await currentSubscription(team.id);
    if (!subscription || subscription.raw.status === 'incomplete') {
      const plan = await planOnSale(input.planKey);
      const customer = await customerIdOf({ actor, team });
      const { items, discounts } = await subscriptionParamsOf(plan, customer, input);
      return present(
        await askStripe(() =>
          stripe().invoices.createPreview({ customer, discounts, subscription_details: { items } }),
        ),
        null,
      );
    }
    if (input.discountCode) throw fieldError('discountCode', 'A discount code is for a new subscription.');
    checkChangeable(subscription);
    const wanted = { planKey: input.planKey, extraSeats: input.extraSeats ?? subscription.extraSeats };
    if (isSameSelection(wanted, subscription)) throw new AppError('wrong_state', 'That is what you have now.');
    const change = await buildPlanChange(subscription, wanted);
    const periodEnd = dateOf(subscription.planItem.current_period_end);
    return present(
      await previewChange(subscription, change),
      change.timing === 'now' ? null : periodEnd,
      change.cutsSeatsLater ? periodEnd : null,
    );
  },
});

export const changePlan = defineOperation({
  route: 'POST /billing/change',
  summary: 'Change plan or seats',
  description:
    "An upgrade is charged to the card on file and applies once paid; if that fails, pay `clientSecret`. A downgrade follows the platform's policy, and so do fewer seats that come with an upgrade. Either replaces a pending change, and repeating it is harmless.",
  access: teamManager,
  rateLimit: [RATES.billing],
  input: choice.extend({
    expectedDueMinor: money().optional().describe('From the preview. 409 if it would cost more'),
  }),
  output: billing.extend({ clientSecret }),
  async run({ input, team }) {
    const secret = await withSubscription(team.id, async (subscription) => {
      checkChangeable(subscription);
      const wanted = { planKey: input.planKey, extraSeats: input.extraSeats ?? subscription.extraSeats };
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
      const changed = await (change.timing === 'now' ? changeNow : changeAtPeriodEnd)(subscription, change);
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
