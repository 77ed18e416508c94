// A team can upgrade and ask for fewer seats at once. The upgrade applies when it is paid, and the seats go when the period
// ends. A schedule made before the payment would start the new plan unpaid, so the seat count waits in Stripe metadata.
import { isSameSelection, isSetToEnd, type LiveSubscription } from '#lib/billing/sync/read-subscription.ts';
import { seatCutScheduling } from '#lib/billing/sync/sync-billing.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { currentSubscription, saveSeatCut, releaseSchedule } from './current-subscription.ts';
import { changeAtPeriodEnd, buildPlanChange } from './plan-change.ts';
import { withBillingLease } from './billing-lease.ts';

/** Returns false if the upgrade expired unpaid, the plan is ending, or the reduction is already scheduled. */
function needsScheduling(subscription: LiveSubscription): boolean {
  const { planKey, extraSeats, pending, seatCut } = subscription;
  if (seatCut?.planKey !== planKey || seatCut.extraSeats >= extraSeats) return false;
  if (isSetToEnd(subscription)) return false;
  return !pending || !isSameSelection(pending, seatCut);
}

/** Schedules the waiting seat reduction once its upgrade is settled. The caller holds the billing lease. */
export async function scheduleSeatCut(teamId: string): Promise<void> {
  const subscription = await currentSubscription(teamId);
  if (!subscription?.seatCut || subscription.raw.pending_update) return;
  if (needsScheduling(subscription)) {
    await releaseSchedule(subscription);
    await changeAtPeriodEnd(subscription, await buildPlanChange(subscription, subscription.seatCut));
  }
  await saveSeatCut(subscription, null);
}

export const scheduleSeatCutJob = defineJob({
  ...seatCutScheduling,
  run: ({ teamId }) => withBillingLease(teamId, () => scheduleSeatCut(teamId)),
});
