import { z } from 'zod';
import { vatOnNewSales } from '#lib/billing/vat.ts';
import { SECOND } from '#lib/core/clock.ts';
import { waitAtMost } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import { log } from '#lib/core/log.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { syncPlansToStripe } from './sync-to-stripe.ts';
import { packOffer, planOffer, priceKeyOf, type Offer } from './offers.ts';
import { presentPlan } from './present.ts';
import { plan, planVat } from './schemas.ts';

const priceId = z.string().nullable().describe('Null for the free plan, and while Stripe is off or out of reach');

// Requests that arrive together share one sync, so that they do not pile up calls while Stripe is slow.
let mirroring: Promise<void> | undefined;

function mirrorOnce(): Promise<void> {
  mirroring ??= syncPlansToStripe()
    .catch((err: unknown) => log.warn({ err }, 'plans could not be mirrored to Stripe'))
    .finally(() => (mirroring = undefined));
  return mirroring;
}

export const listPlans = defineOperation({
  route: 'GET /billing/plans',
  summary: 'List the plans on sale, cheapest first, and the prices of extras',
  access: anyone,
  input: z.object({}),
  output: z.object({
    plans: z.array(
      plan.extend({ priceId, yearlyPriceId: priceId.describe('Also null when the plan has no yearly price') }),
    ),
    seatMinor: z.int().describe('A month. On a yearly plan a seat costs twelve times this'),
    extraMessageMinor: z.int(),
    vat: planVat.describe('How VAT applies to these prices, for a pack or a new subscription'),
    pack: z.object({ messages: z.int(), priceMinor: z.int(), priceId }),
  }),
  async run() {
    await waitAtMost(5 * SECOND, mirrorOnce());
    const [settings, plans, prices] = await Promise.all([
      db().platformSettings.findFirstOrThrow(),
      db().plan.findMany({ where: { retiredAt: null }, orderBy: [{ priceMinor: 'asc' }, { key: 'asc' }] }),
      db().billingPrice.findMany(),
    ]);
    const idOf = (offer: Offer | null): string | null =>
      offer && (prices.find(({ key }) => key === priceKeyOf(offer))?.id ?? null);
    return {
      ...settings,
      vat: vatOnNewSales(settings),
      plans: plans.map((one) => ({
        ...presentPlan(one, settings),
        priceId: idOf(planOffer(one, 'month')),
        yearlyPriceId: idOf(planOffer(one, 'year')),
      })),
      pack: { messages: settings.packMessages, priceMinor: settings.packMinor, priceId: idOf(packOffer(settings)) },
    };
  },
});
