import type Stripe from 'stripe';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { createIntent, type IntentRequest } from './create-intent.ts';
import type { WithLockedOwner } from './payment-owner.ts';
import { requestAction } from './request-action.ts';
import { syncPayment } from './sync-payment.ts';

const PAYABLE = ['requires_payment_method', 'requires_confirmation', 'requires_action'];

/**
 * Stores the PaymentIntent's id on the payment, unless another request stored one first. Returns the stored id, or null
 * if a card is no longer wanted. A client secret must not be sent out before this has run.
 */
function attachIntent(withOwner: WithLockedOwner, id: string, paymentIntentId: string): Promise<string | null> {
  return withOwner(id, async (tx, { isCancelled, payment }) => {
    if (!payment.paymentIntentId) {
      await tx.payment.updateMany({ where: { id }, data: { paymentIntentId } });
      if (isCancelled) await requestAction(tx, id, { kind: 'cancel', target: paymentIntentId });
    }
    return !isCancelled && payment.state === 'unpaid' ? (payment.paymentIntentId ?? paymentIntentId) : null;
  });
}

/** Gives the payment's one PaymentIntent, making it if need be, or null if it can no longer take a card. */
export async function payableIntent(
  withOwner: WithLockedOwner,
  request: IntentRequest,
): Promise<Stripe.PaymentIntent | null> {
  const { id, paymentIntentId } = request.payment;
  const created = paymentIntentId ? null : await createIntent(request);
  const intentId = created ? await attachIntent(withOwner, id, created.id) : paymentIntentId;
  if (!intentId) return null;
  const intent = intentId === created?.id ? created : await askStripe(() => stripe().paymentIntents.retrieve(intentId));
  if (PAYABLE.includes(intent.status)) return intent;
  // It was paid a moment ago, and Stripe's event has not arrived yet.
  await askStripe(() => syncPayment(withOwner, id, { onlyIfChanged: true }));
  return null;
}
