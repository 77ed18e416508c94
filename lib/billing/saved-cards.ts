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
import { currentSubscription } from './subscription/current-subscription.ts';
import { setPlanCard } from './subscription/plan-card.ts';
import type { BillingSnapshot } from './sync/read-billing.ts';
import { isSetToEnd } from './sync/read-subscription.ts';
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

/** Moves the plan to the newest other card, so that removing this one does not make the next renewal fail. */
async function moveToAnotherCard(teamId: string, cardId: string, { cards }: BillingSnapshot): Promise<void> {
  const subscription = await currentSubscription(teamId);
  if (!subscription || subscription.raw.status === 'incomplete') return;
  const next = cards.find((card) => card.id !== cardId);
  if (next) return setPlanCard(subscription, next.id);
  if (subscription.raw.status === 'active' && !isSetToEnd(subscription)) {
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
      if (card.isDefault && snapshot) await moveToAnotherCard(teamId, cardId, snapshot);
      await askStripe(() => stripe().paymentMethods.detach(cardId));
      await audit(db(), teamId, 'money', `Removed the card ending ${card.last4}`);
    }),
});
