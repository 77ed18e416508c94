import type { BillingInterval } from '#prisma/client/enums.ts';

export const MONTHS_IN: Record<BillingInterval, number> = { month: 1, year: 12 };

export const INTERVAL_ADJECTIVES: Record<BillingInterval, string> = { month: 'monthly', year: 'yearly' };

/** Returns a plan's list price for one period, or null if it is not sold that way. */
export function planPriceFor(
  plan: { priceMinor: number; yearlyPriceMinor: number | null },
  interval: BillingInterval,
): number | null {
  return interval === 'year' ? plan.yearlyPriceMinor : plan.priceMinor;
}

/** Returns what a subscription costs each period, with its extra seats and before any discount. */
export function renewalMinorOf(subscription: {
  priceMinor: number;
  extraSeats: number;
  seatMinor: number | null;
}): number {
  return subscription.priceMinor + subscription.extraSeats * (subscription.seatMinor ?? 0);
}
