// A buyer's cards are kept only at Stripe, on a customer of their own that no team's billing shares. A card is "saved"
// when its `allow_redisplay` is `always`, which the browser sets if the buyer ticks the box.
import type Stripe from 'stripe';
import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { customerOf } from '#lib/payments/create-intent.ts';
import { allOf, askStripe, dateOf, unlessRefused } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { User } from '#prisma/client/client.ts';

const MAX_LISTED = 100;
/** By then, every hold that was made on a card has been captured or has lapsed. */
const UNSAVED_CARD_LIFETIME = 8 * DAY;

const savedCard = z
  .object({
    id: z.string().describe('The payment method, to confirm a PaymentIntent with'),
    brand: z.string(),
    last4: z.string(),
    expMonth: z.int(),
    expYear: z.int(),
    isExpired: z.boolean(),
  })
  .meta({ id: 'OwnCard' });

export type SavedCard = z.output<typeof savedCard>;

async function knownCustomerOf(userId: string): Promise<string | null> {
  return config().stripe ? (await db().user.findUniqueOrThrow({ where: { id: userId } })).stripeCustomerId : null;
}

async function savedCardsOf(userId: string): Promise<SavedCard[]> {
  const customer = await knownCustomerOf(userId);
  if (!customer) return [];
  // Stripe refuses a customer that has been deleted in its dashboard, whose cards went with it.
  const methods = await askStripe(() =>
    unlessRefused(() =>
      stripe().paymentMethods.list({ customer, type: 'card', allow_redisplay: 'always', limit: MAX_LISTED }),
    ),
  );
  return (methods?.data ?? []).flatMap(({ id, card }) => {
    if (!card) return [];
    const { brand, last4, exp_month: expMonth, exp_year: expYear } = card;
    return { id, brand, last4, expMonth, expYear, isExpired: Date.UTC(expYear, expMonth) <= +now() };
  });
}

/** Gives an intent the buyer's customer, so that it can `save` a new card or be paid with a `saved` one. */
export async function prepareForCard(intent: Stripe.PaymentIntent, buyer: User, card: 'save' | 'saved'): Promise<void> {
  const changes: Stripe.PaymentIntentUpdateParams = {
    ...(!intent.customer && { customer: await customerOf(buyer) }),
    ...(card === 'save' && !intent.setup_future_usage && { setup_future_usage: 'on_session' }),
  };
  if (Object.keys(changes).length > 0) await askStripe(() => stripe().paymentIntents.update(intent.id, changes));
}

export const listOwnCards = defineOperation({
  route: 'GET /me/cards',
  summary: 'List the cards that you chose to save, newest first',
  access: signedIn,
  rateLimit: [RATES.savedCards],
  input: z.object({}),
  output: z.object({ cards: z.array(savedCard) }),
  run: async ({ actor }) => ({ cards: await savedCardsOf(actor.id) }),
});

export const removeOwnCard = defineOperation({
  route: 'DELETE /me/cards/:cardId',
  summary: 'Remove a saved card',
  description: 'Orders that were placed with it go ahead, and their refunds still go to it.',
  status: 204,
  access: signedIn,
  rateLimit: [RATES.savedCards],
  input: z.object({ cardId: z.string().max(255) }),
  output: noContent,
  async run({ input: { cardId }, actor }) {
    if (!(await savedCardsOf(actor.id)).some(({ id }) => id === cardId)) throw notFound('card');
    await askStripe(() => stripe().paymentMethods.detach(cardId));
  },
});

export const forgetUnsavedCards = defineJob({
  name: 'forget-unsaved-cards',
  payload: z.object({ userId: z.string() }),
  async run({ userId }) {
    const customer = await knownCustomerOf(userId);
    if (!customer) return;
    const cards = await unlessRefused(() => allOf(stripe().paymentMethods.list({ customer, type: 'card' })));
    for (const { id, created, allow_redisplay: redisplay } of cards ?? []) {
      if (redisplay === 'always' || dateOf(created) > fromNow(-UNSAVED_CARD_LIFETIME)) continue;
      await unlessRefused(() => stripe().paymentMethods.detach(id));
    }
  },
});

/** A checkout with several breweries has to attach its card, saved or not. Each gets three nights, in case one is missed. */
export const findUnsavedCards = defineJob({
  name: 'find-unsaved-cards',
  schedule: '23 4 * * *',
  payload: z.object({}),
  async run() {
    const createdAt = { lt: fromNow(-UNSAVED_CARD_LIFETIME), gt: fromNow(-UNSAVED_CARD_LIFETIME - 3 * DAY) };
    const buyers = await db().user.findMany({
      where: { stripeCustomerId: { not: null }, checkouts: { some: { createdAt } } },
      select: { id: true },
    });
    for (const [place, { id: userId }] of buyers.entries())
      await enqueue(db(), forgetUnsavedCards, { userId }, { key: userId, delayMs: place * 250 });
  },
});
