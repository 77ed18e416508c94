import type Stripe from 'stripe';
import { z } from 'zod';
import { integer } from '#sandbox/stripe/api/params.ts';
import { defineRoute } from '#sandbox/stripe/api/route.ts';
import { invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { DEFAULT_CURRENCY } from '#sandbox/stripe/money.ts';
import type { Account, Stored } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { availableTo, moveMoney, PLATFORM } from './balance.ts';
import { emit } from './events.ts';

type Payout = Stored<Stripe.Payout, 'amount' | 'automatic' | 'currency' | 'livemode' | 'status'>;

/** Pays an account's balance to its bank, less `leave`, as Stripe does every few days. */
export function payOut(world: World, account: Account, leave: number): Payout {
  return sendPayout(world, account.id, availableTo(world, account.id, DEFAULT_CURRENCY) - leave, true);
}

function sendPayout(world: World, owner: string, amount: number, automatic: boolean): Payout {
  const currency = DEFAULT_CURRENCY;
  if (amount <= 0 || amount > availableTo(world, owner, currency)) {
    throw invalidRequest(`${owner} has too little available for this payout.`, { code: 'balance_insufficient' });
  }
  const payout: Payout = {
    id: newId('po'),
    object: 'payout',
    amount,
    automatic,
    created: world.clock.now(),
    currency,
    livemode: false,
    status: 'paid',
  };
  moveMoney(world, payout, { from: owner });
  emit(world, 'payout.paid', payout, owner === PLATFORM ? undefined : owner);
  return payout;
}

export const payoutRoutes = [
  defineRoute({
    pattern: 'POST /v1/payouts',
    takesStripeAccount: true,
    params: { amount: integer(1), currency: z.literal(DEFAULT_CURRENCY) },
    returns: {},
    run: (world, { amount }, { account }) => sendPayout(world, account ?? PLATFORM, amount, false),
  }),
];
