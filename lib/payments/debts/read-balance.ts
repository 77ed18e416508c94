import Stripe from 'stripe';
import { now } from '#lib/core/clock.ts';
import { log } from '#lib/core/log.ts';
import { CURRENCY, sumOf } from '#lib/core/money.ts';
import { withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { isRefusal } from '#lib/stripe/failures.ts';

export interface BreweryBalance {
  availableMinor: number;
  /** Sales that have not settled yet. */
  pendingMinor: number;
  /** The moment before the read began. Whatever moved after this may be missing from it. */
  readAt: Date;
}

const inOurCurrency = (funds: { amount: number; currency: string }[]): number =>
  sumOf(funds, ({ amount, currency }) => (currency === CURRENCY ? amount : 0));

/** An account that Stripe will no longer show us, such as a closed one, counts as empty. */
export async function readBalance(stripeAccount: string): Promise<BreweryBalance> {
  const readAt = now();
  try {
    const { available, pending } = await withBackoff(() => stripe().balance.retrieve({}, { stripeAccount }));
    return { availableMinor: inOurCurrency(available), pendingMinor: inOurCurrency(pending), readAt };
  } catch (err) {
    if (!isRefusal(err) && !(err instanceof Stripe.errors.StripePermissionError)) throw err;
    log.error({ err, stripeAccount }, 'Stripe refused to show a balance, so it counts as empty');
    return { availableMinor: 0, pendingMinor: 0, readAt };
  }
}
