import type Stripe from 'stripe';
import { CURRENCY } from '#lib/core/money.ts';
import { expanded } from './calls.ts';

/**
 * What Stripe charged the platform for a charge whose `balance_transaction` is expanded.
 * It is null until Stripe shows it, and for a platform whose balance is not in pounds.
 */
export function stripeFeeOf(charge: Stripe.Charge | null): number | null {
  const transaction = expanded(charge?.balance_transaction);
  return transaction?.currency === CURRENCY ? transaction.fee : null;
}
