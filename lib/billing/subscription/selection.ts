import { z } from 'zod';
import { priceIdOf } from '#lib/billing/plans/sync-to-stripe.ts';
import { messageOffer, planOffer, priceKeyOf, seatOffer } from '#lib/billing/plans/offers.ts';
import type { Selection } from '#lib/billing/sync/read-subscription.ts';
import { audit } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import type { Plan } from '#prisma/client/client.ts';
import { findDiscount } from './discount-code.ts';

export const extraSeats = z.int().min(0).max(500).describe("Staff seats on top of the plan's own");

/** These are the parameters that Stripe takes for a new subscription. */
export interface SubscriptionParams {
  items: { price: string; quantity?: number }[];
  discounts: { promotion_code: string }[] | undefined;
}

export async function planOnSale(key: string): Promise<Plan> {
  const plan = await db().plan.findFirst({ where: { key, retiredAt: null, priceMinor: { gt: 0 } } });
  if (!plan) throw fieldError('planKey', 'That is not a paid plan on sale. To return to the free plan, cancel.');
  return plan;
}

export async function planOfPrice(priceId: string): Promise<Plan> {
  const price = await db().billingPrice.findUnique({ where: { id: priceId }, include: { plan: true } });
  if (!price?.plan || price.plan.retiredAt || price.key !== priceKeyOf(planOffer(price.plan))) {
    throw fieldError('priceId', 'That is not the current price of a plan on sale.');
  }
  return price.plan;
}

export async function subscriptionParamsOf(
  plan: Plan,
  customerId: string,
  choice: { extraSeats?: number; discountCode?: string },
): Promise<SubscriptionParams> {
  const settings = await db().platformSettings.findFirstOrThrow();
  const discount = choice.discountCode ? await findDiscount(choice.discountCode, customerId) : null;
  return {
    items: [
      { price: await priceIdOf(planOffer(plan)), quantity: 1 },
      ...(choice.extraSeats ? [{ price: await priceIdOf(seatOffer(settings)), quantity: choice.extraSeats }] : []),
      { price: await priceIdOf(messageOffer(settings)) },
    ],
    discounts: discount ? [{ promotion_code: discount.promotionCodeId }] : undefined,
  };
}

/** Writes who asked for a plan to the audit log. The sync logs the change itself, once Stripe shows it. */
export async function auditChoice(
  teamId: string,
  verb: string,
  { planKey, extraSeats: seats }: Selection,
): Promise<void> {
  const { name } = await db().plan.findUniqueOrThrow({ where: { key: planKey } });
  await audit(
    db(),
    teamId,
    'money',
    `${verb} the ${name} plan${seats > 0 ? `, with ${plural(seats, 'extra seat')}` : ''}`,
  );
}
