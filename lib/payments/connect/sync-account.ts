import type Stripe from 'stripe';
import { db } from '#lib/core/db.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { Team } from '#prisma/client/client.ts';

export function readinessOf(
  account: Stripe.Account,
): Pick<Team, 'stripeDetailsSubmitted' | 'takesPayments' | 'payoutsEnabled'> {
  return {
    stripeDetailsSubmitted: account.details_submitted,
    // Stripe disables both while either is inactive, yet can show transfers as active before card payments are.
    takesPayments: account.capabilities?.transfers === 'active' && account.capabilities.card_payments === 'active',
    payoutsEnabled: account.payouts_enabled,
  };
}

/** Copies onto its team what Stripe now shows of a connected account. */
export async function syncAccount(stripeAccountId: string): Promise<void> {
  const stripeReadAt = new Date();
  const account = await askStripe(() => stripe().accounts.retrieve(stripeAccountId));
  await db().team.updateMany({
    // A read that began earlier must not overwrite one that began later.
    where: { stripeAccountId, OR: [{ stripeReadAt: null }, { stripeReadAt: { lte: stripeReadAt } }] },
    data: { stripeReadAt, ...readinessOf(account) },
  });
}
