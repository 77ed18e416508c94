import type Stripe from 'stripe';
import { invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { DEFAULT_CURRENCY } from '#sandbox/stripe/money.ts';
import type { Account, Stored } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { availableTo, moveMoney } from './balance.ts';
import { emit } from './events.ts';

type Payout = Stored<Stripe.Payout, 'amount' | 'automatic' | 'currency' | 'livemode' | 'status'>;

/** Pays an account's balance to its bank, less `leave`, as Stripe does every few days. */
export function payOut(world: World, account: Account, leave: number): Payout {
  const currency = DEFAULT_CURRENCY;
  const amount = availableTo(world, account.id, currency) - leave;
  if (amount <= 0) throw invalidRequest(`${account.id} has nothing to pay out.`, { code: 'balance_insufficient' });
  const payout: Payout = {
    id: newId('po'),
    object: 'payout',
    amount,
    automatic: true,
    created: world.clock.now(),
    currency,
    livemode: false,
    status: 'paid',
  };
  moveMoney(world, payout, { from: account.id });
  emit(world, 'payout.paid', payout, account.id);
  return payout;
}
