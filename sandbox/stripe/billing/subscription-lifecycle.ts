import { DAY, HOUR } from '#sandbox/clock.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { DEFAULT_CURRENCY } from '#sandbox/stripe/money.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { forSale } from './catalogue.ts';
import { chargeInvoice, issueInvoice, voidInvoice } from './collect.ts';
import { redeem, spendMonths } from './discounts.ts';
import { fresh } from './fresh.ts';
import { discountOf, linesFor, markUsageBilled, usageLines } from './invoice-lines.ts';
import { applyItems, saveSubscription, subscriptionOf } from './invoice-status.ts';
import type { ItemChangeOutcome } from './item-changes.ts';
import { inPeriod, monthsOf, newItems, periodFrom, periodOf, withItems } from './items.ts';
import {
  embeddedList,
  type Invoice,
  type InvoiceLine,
  type Subscription,
  type TaxRate,
  type Wanted,
} from './objects.ts';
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
  taxRates?: TaxRate[];
  trialDays?: number;
  trialSettings?: Subscription['trial_settings'];
}

export function startSubscription(world: World, start: Start): Subscription {
  const customer = existing(world.customers, start.customer, 'customer').id;
  const base = fresh(world, 'sub', 'subscription');
  const trialEnd = start.trialDays ? base.created + start.trialDays * DAY : null;
  const months = monthsOf(start.items.map((item) => forSale(world, item, 'recurring')));
  const period = trialEnd ? { start: base.created, end: trialEnd } : periodFrom(base.created, months);
  const items = newItems(world, base.id, period, start.items);
  const discount = redeem(world, start.promotionCode, customer);
  const subscription = saveSubscription(
    world,
    {
      ...base,
      billing_cycle_anchor: trialEnd ?? period.start,
      cancel_at: null,
      cancel_at_period_end: false,
      canceled_at: null,
      currency: items[0]?.price.currency ?? DEFAULT_CURRENCY,
      customer,
      default_payment_method: null,
      default_tax_rates: start.taxRates ?? [],
      discounts: discount ? [discount.id] : [],
      ended_at: null,
      items: embeddedList('/v1/subscription_items', items),
      latest_invoice: null,
      metadata: start.metadata,
      payment_settings: { payment_method_types: null, save_default_payment_method: 'off', ...start.settings },
      pending_update: null,
      schedule: null,
      status: trialEnd ? 'trialing' : 'incomplete',
      trial_end: trialEnd,
      trial_settings: start.trialSettings ?? null,
      trial_start: trialEnd && base.created,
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
  const bill = { customer, subscription: id, reason };
  const lines = linesFor(world, items.data);
  world.billingTimers.save({ id, dueAt: periodOf(subscription).end, action: 'end_period' });
  if (subscription.status === 'trialing') {
    const free = lines.map((line) => ({ ...line, amount: 0, description: `Free trial for ${line.description}` }));
    return issueInvoice(world, { ...bill, lines: free });
  }
  const discount = discountOf(world, subscription);
  const discounts = spendMonths(world, subscription.discounts, monthsOf(items.data));
  world.subscriptions.save({ ...subscription, discounts });
  return issueInvoice(world, { ...bill, lines: [...lines, ...usage], discount });
}

function hasCard(world: World, { customer, default_payment_method: own }: Subscription): boolean {
  return Boolean(own ?? existing(world.customers, customer).invoice_settings.default_payment_method);
}

function dropPendingUpdate(world: World, subscription: Subscription): Subscription {
  if (subscription.pending_update) voidInvoice(world, existing(world.invoices, subscription.latest_invoice ?? ''));
  return existing(world.subscriptions, subscription.id);
}

/** Invoices the change at once. With `waitsForPayment`, the items change only when that is paid. */
export function changeItems(
  world: World,
  before: Subscription,
  { items, anchor, bill }: ItemChangeOutcome,
  waitsForPayment: boolean,
): void {
  if (before.status === 'incomplete')
    throw invalidRequest('You cannot change the items of an incomplete subscription.');
  if (before.status === 'trialing' && anchor && !hasCard(world, before))
    throw invalidRequest('This customer has no attached payment source or default payment method.');
  const subscription = dropPendingUpdate(world, before);
  const { id, customer } = subscription;
  const expiresAt = Math.min(world.clock.now() + TIME_TO_PAY, periodOf(subscription).end);
  const pending = { billing_cycle_anchor: anchor, expires_at: expiresAt, subscription_items: items };
  if (anchor) markUsageBilled(world, subscription);
  saveSubscription(
    world,
    bill && waitsForPayment
      ? { ...subscription, pending_update: pending }
      : applyItems(world, subscription, items, anchor),
  );
  if (!bill) return;
  const invoice = issueInvoice(world, { ...bill, customer, subscription: id, reason: 'subscription_update' });
  if (waitsForPayment) voidUnlessPaid(world, chargeInvoice(world, invoice), expiresAt);
  else chargeWithRetries(world, invoice);
}

/** The API sets the flag along with the date. In flexible billing mode, the portal sets only the date. */
export function setToEnd(
  world: World,
  subscription: Subscription,
  ends: boolean,
  { withFlag }: { withFlag: boolean },
): Subscription {
  return saveSubscription(world, {
    ...subscription,
    cancel_at: ends ? periodOf(subscription).end : null,
    cancel_at_period_end: ends && withFlag,
    canceled_at: ends ? world.clock.now() : null,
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
  markUsageBilled(world, subscription);
  const isTrialing = subscription.status === 'trialing';
  const needsCard = isTrialing && subscription.trial_settings?.end_behavior.missing_payment_method === 'cancel';
  if (subscription.cancel_at || (needsCard && !hasCard(world, subscription))) {
    endSubscription(world, subscription);
    if (usage.length > 0)
      chargeInvoice(
        world,
        issueInvoice(world, { customer, subscription: id, reason: 'subscription_cycle', lines: usage }),
      );
    return;
  }
  const { data: items } = subscription.items;
  const period = periodFrom(periodOf(subscription).end, monthsOf(items), subscription.billing_cycle_anchor);
  const next = withItems(isTrialing ? { ...subscription, status: 'active' } : subscription, inPeriod(items, period));
  const renewed = saveSubscription(world, enterPhase(world, next));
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
