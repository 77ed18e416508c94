import { z } from 'zod';
import { teamManager, type TeamGrant } from '#lib/accounts/access.ts';
import { customerIdOf } from '#lib/billing/customer.ts';
import { breakdownOf, invoiceBreakdown } from '#lib/billing/invoice-lines.ts';
import { isSameSelection, trialEndOf, type LiveSubscription } from '#lib/billing/sync/read-subscription.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { askStripe, dateOf } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { currentSubscription } from './current-subscription.ts';
import { discountCode } from './discount-code.ts';
import { buildPlanChange, checkChangeable, previewChange } from './plan-change.ts';
import { planChoice, planOnSale, selectionFrom, subscriptionParamsOf } from './selection.ts';
import { checkTrialAllowed } from './trial.ts';

const request = planChoice.extend({ discountCode: discountCode.optional(), trial: z.boolean().optional() });

const preview = invoiceBreakdown.extend({
  startsAt: time.nullable().describe('Null for at once'),
  seatCutAt: time.nullable().describe('With an upgrade that also has fewer seats: when those go'),
  trialEndsAt: time.nullable().describe('Set when a trial will be running. The invoice is then the one at its end'),
  dueNowMinor: z.int(),
});

type Request = z.output<typeof request>;
type Preview = z.input<typeof preview>;

async function previewNewSubscription(grant: TeamGrant, input: Request): Promise<Preview> {
  const plan = await planOnSale(input.planKey);
  const customer = await customerIdOf(grant);
  if (input.trial) await checkTrialAllowed(grant.team.id, customer, plan);
  const { discounts, ...details } = await subscriptionParamsOf(
    { plan, interval: input.interval ?? 'month' },
    customer,
    input,
  );
  const invoice = await askStripe(() =>
    stripe().invoices.createPreview({ customer, discounts, subscription_details: details }),
  );
  return {
    ...breakdownOf(invoice),
    startsAt: null,
    seatCutAt: null,
    trialEndsAt: input.trial ? fromNow(plan.trialDays * DAY) : null,
    dueNowMinor: input.trial ? 0 : invoice.amount_due,
  };
}

async function previewPlanChange(subscription: LiveSubscription, input: Request): Promise<Preview> {
  if (input.discountCode) throw fieldError('discountCode', 'A discount code is for a new subscription.');
  if (input.trial) throw fieldError('trial', 'A trial is for a new subscription.');
  checkChangeable(subscription);
  const wanted = selectionFrom(input, subscription);
  if (isSameSelection(wanted, subscription)) throw new AppError('wrong_state', 'That is what you have now.');
  const change = await buildPlanChange(subscription, wanted);
  const invoice = await previewChange(subscription, change);
  const periodEnd = dateOf(subscription.planItem.current_period_end);
  return {
    ...breakdownOf(invoice),
    startsAt: change.timing === 'period_end' ? periodEnd : null,
    seatCutAt: change.cutsSeatsLater ? periodEnd : null,
    trialEndsAt: change.timing === 'in_trial' ? trialEndOf(subscription) : null,
    dueNowMinor: change.timing === 'now' ? invoice.amount_due : 0,
  };
}

export const previewPlan = defineOperation({
  route: 'POST /billing/preview',
  summary: 'Preview the invoice for subscribing, or for changing plan, interval or seats',
  access: teamManager,
  rateLimit: [RATES.billing],
  input: request,
  output: z.object({ preview }),
  async run({ input, actor, team }) {
    const subscription = await currentSubscription(team.id);
    if (subscription && subscription.raw.status !== 'incomplete')
      return { preview: await previewPlanChange(subscription, input) };
    return { preview: await previewNewSubscription({ actor, team }, input) };
  },
});
