import { z } from 'zod';
import { planVatOf, taxRateIdsFor } from '#lib/billing/tax-rates.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { PlanVat } from '#prisma/client/enums.ts';
import { withBillingLease } from './billing-lease.ts';
import { currentSubscription, releaseSchedule } from './current-subscription.ts';

async function move(teamId: string, from: PlanVat, to: PlanVat): Promise<void> {
  const subscription = await currentSubscription(teamId);
  if (!subscription || subscription.pending || planVatOf(subscription.raw) !== from) return;
  const rates = await taxRateIdsFor(to);
  await releaseSchedule(subscription);
  await askStripe(() =>
    stripe().subscriptions.update(subscription.raw.id, { default_tax_rates: rates[0] ? rates : '' }),
  );
}

/**
 * Makes Stripe's invoices show the VAT within the prices that subscribers already pay, or stop showing it once the
 * platform has no VAT number. Neither changes a charge. A subscription with a change under way waits until that is made.
 */
export const includeVatInSubscriptions = defineJob({
  name: 'include-vat-in-subscriptions',
  schedule: '50 * * * *',
  payload: z.object({}),
  async run() {
    if (!config().stripe) return;
    const { vatNumber } = await db().platformSettings.findFirstOrThrow();
    const [from, to] = vatNumber ? (['none', 'included'] as const) : (['included', 'none'] as const);
    const due = await db().subscription.findMany({
      where: { vat: from, pendingPlanKey: null, status: { not: 'incomplete' } },
      select: { teamId: true },
    });
    for (const { teamId } of due) {
      await withBillingLease(teamId, () => move(teamId, from, to)).catch((err: unknown) =>
        log.error({ err, teamId }, 'VAT on a subscription is left to the next run'),
      );
    }
  },
});
