import type Stripe from 'stripe';
import { db } from '#lib/core/db.ts';
import { CURRENCY } from '#lib/core/money.ts';
import { createOnce } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { Payment, User } from '#prisma/client/client.ts';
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

export interface IntentRequest {
  payment: Payment;
  teamName: string;
  feeMinor: number;
  description: string;
  metadata: Record<string, string>;
  /** The card is saved to this buyer, so that a checkout's other orders can be held on it too. */
  saveCardTo?: User | null;
}

export async function createIntent(request: IntentRequest): Promise<Stripe.PaymentIntent> {
  const { payment, teamName, feeMinor, description, metadata, saveCardTo } = request;
  const params: Stripe.PaymentIntentCreateParams = {
    amount: payment.amountMinor,
    currency: CURRENCY,
    capture_method: 'manual',
    allowed_payment_method_types: ['card'],
    // Stripe documents no fee of zero, so none is sent.
    application_fee_amount: feeMinor + payment.hubShareMinor || undefined,
    // Without `on_behalf_of` the platform is the merchant of record, so one saved card can pay several breweries.
    statement_descriptor_suffix: statementSuffix(teamName),
    transfer_data: { destination: payment.destination },
    transfer_group: payment.id,
    description,
    metadata: { ...metadata, teamId: payment.teamId, merchant_id: payment.teamId },
    ...(saveCardTo && { customer: await customerOf(saveCardTo), setup_future_usage: 'on_session' }),
  };
  return createOnce(`intent:${payment.id}`, (options) => stripe().paymentIntents.create(params, options));
}
