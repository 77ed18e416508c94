import { FREE_PLAN } from '#lib/billing/entitlement.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import type { BillingAccount, Subscription } from '#prisma/client/client.ts';
import type { SubscriptionState } from './read-billing.ts';

export type PaidPlan = Pick<BillingAccount, 'planKey' | 'extraSeats' | 'graceUntil'>;

const NOTHING: PaidPlan = { planKey: FREE_PLAN, extraSeats: 0, graceUntil: null };

interface Rules {
  graceDays: number;
  /** Orders plans by what they cost. */
  priceOf(planKey: string): number;
}

/** What a team has paid for, given what it had before and what Stripe now shows. */
export function paidPlanFor(
  before: PaidPlan & { subscription: Subscription | null },
  subscription: SubscriptionState | null,
  rules: Rules,
): PaidPlan {
  if (!subscription) return NOTHING;
  const { id, status, planKey, extraSeats } = subscription;
  const had = before.subscription?.id === id ? before : NOTHING;
  // While a bill is open the team may go down, but not up.
  const noMoreThanBefore =
    had.planKey === FREE_PLAN
      ? { planKey, extraSeats }
      : {
          planKey: rules.priceOf(planKey) > rules.priceOf(had.planKey) ? had.planKey : planKey,
          extraSeats: Math.min(extraSeats, had.extraSeats),
        };

  switch (status) {
    case 'active':
    case 'trialing': {
      // An upgrade that waits for its invoice is not among the items yet, so they are paid for.
      const isPaidUp =
        subscription.dueMinor === null || (subscription.pendingPlanKey !== null && !subscription.pendingAt);
      // Stripe calls a subscription that is billed by emailed invoice active before its first payment.
      if (!isPaidUp && had.planKey === FREE_PLAN) return NOTHING;
      return { ...(isPaidUp ? { planKey, extraSeats } : noMoreThanBefore), graceUntil: null };
    }
    case 'past_due':
    case 'unpaid': {
      const graceUntil = had.graceUntil ?? fromNow(rules.graceDays * DAY);
      return { ...(graceUntil > now() ? noMoreThanBefore : NOTHING), graceUntil };
    }
    default:
      return NOTHING;
  }
}
