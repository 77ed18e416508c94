import type Stripe from 'stripe';
import { db } from '#lib/core/db.ts';
import { CURRENCY } from '#lib/core/money.ts';
import { createOnce } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { Order, Payment, User } from '#prisma/client/client.ts';
import { statementSuffix } from './statement-descriptor.ts';

export async function customerOf(buyer: User): Promise<string> {
  if (buyer.stripeCustomerId) return buyer.stripeCustomerId;
  const customer = await createOnce(`buyer:${buyer.id}`, (options) =>
    stripe().customers.create({ email: buyer.email, name: buyer.name, metadata: { userId: buyer.id } }, options),
  );
  await db().user.updateMany({
    where: { id: buyer.id, stripeCustomerId: null },
    data: { stripeCustomerId: customer.id },
  });
  return (await db().user.findUniqueOrThrow({ where: { id: buyer.id } })).stripeCustomerId ?? customer.id;
}

/** With `reuseCard`, the card is saved to the buyer so that the checkout's other orders can be held on it too. */
export async function createIntent(
  order: Order & { buyer: User | null; payment: Payment; team: { name: string } },
  { reuseCard }: { reuseCard: boolean },
): Promise<Stripe.PaymentIntent> {
  const params: Stripe.PaymentIntentCreateParams = {
    amount: order.payment.amountMinor,
    currency: CURRENCY,
    capture_method: 'manual',
    allowed_payment_method_types: ['card'],
    // Stripe documents no fee of zero, so none is sent.
    application_fee_amount: order.feeMinor + order.payment.hubShareMinor || undefined,
    // Without `on_behalf_of` the platform is the merchant of record, so one saved card can pay several breweries.
    statement_descriptor_suffix: statementSuffix(order.team.name),
    transfer_data: { destination: order.payment.destination },
    transfer_group: order.id,
    description: `Order ${order.number}, ${order.team.name}`,
    metadata: { orderId: order.id, order_id: order.id, teamId: order.teamId, merchant_id: order.teamId },
    ...(reuseCard && order.buyer && { customer: await customerOf(order.buyer), setup_future_usage: 'on_session' }),
  };
  return createOnce(`intent:${order.id}`, (options) => stripe().paymentIntents.create(params, options));
}
