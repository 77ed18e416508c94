import { DAY, HOUR } from '#sandbox/clock.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { DEFAULT_CURRENCY } from '#sandbox/stripe/money.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { chargeInvoice, issueInvoice, voidInvoice } from './collect.ts';
import { redeem, spendMonth } from './discounts.ts';
import { fresh } from './fresh.ts';
import { discountOf, linesFor, prorationLines, unbilledUsage, usageLines } from './invoice-lines.ts';
import { saveSubscription, subscriptionOf } from './invoice-status.ts';
import { changedItems, type ItemChange, monthFrom, newItems, periodOf, withItems } from './items.ts';
import { embeddedList, type Invoice, type InvoiceLine, type Subscription, type Wanted } from './objects.ts';
import { enterPhase } from './schedules.ts';

const TIME_TO_PAY = 23 * HOUR;
/** Counted from the invoice's date. After the last, the subscription is cancelled. */
const RETRY_AFTER = [3 * DAY, 7 * DAY, 14 * DAY];

interface Start {
  customer: string;
  items: Wanted[];
  metadata: Record<string, string>;
  promotionCode?: string;
  settings?: Partial<Subscription['payment_settings']>;
}

export function startSubscription(world: World, start: Start): Subscription {
  const customer = existing(world.customers, start.customer, 'customer').id;
  const base = fresh(world, 'sub', 'subscription');
  const period = monthFrom(base.created);
  const items = newItems(world, base.id, period, start.items);
  const discount = redeem(world, start.promotionCode, customer);
  const subscription = saveSubscription(
    world,
    {
      ...base,
      billing_cycle_anchor: period.start,
      cancel_at: null,
      cancel_at_period_end: false,
      canceled_at: null,
      currency: items[0]?.price.currency ?? DEFAULT_CURRENCY,
      customer,
      default_payment_method: null,
      discounts: discount ? [discount.id] : [],
      ended_at: null,
      items: embeddedList('/v1/subscription_items', items),
      latest_invoice: null,
      metadata: start.metadata,
      payment_settings: { payment_method_types: null, save_default_payment_method: 'off', ...start.settings },
      pending_update: null,
      schedule: null,
      status: 'incomplete',
    },
    'customer.subscription.created',
  );
  voidUnlessPaid(world, billPeriod(world, subscription, 'subscription_create', []), base.created + TIME_TO_PAY);
  return existing(world.subscriptions, base.id);
}

function voidUnlessPaid(world: World, invoice: Invoice, dueAt: number): void {
  if (invoice.status === 'open') world.billingTimers.save({ id: invoice.id, dueAt, action: 'void_invoice' });
}

function billPeriod(
  world: World,
  subscription: Subscription,
  reason: Invoice['billing_reason'],
  usage: InvoiceLine[],
): Invoice {
  const { id, customer, items } = subscription;
  const discount = discountOf(world, subscription);
  world.subscriptions.save({ ...subscription, discounts: spendMonth(world, subscription.discounts) });
  world.billingTimers.save({ id, dueAt: periodOf(subscription).end, action: 'end_period' });
  return issueInvoice(world, {
    customer,
    subscription: id,
    reason,
    lines: [...linesFor(world, items.data), ...usage],
    discount,
  });
}

function dropPendingUpdate(world: World, subscription: Subscription): Subscription {
  if (subscription.pending_update) voidInvoice(world, existing(world.invoices, subscription.latest_invoice ?? ''));
  return existing(world.subscriptions, subscription.id);
}

/** Invoices the proration at once. With `waitsForPayment`, the items change only when that is paid. */
export function changeItems(world: World, before: Subscription, changes: ItemChange[], waitsForPayment: boolean): void {
  if (before.status === 'incomplete')
    throw invalidRequest('You cannot change the items of an incomplete subscription.');
  const subscription = dropPendingUpdate(world, before);
  const { id, customer } = subscription;
  const items = changedItems(world, subscription, changes);
  const lines = prorationLines(world, subscription, items);
  const expiresAt = Math.min(world.clock.now() + TIME_TO_PAY, periodOf(subscription).end);
  saveSubscription(
    world,
    waitsForPayment
      ? { ...subscription, pending_update: { expires_at: expiresAt, subscription_items: items } }
      : withItems(subscription, items),
  );
  const invoice = issueInvoice(world, { customer, subscription: id, reason: 'subscription_update', lines });
  if (waitsForPayment) voidUnlessPaid(world, chargeInvoice(world, invoice), expiresAt);
  else chargeWithRetries(world, invoice);
}

export function setCancelAtPeriodEnd(world: World, subscription: Subscription, cancels: boolean): Subscription {
  return saveSubscription(world, {
    ...subscription,
    cancel_at: cancels ? periodOf(subscription).end : null,
    cancel_at_period_end: cancels,
    canceled_at: cancels ? world.clock.now() : null,
  });
}

/** Open invoices stay open, but are no longer retried. */
export function endSubscription(world: World, before: Subscription): Subscription {
  const subscription = dropPendingUpdate(world, before);
  const now = world.clock.now();
  world.billingTimers.remove(subscription.id);
  if (subscription.schedule)
    world.schedules.save({
      ...existing(world.schedules, subscription.schedule),
      current_phase: null,
      status: 'canceled',
    });
  return saveSubscription(
    world,
    { ...subscription, canceled_at: subscription.canceled_at ?? now, ended_at: now, status: 'canceled' },
    'customer.subscription.deleted',
  );
}

export function endPeriod(world: World, before: Subscription): void {
  const subscription = dropPendingUpdate(world, before);
  const { id, customer } = subscription;
  const usage = usageLines(world, subscription);
  for (const event of subscription.items.data.flatMap((item) => unbilledUsage(world, subscription, item)))
    world.usage.save({ ...event, state: 'billed' });
  if (subscription.cancel_at_period_end) {
    endSubscription(world, subscription);
    if (usage.length > 0)
      chargeInvoice(
        world,
        issueInvoice(world, { customer, subscription: id, reason: 'subscription_cycle', lines: usage }),
      );
    return;
  }
  const period = monthFrom(periodOf(subscription).end, subscription.billing_cycle_anchor);
  const items = subscription.items.data.map((item) => ({
    ...item,
    current_period_start: period.start,
    current_period_end: period.end,
  }));
  const renewed = saveSubscription(world, enterPhase(world, withItems(subscription, items)));
  chargeWithRetries(world, billPeriod(world, renewed, 'subscription_cycle', usage));
}

/** Tries the card on file, and if that fails books the next try or gives up. */
export function chargeWithRetries(world: World, unpaid: Invoice): void {
  const subscription = subscriptionOf(world, unpaid);
  if (!subscription || subscription.ended_at) return;
  const invoice = chargeInvoice(world, unpaid);
  if (invoice.status !== 'open') return;
  const dueAt = RETRY_AFTER.map((wait) => invoice.created + wait).find((time) => time > world.clock.now());
  world.invoices.save({ ...invoice, next_payment_attempt: dueAt ?? null });
  if (dueAt) world.billingTimers.save({ id: invoice.id, dueAt, action: 'retry_invoice' });
  else endSubscription(world, existing(world.subscriptions, subscription.id));
}
