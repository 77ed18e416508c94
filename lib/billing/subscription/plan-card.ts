import { portalCardSwitch } from '#lib/billing/sync/portal-card.ts';
import type { LiveSubscription } from '#lib/billing/sync/read-subscription.ts';
import { syncBilling } from '#lib/billing/sync/sync-billing.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { askStripe, idOf, unlessRefused } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { withBillingLease } from './billing-lease.ts';
import { currentSubscription, openInvoiceIds } from './current-subscription.ts';

/** Makes a saved card the one that the plan renews on. */
export async function setPlanCard({ raw }: LiveSubscription, cardId: string): Promise<void> {
  const card = { default_payment_method: cardId };
  const schedule = idOf(raw.schedule);
  // A schedule has a card of its own, which would come back with its next phase.
  if (schedule) await askStripe(() => stripe().subscriptionSchedules.update(schedule, { default_settings: card }));
  await askStripe(() => stripe().subscriptions.update(raw.id, card));
}

async function waitingCardId(teamId: string): Promise<string | null> {
  return (await db().billingAccount.findUnique({ where: { teamId } }))?.portalCardId ?? null;
}

/** If a card was chosen in Stripe's portal, moves the plan to it and tries it on each open invoice. */
export async function switchToPortalCard(teamId: string): Promise<void> {
  if (!(await waitingCardId(teamId))) return;
  await withBillingLease(teamId, async () => {
    // The card may have been replaced or removed while this waited.
    await askStripe(() => syncBilling(teamId));
    const cardId = await waitingCardId(teamId);
    const subscription = cardId && (await currentSubscription(teamId));
    if (!cardId || !subscription) return;
    await setPlanCard(subscription, cardId);
    // A declined card leaves the invoice open, to be paid on the billing page. Stripe also refuses one that is already paid.
    for (const invoiceId of await openInvoiceIds(subscription.raw.id))
      await unlessRefused(() => stripe().invoices.pay(invoiceId, { payment_method: cardId }));
    await db().billingAccount.updateMany({ where: { teamId, portalCardId: cardId }, data: { portalCardId: null } });
  });
}

export const switchToPortalCardJob = defineJob({
  ...portalCardSwitch,
  run: ({ teamId }) => switchToPortalCard(teamId),
});
