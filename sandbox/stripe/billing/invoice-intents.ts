import type Stripe from 'stripe';
import type { List, PaymentIntent } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { embeddedList, type InvoicePayment } from './objects.ts';

/** An invoice with nothing to pay has none. */
export function intentOf(world: World, invoice: string): PaymentIntent | undefined {
  const [link] = world.invoiceIntents.find({ where: { invoice } });
  return link && world.intents.get(link.id);
}

function confirmationSecretOf(world: World, invoice: string): Stripe.Invoice.ConfirmationSecret | null {
  const secret = intentOf(world, invoice)?.client_secret;
  return secret ? { client_secret: secret, type: 'payment_intent' } : null;
}

function paymentsOf(world: World, invoice: string): List<InvoicePayment> {
  const intents = [intentOf(world, invoice) ?? []].flat();
  return embeddedList(
    '/v1/invoice_payments',
    intents.map(({ id, created, status, amount_received: amount }) => ({
      id: id.replace('pi_', 'inpay_'),
      object: 'invoice_payment',
      amount_paid: status === 'succeeded' ? amount : null,
      created,
      payment: { type: 'payment_intent', payment_intent: id },
      status: status === 'succeeded' ? 'paid' : status === 'canceled' ? 'canceled' : 'open',
    })),
  );
}

/** An invoice has these fields only when they are expanded. */
export const INVOICE_EXPANSIONS: Record<string, (world: World, invoice: string) => unknown> = {
  confirmation_secret: confirmationSecretOf,
  payments: paymentsOf,
};
