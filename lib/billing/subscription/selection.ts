import { z } from 'zod';
import { messageOffer, planOffer, priceKeyOf, seatOffer } from '#lib/billing/plans/offers.ts';
import { interval, planKey } from '#lib/billing/plans/schemas.ts';
import { priceIdOf } from '#lib/billing/plans/sync-to-stripe.ts';
import type { Selection } from '#lib/billing/sync/read-subscription.ts';
import { taxRateIdsFor } from '#lib/billing/tax-rates.ts';
import { vatOnNewSales } from '#lib/billing/vat.ts';
import { audit } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { plural } from '#lib/core/format.ts';
import type { BillingInterval, Plan } from '#prisma/client/client.ts';
import { findDiscount } from './discount-code.ts';

export const extraSeats = z.int().min(0).max(500).describe("Staff seats on top of the plan's own");

export const planChoice = z.object({
  teamId: id,
  planKey,
  interval: interval.optional().describe("The subscription's own if left out, or `month` for a new one"),
  extraSeats: extraSeats.optional(),
});

/** Whatever the request leaves out stays as it is. */
export function selectionFrom(choice: z.output<typeof planChoice>, current: Selection): Selection {
  return {
    planKey: choice.planKey,
    interval: choice.interval ?? current.interval,
    extraSeats: choice.extraSeats ?? current.extraSeats,
  };
}

/** These are the parameters that Stripe takes for a new subscription. */
export interface SubscriptionParams {
  items: { price: string; quantity?: number }[];
  discounts: { promotion_code: string }[] | undefined;
  default_tax_rates: string[];
}

export async function planOnSale(key: string): Promise<Plan> {
  const plan = await db().plan.findFirst({ where: { key, retiredAt: null, priceMinor: { gt: 0 } } });
  if (!plan) throw fieldError('planKey', 'That is not a paid plan on sale. To return to the free plan, cancel.');
  return plan;
}

export async function planPriceId(plan: Plan, interval: BillingInterval): Promise<string> {
  const offer = planOffer(plan, interval);
  if (!offer) throw fieldError('interval', `The ${plan.name} plan is sold only by the month.`);
  return priceIdOf(offer);
}

interface PlanAndInterval {
  plan: Plan;
  interval: BillingInterval;
}

export async function planOfPrice(priceId: string): Promise<PlanAndInterval> {
  const price = await db().billingPrice.findUnique({ where: { id: priceId }, include: { plan: true } });
  const offer = price?.plan && planOffer(price.plan, price.interval);
  if (!price?.plan || price.plan.retiredAt || !offer || price.key !== priceKeyOf(offer)) {
    throw fieldError('priceId', 'That is not the current price of a plan on sale.');
  }
  return { plan: price.plan, interval: price.interval };
}

export async function subscriptionParamsOf(
  { plan, interval }: PlanAndInterval,
  customerId: string,
  choice: { extraSeats?: number; discountCode?: string },
): Promise<SubscriptionParams> {
  const settings = await db().platformSettings.findFirstOrThrow();
  const discount = choice.discountCode ? await findDiscount(choice.discountCode, customerId) : null;
  return {
    items: [
      { price: await planPriceId(plan, interval), quantity: 1 },
      ...(choice.extraSeats
        ? [{ price: await priceIdOf(seatOffer(settings, interval)), quantity: choice.extraSeats }]
        : []),
      { price: await priceIdOf(messageOffer(settings, interval)) },
    ],
    discounts: discount ? [{ promotion_code: discount.promotionCodeId }] : undefined,
    default_tax_rates: await taxRateIdsFor(vatOnNewSales(settings)),
  };
}

/** Writes who asked for a plan to the audit log. The sync logs the change itself, once Stripe shows it. */
export async function auditChoice(
  teamId: string,
  verb: string,
  { planKey, interval, extraSeats: seats }: Selection,
): Promise<void> {
  const { name } = await db().plan.findUniqueOrThrow({ where: { key: planKey } });
  await audit(
    db(),
    teamId,
    'money',
    `${verb} the ${name} plan${interval === 'year' ? ', billed yearly' : ''}${seats > 0 ? `, with ${plural(seats, 'extra seat')}` : ''}`,
  );
}
