import type Stripe from 'stripe';
import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { expireUnpaid } from '#lib/orders/deadlines.ts';
import { withLockedCardOrder } from '#lib/orders/order-record.ts';
import { syncOrder } from '#lib/orders/sync-order.ts';
import { createIntent } from '#lib/payments/create-intent.ts';
import { requestAction } from '#lib/payments/request-action.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { cartOwner } from './access.ts';
import { prepareForCard } from './saved-cards.ts';

const PAYABLE = ['requires_payment_method', 'requires_confirmation', 'requires_action'];

const unpaidParts = {
  payment: true,
  buyer: true,
  team: { select: { name: true } },
  checkout: { select: { payBy: true, orders: { where: { paymentMethod: 'card' }, select: { id: true } } } },
} satisfies Prisma.OrderInclude;

/**
 * Stores the PaymentIntent's id on the order, unless another request stored one first. Returns the stored id, or null
 * if the order is no longer waiting for payment. A client secret must not be sent out before this has run.
 */
function attachIntent(orderId: string, paymentIntentId: string): Promise<string | null> {
  return withLockedCardOrder(orderId, async (tx, { status, payment }) => {
    if (!payment.paymentIntentId) {
      await tx.payment.updateMany({ where: { orderId }, data: { paymentIntentId } });
      if (status === 'cancelled') await requestAction(tx, orderId, { kind: 'cancel', target: paymentIntentId });
    }
    return status === 'pending' ? (payment.paymentIntentId ?? paymentIntentId) : null;
  });
}

async function payableIntent({
  payment,
  checkout,
  ...order
}: Prisma.OrderGetPayload<{ include: typeof unpaidParts }>): Promise<Stripe.PaymentIntent | null> {
  if (!payment || !checkout) throw new Error(`Order ${order.id} is waiting for a card, and has no payment.`);
  if (checkout.payBy <= now()) return expireUnpaid(order.id).then(() => null);
  const created = payment.paymentIntentId
    ? null
    : await createIntent({ ...order, payment }, { reuseCard: checkout.orders.length > 1 });
  const intentId = created ? await attachIntent(order.id, created.id) : payment.paymentIntentId;
  if (!intentId) return null;
  const intent = intentId === created?.id ? created : await askStripe(() => stripe().paymentIntents.retrieve(intentId));
  if (PAYABLE.includes(intent.status)) return intent;
  // The order was paid a moment ago, and Stripe's event has not arrived yet.
  await askStripe(() => syncOrder(order.id, { onlyIfChanged: true }));
  return null;
}

export const createPaymentIntent = defineOperation({
  route: 'POST /stripe/payment-intents',
  summary: "Get the PaymentIntent for the open checkout's first order that is still to be paid",
  description:
    'Confirm it with Stripe.js, then ask again until the answer is 409. In a checkout with several breweries, the first ' +
    "confirmation saves the card, so the others can be confirmed with its payment method's id.",
  status: 201,
  access: cartOwner,
  rateLimit: [RATES.payments, RATES.paymentsByAddress],
  input: z.object({
    cartId: id,
    orderId: id.optional().describe('Pay for this order, in place of the first'),
    card: z
      .enum(['save', 'saved'])
      .optional()
      .describe(
        '`saved` lets one of your saved cards pay it. `save` lets it save a new one, if you confirm it with `allow_redisplay: always`.',
      ),
  }),
  output: z.object({
    clientSecret: z.string(),
    paymentIntentId: z.string(),
    amountCents: z.int().describe('In pence'),
    currency: z.string(),
    orderId: z.string(),
  }),
  async run({ input, cartId }) {
    const unpaid = await db().order.findMany({
      where: { id: input.orderId, status: 'pending', checkout: { cartId } },
      include: unpaidParts,
      orderBy: { number: 'asc' },
    });
    for (const order of unpaid) {
      const intent = await payableIntent(order);
      if (!intent?.client_secret) continue;
      if (input.card && order.buyer) await prepareForCard(intent, order.buyer, input.card);
      const { client_secret: clientSecret, id: paymentIntentId, amount: amountCents, currency } = intent;
      return { clientSecret, paymentIntentId, amountCents, currency, orderId: order.id };
    }
    throw new AppError('wrong_state', 'This basket has no order waiting to be paid. Check out first.');
  },
});
