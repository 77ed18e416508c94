import type Stripe from 'stripe';
import { z } from 'zod';
import { managerOfNamedOrOnlyTeam, optionalTeamId, type TeamGrant } from '#lib/accounts/access.ts';
import { checkCustomer, customerIdOf, stripeId } from '#lib/billing/customer.ts';
import { packOffer, priceKeyOf } from '#lib/billing/plans/offers.ts';
import { currentPlanVat, taxRateIdsFor } from '#lib/billing/tax-rates.ts';
import { vatOnNewSales } from '#lib/billing/vat.ts';
import { db } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { ownUrl } from '#lib/core/urls.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { withBillingLease } from './billing-lease.ts';
import { closeOtherAttempts, fingerprintOf } from './close-other-attempts.ts';
import { discountCode } from './discount-code.ts';
import { auditChoice, extraSeats, planOfPrice, subscriptionParamsOf } from './selection.ts';

const MAX_PACKS = 20;
const packCount = z.int().min(1).max(MAX_PACKS);

export const returnUrl = z.string().min(1).max(2000).describe('On our own origin');

const request = z.object({
  teamId: optionalTeamId,
  mode: z.enum(['payment', 'subscription']).describe('`payment` buys packs of assistant messages'),
  priceId: stripeId,
  quantity: z
    .union(
      [
        packCount,
        z
          .string()
          .regex(/^\d{1,3}$/)
          .transform(Number)
          .pipe(packCount),
      ],
      `Must be a whole number from 1 to ${MAX_PACKS}.`,
    )
    .default(1),
  successUrl: returnUrl,
  cancelUrl: returnUrl,
  customerId: stripeId.optional(),
  stripeAccountId: stripeId.optional().describe("Must be the team's own. The money always goes to the platform"),
  extraSeats: extraSeats.optional(),
  discountCode: discountCode.optional(),
});

type Request = z.output<typeof request>;
type Urls = Pick<Stripe.Checkout.SessionCreateParams, 'success_url' | 'cancel_url'>;

function openSession(params: Stripe.Checkout.SessionCreateParams): Promise<Stripe.Checkout.Session> {
  return askStripe(() => stripe().checkout.sessions.create({ ...params, allowed_payment_method_types: ['card'] }));
}

async function sellPacks(grant: TeamGrant, input: Request, urls: Urls): Promise<Stripe.Checkout.Session> {
  const { priceId, quantity } = input;
  const misplaced = (['extraSeats', 'discountCode'] as const).find((field) => input[field]);
  if (misplaced) throw fieldError(misplaced, 'This goes with a subscription, not a pack.');
  const settings = await db().platformSettings.findFirstOrThrow();
  if (!(await db().billingPrice.findFirst({ where: { id: priceId, key: priceKeyOf(packOffer(settings)) } }))) {
    throw fieldError('priceId', 'That is not the current price of a pack of assistant messages.');
  }
  return openSession({
    ...urls,
    mode: 'payment',
    customer: await customerIdOf(grant),
    line_items: [{ price: priceId, quantity, tax_rates: await taxRateIdsFor(vatOnNewSales(settings)) }],
    invoice_creation: { enabled: true },
    metadata: { teamId: grant.team.id, packMessages: settings.packMessages * quantity },
  });
}

async function sellPlan(grant: TeamGrant, input: Request, urls: Urls): Promise<Stripe.Checkout.Session> {
  const teamId = grant.team.id;
  if (input.quantity !== 1) throw fieldError('quantity', 'A team has one plan. Use extraSeats for more staff.');
  const { plan, interval } = await planOfPrice(input.priceId);
  return withBillingLease(teamId, async () => {
    const customer = await customerIdOf(grant);
    const fingerprint = fingerprintOf([
      input.priceId,
      input.extraSeats ?? 0,
      input.discountCode?.toUpperCase(),
      urls,
      await currentPlanVat(),
    ]);
    const earlier = (await closeOtherAttempts(customer, fingerprint)).session;
    if (earlier) return earlier;
    const { items, discounts, ...taxRates } = await subscriptionParamsOf({ plan, interval }, customer, input);
    await auditChoice(teamId, 'Asked to subscribe to', {
      planKey: plan.key,
      interval,
      extraSeats: input.extraSeats ?? 0,
    });
    return openSession({
      ...urls,
      mode: 'subscription',
      customer,
      line_items: items,
      discounts,
      metadata: { teamId, fingerprint },
      subscription_data: { ...taxRates, metadata: { teamId } },
    });
  });
}

export const createCheckoutSession = defineOperation({
  route: 'POST /stripe/checkout/sessions',
  summary: "Subscribe, or buy assistant messages, on Stripe's hosted Checkout page",
  status: 201,
  access: managerOfNamedOrOnlyTeam,
  rateLimit: [RATES.billing, RATES.cardForms],
  input: request,
  output: z.object({ url: z.string(), sessionId: z.string() }),
  async run({ input, actor, team }) {
    const urls = {
      success_url: ownUrl('successUrl', input.successUrl),
      cancel_url: ownUrl('cancelUrl', input.cancelUrl),
    };
    await checkCustomer(team.id, input.customerId);
    const { stripeAccountId } = input;
    if (stripeAccountId && !(await db().team.count({ where: { id: team.id, stripeAccountId } }))) {
      throw new AppError('forbidden', "That is not this team's Stripe account.");
    }
    const session = await (input.mode === 'payment' ? sellPacks : sellPlan)({ actor, team }, input, urls);
    if (!session.url) throw new AppError('upstream', 'Stripe gave no Checkout page. Try again shortly.');
    return { url: session.url, sessionId: session.id };
  },
});
