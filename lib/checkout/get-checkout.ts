import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { syncOrder } from '#lib/orders/order-payment.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { checkoutBuyer } from './access.ts';
import { checkoutReply, viewCheckout } from './view-checkout.ts';

const input = z.object({ checkoutId: id });

export const getCheckout = defineOperation({
  route: 'GET /checkouts/:checkoutId',
  summary: 'Get a checkout with its orders',
  access: checkoutBuyer,
  input,
  output: checkoutReply,
  run: ({ input }) => viewCheckout(input.checkoutId),
});

export const syncCheckout = defineOperation({
  route: 'POST /checkouts/:checkoutId/sync',
  summary: "Read a checkout's payments from Stripe",
  description: 'Call it after confirming a card, to see the result without waiting for the webhook.',
  access: checkoutBuyer,
  rateLimit: [RATES.paymentChecks],
  input,
  output: checkoutReply,
  async run({ input: { checkoutId } }) {
    const payments = await db().payment.findMany({ where: { order: { checkoutId }, paymentIntentId: { not: null } } });
    for (const { id: orderId } of payments) await askStripe(() => syncOrder(orderId, { onlyIfChanged: true }));
    return viewCheckout(checkoutId);
  },
});
