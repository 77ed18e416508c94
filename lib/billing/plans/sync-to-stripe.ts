// The database is the truth about what is sold. Stripe gets a copy of each product and price when it is first needed.
import { z } from 'zod';
import { meterId } from '#lib/billing/meter.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { CURRENCY } from '#lib/core/money.ts';
import { askStripe, createOnce } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { BillingProduct } from '#prisma/client/client.ts';
import { packOffer, planOffer, planProduct, priceKeyOf, type Offer } from './offers.ts';

type Product = ReturnType<typeof planProduct>;

async function productOf({ productKey: key, name }: Product): Promise<BillingProduct> {
  const known = await db().billingProduct.findUnique({ where: { key } });
  if (known) return known;
  const { id } = await createOnce(`product:${key}`, (options) =>
    stripe().products.create({ name, metadata: { key } }, options),
  );
  await db().billingProduct.createMany({ data: { key, stripeId: id, name, active: true }, skipDuplicates: true });
  return db().billingProduct.findUniqueOrThrow({ where: { key } });
}

/** Returns the offer's Stripe price, creating it if need be. The idempotency key gives two callers at once the same price. */
export async function priceIdOf(offer: Offer): Promise<string> {
  const { kind, planKey, amountMinor, interval } = offer;
  const key = priceKeyOf(offer);
  const known = await db().billingPrice.findUnique({ where: { key } });
  if (known) return known.id;
  const product = (await productOf(offer)).stripeId;
  const metering = kind === 'message' && ({ usage_type: 'metered', meter: await meterId() } as const);
  const recurring = interval && { interval, ...metering };
  const { id } = await createOnce(`price:${product}:${key}`, (options) =>
    stripe().prices.create({ product, currency: CURRENCY, unit_amount: amountMinor, recurring }, options),
  );
  await db().billingPrice.createMany({ data: { id, key, kind, planKey, amountMinor, interval }, skipDuplicates: true });
  return (await db().billingPrice.findUniqueOrThrow({ where: { key } })).id;
}

async function updateProduct(product: Product, active: boolean): Promise<void> {
  const { key, stripeId, ...sent } = await productOf(product);
  if (sent.name === product.name && sent.active === active) return;
  const data = { name: product.name, active };
  await askStripe(() => stripe().products.update(stripeId, data));
  await db().billingProduct.update({ where: { key }, data });
}

/** Copies the plans and the message pack to Stripe. It makes no call for one that has not changed. */
export async function syncPlansToStripe(): Promise<void> {
  if (!config().stripe) return;
  for (const plan of await db().plan.findMany({ where: { priceMinor: { gt: 0 } } })) {
    // Stripe refuses an archived product even in a change to a subscription that already has it.
    const isInUse =
      !plan.retiredAt ||
      (await db().subscription.count({ where: { OR: [{ planKey: plan.key }, { pendingPlanKey: plan.key }] } })) > 0;
    await updateProduct(planProduct(plan), isInUse);
    if (plan.retiredAt) continue;
    for (const offer of [planOffer(plan, 'month'), planOffer(plan, 'year')]) if (offer) await priceIdOf(offer);
  }
  await priceIdOf(packOffer(await db().platformSettings.findFirstOrThrow()));
}

export const syncPlansJob = defineJob({ name: 'mirror-plans', payload: z.object({}), run: syncPlansToStripe });
