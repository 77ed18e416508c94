// What an invoice would say. Nothing here is stored, so previews use it too.
import { existing } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { DEFAULT_CURRENCY, isChargeable, shareOf } from '#sandbox/stripe/money.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { amountOff } from './discounts.ts';
import { fresh } from './fresh.ts';
import { periodOf } from './items.ts';
import {
  embeddedList,
  type Invoice,
  type InvoiceLine,
  type Price,
  type Subscription,
  type SubscriptionItem,
  type TaxRate,
} from './objects.ts';
import type { Discount, Usage } from './tables.ts';
import { taxesOn } from './tax-rates.ts';

interface Priced {
  price: Price;
  quantity?: number;
}

export interface Bill {
  customer: string;
  subscription?: string;
  reason: Invoice['billing_reason'];
  lines: InvoiceLine[];
  discount?: Discount;
  /** By default, those of the subscription. */
  taxRates?: TaxRate[];
}

export function discountOf(world: World, { discounts: [id] }: Subscription): Discount | undefined {
  return id ? existing(world.discounts, id) : undefined;
}

export function linesFor(world: World, items: Priced[]): InvoiceLine[] {
  return items.flatMap(({ price, quantity }) => {
    if (!quantity) return [];
    const description = `${quantity} × ${existing(world.products, price.product).name}`;
    return {
      id: newId('il'),
      object: 'line_item',
      amount: price.unit_amount * quantity,
      currency: price.currency,
      description,
      discountable: true,
      pricing: { type: 'price_details', price_details: { price: price.id, product: price.product } },
      quantity,
    };
  });
}

function unbilledUsage(world: World, { customer }: Subscription, { price }: Priced): Usage[] {
  const meter = price.recurring?.meter;
  return meter ? world.usage.find({ where: { customer, meter, state: 'unbilled' } }) : [];
}

export function markUsageBilled(world: World, subscription: Subscription): void {
  for (const event of subscription.items.data.flatMap((item) => unbilledUsage(world, subscription, item)))
    world.usage.save({ ...event, state: 'billed' });
}

/** Usage during a trial is free. */
export function usageLines(world: World, subscription: Subscription): InvoiceLine[] {
  if (subscription.status === 'trialing') return [];
  const used = (item: Priced): number =>
    unbilledUsage(world, subscription, item).reduce((total, { value }) => total + value, 0);
  return linesFor(
    world,
    subscription.items.data.map((item) => ({ price: item.price, quantity: used(item) })),
  );
}

/** A credit for the unused time of each item that goes, and a charge for the rest of the period of each that comes. */
export function prorationLines(world: World, subscription: Subscription, after: SubscriptionItem[]): InvoiceLine[] {
  if (subscription.status === 'trialing') return [];
  const { start, end } = periodOf(subscription);
  const percentPaid = 100 - (discountOf(world, subscription)?.coupon.percent_off ?? 0);
  const prorate = (items: SubscriptionItem[], others: SubscriptionItem[], sign: number, words: string): InvoiceLine[] =>
    linesFor(
      world,
      items.filter(
        (item) => !others.some((other) => other.price.id === item.price.id && other.quantity === item.quantity),
      ),
    ).map((line) => ({
      ...line,
      amount: sign * shareOf(line.amount * percentPaid, end - world.clock.now(), (end - start) * 100),
      description: `${words} ${line.description}`,
      discountable: false,
    }));
  const before = subscription.items.data;
  return [...prorate(before, after, -1, 'Unused time on'), ...prorate(after, before, 1, 'Remaining time on')];
}

export function draftInvoice(
  world: World,
  { customer, subscription, reason, lines, discount, taxRates }: Bill,
): Invoice {
  const currency = lines[0]?.currency ?? DEFAULT_CURRENCY;
  const sum = (some: InvoiceLine[]): number => some.reduce((total, line) => total + line.amount, 0);
  const subtotal = sum(lines);
  const off = discount ? amountOff(discount, sum(lines.filter((line) => line.discountable))) : 0;
  const { balance } = existing(world.customers, customer, 'customer');
  const taxes = taxesOn(
    subtotal - off,
    taxRates ?? world.subscriptions.get(subscription ?? '')?.default_tax_rates ?? [],
  );
  const total = taxes.reduce((sum, tax) => sum + (tax.tax_behavior === 'exclusive' ? tax.amount : 0), subtotal - off);
  const owed = total + balance;
  // A credit, or a sum too small to charge, is carried on the customer's balance.
  const due = isChargeable(owed, currency) ? owed : 0;
  return {
    ...fresh(world, 'in', 'invoice'),
    amount_due: due,
    amount_paid: 0,
    amount_remaining: due,
    attempt_count: 0,
    billing_reason: reason,
    currency,
    customer,
    hosted_invoice_url: null,
    lines: embeddedList('/v1/invoices/lines', lines),
    next_payment_attempt: null,
    number: null,
    parent: subscription ? { type: 'subscription_details', subscription_details: { subscription } } : null,
    starting_balance: balance,
    status: 'draft',
    subtotal,
    total,
    total_discount_amounts: discount ? [{ amount: off, discount: discount.id }] : [],
    total_taxes: taxes,
  };
}
