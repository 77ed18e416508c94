import { FREE_PLAN } from '#lib/billing/entitlement.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import type { BillingAccount, Subscription } from '#prisma/client/client.ts';
import type { SubscriptionState } from './read-billing.ts';

export type PaidPlan = Pick<BillingAccount, 'planKey' | 'extraSeats' | 'graceUntil'>;

const FREE: PaidPlan = { planKey: FREE_PLAN, extraSeats: 0, graceUntil: null };

interface Rules {
  graceDays: number;
  /** Returns a plan's list price, which decides which of two plans is the bigger. */
  priceOf(planKey: string): number;
}

/** Works out what a team has paid for, from what it had before and what Stripe now shows. */
export function paidPlanFor(
  before: PaidPlan & { subscription: Subscription | null },
  subscription: SubscriptionState | null,
  rules: Rules,
): PaidPlan {
  if (!subscription) return FREE;
  const { id, status, planKey, extraSeats } = subscription;
  const had = before.subscription?.id === id ? before : FREE;
  // While an invoice is unpaid, the team can move to a smaller plan or fewer seats, but not to more.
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
      // An unpaid upgrade has not changed the subscription's items yet, so its invoice does not count against them.
      const isPaidUp =
        subscription.dueMinor === null || (subscription.pendingPlanKey !== null && !subscription.pendingAt);
      // A subscription that is billed by emailed invoice is `active` even before its first payment.
      if (!isPaidUp && had.planKey === FREE_PLAN) return FREE;
      return { ...(isPaidUp ? { planKey, extraSeats } : noMoreThanBefore), graceUntil: null };
    }
    case 'past_due':
    case 'unpaid': {
      const graceUntil = had.graceUntil ?? fromNow(rules.graceDays * DAY);
      return { ...(graceUntil > now() ? noMoreThanBefore : FREE), graceUntil };
    }
    default:
      return FREE;
  }
}
