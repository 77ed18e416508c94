import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { stripeId } from './customer.ts';
import { withBillingLease } from './subscription/billing-lease.ts';
import type { BillingSnapshot } from './sync/read-billing.ts';
import { syncBilling } from './sync/sync-billing.ts';

export const listSavedCards = defineOperation({
  route: 'GET /billing/cards',
  summary: "List a team's saved cards",
  access: teamManager,
  input: z.object({ teamId: id }),
  output: z.object({
    cards: z.array(
      z.object({
        id: z.string(),
        brand: z.string(),
        last4: z.string(),
        expMonth: z.int(),
        expYear: z.int(),
        isDefault: z.boolean(),
      }),
    ),
  }),
  run: async ({ team }) => ({
    cards: await db().savedCard.findMany({
      where: { teamId: team.id },
      orderBy: [{ isDefault: 'desc' }, { id: 'asc' }],
    }),
  }),
});

/** A card added in Stripe's portal becomes the customer's default, but a subscription's own card still comes first. */
async function movePlanOff(cardId: string, { cards, subscription }: BillingSnapshot): Promise<void> {
  if (!subscription || subscription.status === 'incomplete') return;
  const next = cards.find((card) => card.id !== cardId);
  if (next) {
    await askStripe(() => stripe().subscriptions.update(subscription.id, { default_payment_method: next.id }));
  } else if (subscription.status === 'active' && !subscription.cancelAt) {
    throw new AppError(
      'wrong_state',
      'Your plan renews on this card. Add another card, or cancel the plan, before you remove it.',
    );
  }
}

export const removeSavedCard = defineOperation({
  route: 'DELETE /billing/cards/:cardId',
  summary: 'Remove a saved card',
  description:
    'If the plan renews on it, the newest other card takes over. 409 when a paid-up plan would be left with none.',
  status: 204,
  access: teamManager,
  rateLimit: [RATES.billing],
  input: z.object({ teamId: id, cardId: stripeId }),
  output: noContent,
  run: ({ input: { teamId, cardId } }) =>
    withBillingLease(teamId, async () => {
      const snapshot = await askStripe(() => syncBilling(teamId));
      const card = snapshot?.cards.find((one) => one.id === cardId);
      if (!card) throw notFound('card');
      if (card.isDefault && snapshot) await movePlanOff(cardId, snapshot);
      await askStripe(() => stripe().paymentMethods.detach(cardId));
      await audit(db(), teamId, 'money', `Removed the card ending ${card.last4}`);
    }),
});
