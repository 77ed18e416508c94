// What a payment's outcome does to its invoice and subscription. Payment intents call this file, so it never calls them.
import type Stripe from 'stripe';
import { existing } from '#sandbox/stripe/errors.ts';
import type { PaymentIntent } from '#sandbox/stripe/objects.ts';
import { emit } from '#sandbox/stripe/resources/events.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { spendMonths } from './discounts.ts';
import { monthsOf, periodOf, withItems } from './items.ts';
import type { Invoice, Subscription, SubscriptionItem } from './objects.ts';

export function saveSubscription(
  world: World,
  subscription: Subscription,
  type: Stripe.Event.Type = 'customer.subscription.updated',
): Subscription {
  emit(world, type, subscription);
  return world.subscriptions.save(subscription);
}

export function saveInvoice(world: World, type: Stripe.Event.Type, invoice: Invoice): Invoice {
  emit(world, type, invoice);
  return world.invoices.save(invoice);
}

export function subscriptionOf(world: World, invoice: Invoice): Subscription | undefined {
  return invoice.parent ? world.subscriptions.get(invoice.parent.subscription_details.subscription) : undefined;
}

/** Only the latest invoice decides a subscription's status. */
export function decidedBy(world: World, invoice: Invoice): Subscription | undefined {
  const subscription = subscriptionOf(world, invoice);
  return subscription?.latest_invoice === invoice.id && !subscription.ended_at ? subscription : undefined;
}

/** Called on every change to a payment intent, in case it pays an invoice. */
export function followIntent(world: World, intent: PaymentIntent): void {
  const link = world.invoiceIntents.get(intent.id);
  if (!link) return;
  const invoice = existing(world.invoices, link.invoice);
  if (intent.status === 'succeeded') markPaid(world, invoice, intent.payment_method);
  else if (intent.status === 'requires_payment_method') markFailed(world, invoice);
}

/** Puts changed items on a subscription. A new anchor ends any trial and starts a period, whose invoice has been issued. */
export function applyItems(
  world: World,
  before: Subscription,
  items: SubscriptionItem[],
  anchor: number | null,
): Subscription {
  const subscription = withItems(before, items);
  if (!anchor) return subscription;
  world.billingTimers.save({ id: before.id, dueAt: periodOf(subscription).end, action: 'end_period' });
  return {
    ...subscription,
    ...(before.status === 'trialing' && { status: 'active', trial_end: anchor }),
    billing_cycle_anchor: anchor,
    discounts: spendMonths(world, before.discounts, monthsOf(items)),
  };
}

/** Returns the status of a subscription that no longer has an invoice to pay. */
export function settledStatus({ status }: Subscription): Subscription['status'] {
  return status === 'trialing' ? status : 'active';
}

export function markPaid(world: World, open: Invoice, card: string | null): Invoice {
  world.billingTimers.remove(open.id);
  const invoice = saveInvoice(world, 'invoice.paid', {
    ...open,
    amount_paid: open.amount_due,
    amount_remaining: 0,
    next_payment_attempt: null,
    status: 'paid',
  });
  const subscription = decidedBy(world, invoice);
  if (!subscription) return invoice;
  const { pending_update: update, payment_settings: settings } = subscription;
  const keepsCard = card && settings.save_default_payment_method === 'on_subscription';
  const updated = update
    ? applyItems(world, subscription, update.subscription_items, update.billing_cycle_anchor)
    : subscription;
  const active = saveSubscription(world, {
    ...updated,
    default_payment_method: keepsCard ? card : subscription.default_payment_method,
    pending_update: null,
    status: settledStatus(updated),
  });
  if (update) emit(world, 'customer.subscription.pending_update_applied', active);
  return invoice;
}

export function markFailed(world: World, invoice: Invoice): void {
  saveInvoice(world, 'invoice.payment_failed', { ...invoice, attempt_count: invoice.attempt_count + 1 });
  const subscription = decidedBy(world, invoice);
  if (subscription?.status === 'active' && !subscription.pending_update)
    saveSubscription(world, { ...subscription, status: 'past_due' });
}
