import type Stripe from 'stripe';
import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { expireUnpaid } from '#lib/orders/deadlines.ts';
import { withOrderAsOwner } from '#lib/orders/order-payment.ts';
import { payableIntent } from '#lib/payments/payable-intent.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { cartOwner } from './access.ts';
import { prepareForCard } from './saved-cards.ts';

const unpaidParts = {
  payment: true,
  buyer: true,
  team: { select: { name: true } },
  checkout: { select: { payBy: true, orders: { where: { paymentMethod: 'card' }, select: { id: true } } } },
} satisfies Prisma.OrderInclude;

async function intentOf(
  order: Prisma.OrderGetPayload<{ include: typeof unpaidParts }>,
): Promise<Stripe.PaymentIntent | null> {
  const { payment, checkout, team } = order;
  if (!payment || !checkout) throw new Error(`Order ${order.id} is waiting for a card, and has no payment.`);
  if (checkout.payBy <= now()) return expireUnpaid(order.id).then(() => null);
  return payableIntent(withOrderAsOwner, {
    payment,
    teamName: team.name,
    feeMinor: order.feeMinor,
    description: `Order ${order.number}, ${team.name}`,
    metadata: { orderId: order.id, order_id: order.id },
    saveCardTo: checkout.orders.length > 1 ? order.buyer : null,
  });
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
      const intent = await intentOf(order);
      if (!intent?.client_secret) continue;
      if (input.card && order.buyer) await prepareForCard(intent, order.buyer, input.card);
      const { client_secret: clientSecret, id: paymentIntentId, amount: amountCents, currency } = intent;
      return { clientSecret, paymentIntentId, amountCents, currency, orderId: order.id };
    }
    throw new AppError('wrong_state', 'This basket has no order waiting to be paid. Check out first.');
  },
});
