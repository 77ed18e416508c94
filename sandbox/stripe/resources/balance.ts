import type Stripe from 'stripe';
import { defineRoute } from '#sandbox/stripe/api/route.ts';
import { DEFAULT_CURRENCY } from '#sandbox/stripe/money.ts';
import type { World } from '#sandbox/stripe/world.ts';

export const PLATFORM = 'platform';

interface Money {
  amount: number;
  currency: string;
}

/** Money comes from, or goes to, the card networks when a side is left out. Balances may go negative. */
export function moveMoney(
  world: World,
  { amount, currency }: Money,
  { from, to }: { from?: string; to?: string },
): void {
  if (from) adjust(world, from, currency, -amount);
  if (to) adjust(world, to, currency, amount);
}

export function balanceOf(world: World, owner: string): Money[] {
  return Object.entries(fundsOf(world, owner)).map(([currency, amount]) => ({ amount, currency }));
}

export function availableTo(world: World, owner: string, currency: string): number {
  const amount = fundsOf(world, owner)[currency] ?? 0;
  const isWithheld = owner === PLATFORM ? world.platformFunds.get().short : world.balanceRules.get(owner)?.pending;
  return isWithheld ? Math.min(0, amount) : amount;
}

function fundsOf(world: World, owner: string): Record<string, number> {
  return world.funds.get(owner)?.byCurrency ?? { [DEFAULT_CURRENCY]: 0 };
}

function adjust(world: World, owner: string, currency: string, change: number): void {
  const funds = fundsOf(world, owner);
  world.funds.save({ id: owner, byCurrency: { ...funds, [currency]: (funds[currency] ?? 0) + change } });
}

export const balanceRoutes = [
  defineRoute({
    pattern: 'GET /v1/balance',
    takesStripeAccount: true,
    params: {},
    returns: {},
    run(world, _params, { account }): Stripe.Balance {
      const owner = account ?? PLATFORM;
      const whole = balanceOf(world, owner);
      const available = whole.map(({ currency }) => ({ amount: availableTo(world, owner, currency), currency }));
      const pending = whole.map(({ amount, currency }) => ({
        amount: amount - availableTo(world, owner, currency),
        currency,
      }));
      return { object: 'balance', available, livemode: false, pending };
    },
  }),
];
