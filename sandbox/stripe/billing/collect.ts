// Issuing, charging and voiding invoices.
import { existing, invalidRequest, PaymentFailure } from '#sandbox/stripe/errors.ts';
import { HOSTED_PREFIX } from '#sandbox/stripe/hosted/page.ts';
import { emit } from '#sandbox/stripe/resources/events.ts';
import { cancelIntent, confirmIntent, throwIfFailed } from '#sandbox/stripe/resources/payment-intent-lifecycle.ts';
import { createIntent } from '#sandbox/stripe/resources/payment-intents.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { intentOf } from './invoice-intents.ts';
import { type Bill, draftInvoice } from './invoice-lines.ts';
import {
  decidedBy,
  markFailed,
  markPaid,
  saveInvoice,
  saveSubscription,
  settledStatus,
  subscriptionOf,
} from './invoice-status.ts';
import type { Invoice } from './objects.ts';

function moveBalance(world: World, invoice: Invoice, by: number): void {
  const customer = existing(world.customers, invoice.customer);
  world.customers.save({ ...customer, balance: customer.balance + by });
}

/** Finalises a bill. One with nothing due is paid at once. */
export function issueInvoice(world: World, bill: Bill): Invoice {
  const draft = draftInvoice(world, bill);
  const count = world.invoices.find({ where: { customer: bill.customer } }).length;
  const invoice = saveInvoice(world, 'invoice.finalized', {
    ...draft,
    hosted_invoice_url: `${HOSTED_PREFIX}invoice/${draft.id}`,
    number: `${bill.customer.slice(-8).toUpperCase()}-${String(count + 1).padStart(4, '0')}`,
    status: 'open',
  });
  moveBalance(world, invoice, invoice.total - invoice.amount_due);
  const subscription = subscriptionOf(world, invoice);
  if (subscription) world.subscriptions.save({ ...subscription, latest_invoice: invoice.id });
  if (invoice.amount_due === 0) return markPaid(world, invoice, null);

  const intent = createIntent(world, {
    amount: invoice.amount_due,
    capture_method: 'automatic',
    currency: invoice.currency as 'gbp',
    customer: invoice.customer,
    setup_future_usage: subscription && 'off_session',
  });
  world.invoiceIntents.save({ id: intent.id, invoice: invoice.id });
  return invoice;
}

/** Charges the card on file, as Stripe does with no one present. */
export function chargeInvoice(world: World, invoice: Invoice): Invoice {
  const intent = intentOf(world, invoice.id);
  if (!intent || invoice.status !== 'open') return invoice;
  const card =
    subscriptionOf(world, invoice)?.default_payment_method ??
    existing(world.customers, invoice.customer).invoice_settings.default_payment_method;
  const status = card && confirmIntent(world, intent, card).status;
  if (status === 'requires_action') emit(world, 'invoice.payment_action_required', invoice);
  if (!card || status === 'requires_action') markFailed(world, invoice);
  return existing(world.invoices, invoice.id);
}

/** Charges a saved card at once. Unlike an automatic attempt, a failure is an error. */
export function payInvoice(world: World, invoice: Invoice, card: string): Invoice {
  const intent = intentOf(world, invoice.id);
  if (!intent || invoice.status !== 'open') throw invalidRequest(`Invoice is already ${invoice.status}`);
  const method = existing(world.paymentMethods, card, 'payment_method');
  const attempt = throwIfFailed(confirmIntent(world, intent, card));
  if (attempt.status === 'requires_action') {
    throw new PaymentFailure(attempt, {
      type: 'card_error',
      code: 'invoice_payment_intent_requires_action',
      message: 'This payment requires additional user action before it can be completed successfully.',
      payment_method: method,
    });
  }
  return existing(world.invoices, invoice.id);
}

export function voidInvoice(world: World, open: Invoice): Invoice {
  if (open.status !== 'open') throw invalidRequest(`You can only void an open invoice. This one is ${open.status}.`);
  world.billingTimers.remove(open.id);
  const intent = intentOf(world, open.id);
  if (intent) cancelIntent(world, intent, 'void_invoice');
  moveBalance(world, open, open.starting_balance);
  const invoice = saveInvoice(world, 'invoice.voided', { ...open, next_payment_attempt: null, status: 'void' });
  const subscription = decidedBy(world, invoice);
  if (subscription?.status === 'incomplete') {
    world.billingTimers.remove(subscription.id);
    saveSubscription(world, { ...subscription, ended_at: world.clock.now(), status: 'incomplete_expired' });
  } else if (subscription) {
    const type = subscription.pending_update ? 'customer.subscription.pending_update_expired' : undefined;
    saveSubscription(world, { ...subscription, pending_update: null, status: settledStatus(subscription) }, type);
  }
  return invoice;
}
