import type Stripe from 'stripe';
import { z } from 'zod';
import { managerOfNamedOrOnlyTeam, optionalTeamId } from '#lib/accounts/access.ts';
import { checkCustomer, customerIdOf, stripeId } from '#lib/billing/customer.ts';
import { currentPlanVat } from '#lib/billing/tax-rates.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { askStripe, expanded } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { callerMetadata } from '#lib/stripe/metadata.ts';
import { withBillingLease } from './billing-lease.ts';
import { closeOtherAttempts, fingerprintOf } from './close-other-attempts.ts';
import { discountCode } from './discount-code.ts';
import { auditChoice, extraSeats, planOfPrice, subscriptionParamsOf } from './selection.ts';
import { checkTrialAllowed, trialParams } from './trial.ts';

export const clientSecret = z
  .string()
  .nullable()
  .describe('Confirm it with Stripe.js. Null when there is nothing to pay');

export function clientSecretOf(subscription: Stripe.Subscription): string | null {
  const invoice = expanded(subscription.latest_invoice);
  return invoice?.status === 'open' ? (invoice.confirmation_secret?.client_secret ?? null) : null;
}

export const createSubscription = defineOperation({
  route: 'POST /stripe/billing/subscriptions',
  summary: 'Start a subscription, to be paid in the Payment Element',
  description:
    'Nothing is granted until it is paid, unless it starts with a trial. Repeating the request gives the same unpaid subscription; a different one replaces it. 409 when the team is already subscribed.',
  status: 201,
  access: managerOfNamedOrOnlyTeam,
  rateLimit: [RATES.billing, RATES.cardForms],
  input: z.object({
    teamId: optionalTeamId,
    customerId: stripeId.optional(),
    priceId: stripeId.describe("A plan's `priceId` or `yearlyPriceId`"),
    trial: z
      .boolean()
      .optional()
      .describe("Start with the plan's free trial, which needs no card. 409 if the team has had one"),
    extraSeats: extraSeats.optional(),
    discountCode: discountCode.optional(),
    metadata: callerMetadata,
  }),
  output: z.object({ subscriptionId: z.string(), status: z.string(), clientSecret, dueMinor: z.int() }),
  async run({ input, actor, team }) {
    await checkCustomer(team.id, input.customerId);
    const { plan, interval } = await planOfPrice(input.priceId);
    const subscription = await withBillingLease(team.id, async () => {
      const customer = await customerIdOf({ actor, team });
      // The code is not looked up yet, because the attempt that is being repeated may have used up a single-use code.
      const fingerprint = fingerprintOf([
        input.priceId,
        input.extraSeats ?? 0,
        input.discountCode?.toUpperCase(),
        Boolean(input.trial),
        await currentPlanVat(),
      ]);
      const earlier = (await closeOtherAttempts(customer, fingerprint)).subscription;
      if (earlier) return earlier.raw;
      if (input.trial) await checkTrialAllowed(team.id, customer, plan);
      const purchase = await subscriptionParamsOf({ plan, interval }, customer, input);
      const selection = { planKey: plan.key, interval, extraSeats: input.extraSeats ?? 0 };
      await auditChoice(team.id, input.trial ? 'Asked to try' : 'Asked to subscribe to', selection);
      // If the reply is lost, the next request finds the subscription by its fingerprint.
      return askStripe(() =>
        stripe().subscriptions.create({
          ...purchase,
          ...(input.trial && trialParams(plan)),
          customer,
          payment_behavior: 'default_incomplete',
          payment_settings: { payment_method_types: ['card'], save_default_payment_method: 'on_subscription' },
          metadata: { ...input.metadata, teamId: team.id, fingerprint },
          expand: ['latest_invoice.confirmation_secret'],
        }),
      );
    });
    return {
      subscriptionId: subscription.id,
      status: subscription.status,
      clientSecret: clientSecretOf(subscription),
      dueMinor: expanded(subscription.latest_invoice)?.amount_remaining ?? 0,
    };
  },
});
