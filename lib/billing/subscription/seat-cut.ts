// A seat cut asked for along with an upgrade. The upgrade applies once paid, and the cut when the period ends.
// A schedule made before the payment would bring in the new plan unpaid, so the cut waits as a note on the subscription.
import { isSameSelection, isSetToEnd, type LiveSubscription } from '#lib/billing/sync/read-subscription.ts';
import { seatCutBooking } from '#lib/billing/sync/sync-billing.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { currentSubscription, saveSeatCut, releaseSchedule } from './current.ts';
import { changeAtPeriodEnd, planChange } from './plan-change.ts';
import { withBillingLease } from './billing-lease.ts';

/** Not after an upgrade that lapsed unpaid, nor on a plan that is ending. */
function isStillToBook(subscription: LiveSubscription): boolean {
  const { planKey, extraSeats, pending, seatCut } = subscription;
  if (seatCut?.planKey !== planKey || seatCut.extraSeats >= extraSeats) return false;
  if (isSetToEnd(subscription)) return false;
  return !pending || !isSameSelection(pending, seatCut);
}

/** Books the noted cut once its upgrade no longer waits, and removes the note. Call it within the team's turn. */
export async function bookSeatCut(teamId: string): Promise<void> {
  const subscription = await currentSubscription(teamId);
  if (!subscription?.seatCut || subscription.source.pending_update) return;
  if (isStillToBook(subscription)) {
    await releaseSchedule(subscription);
    await changeAtPeriodEnd(subscription, await planChange(subscription, subscription.seatCut));
  }
  await saveSeatCut(subscription, null);
}

export const bookSeatCutJob = defineJob({
  ...seatCutBooking,
  run: ({ teamId }) => withBillingLease(teamId, () => bookSeatCut(teamId)),
});
