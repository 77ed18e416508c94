// Stripe Billing's objects as the stand-in stores them, cut from the SDK's types.
import type Stripe from 'stripe';
import type { List, Stored } from '#sandbox/stripe/objects.ts';

export type Product = Stored<Stripe.Product, 'active' | 'livemode' | 'metadata' | 'name'>;

export type Price = Stored<Stripe.Price, 'active' | 'currency' | 'livemode' | 'metadata' | 'type', 'product'> & {
  recurring: Pick<Stripe.Price.Recurring, 'interval' | 'meter' | 'usage_type'> | null;
  unit_amount: number;
};

export type Meter = Stored<
  Stripe.Billing.Meter,
  'default_aggregation' | 'display_name' | 'event_name' | 'livemode' | 'status'
>;

export type TaxRate = Stored<
  Stripe.TaxRate,
  'active' | 'country' | 'display_name' | 'inclusive' | 'livemode' | 'percentage' | 'tax_type'
>;

export type Coupon = Stored<
  Stripe.Coupon,
  'amount_off' | 'currency' | 'duration' | 'duration_in_months' | 'livemode' | 'name' | 'percent_off' | 'valid'
>;

export type PromotionCode = Stored<
  Stripe.PromotionCode,
  'active' | 'code' | 'expires_at' | 'livemode' | 'max_redemptions' | 'times_redeemed',
  'customer'
> & { promotion: { type: 'coupon'; coupon: string } };

export type SubscriptionItem = Stored<
  Stripe.SubscriptionItem,
  'current_period_end' | 'current_period_start' | 'subscription'
> &
  Pick<Stripe.SubscriptionItem, 'quantity'> & { price: Price };

export type Subscription = Stored<
  Stripe.Subscription,
  | 'billing_cycle_anchor'
  | 'cancel_at'
  | 'cancel_at_period_end'
  | 'canceled_at'
  | 'currency'
  | 'ended_at'
  | 'livemode'
  | 'metadata'
  | 'status'
  | 'trial_end'
  | 'trial_start',
  'customer' | 'default_payment_method' | 'latest_invoice' | 'schedule'
> & {
  default_tax_rates?: TaxRate[];
  discounts: string[];
  items: List<SubscriptionItem>;
  payment_settings: Pick<Stripe.Subscription.PaymentSettings, 'payment_method_types' | 'save_default_payment_method'>;
  pending_update:
    | (Pick<Stripe.Subscription.PendingUpdate, 'billing_cycle_anchor' | 'expires_at'> & {
        subscription_items: SubscriptionItem[];
      })
    | null;
  trial_settings: {
    end_behavior: Pick<Stripe.Subscription.TrialSettings.EndBehavior, 'missing_payment_method'>;
  } | null;
};

/** A price and how many of it. A metered price has no quantity. */
export interface Wanted {
  price: string;
  quantity?: number;
}

export type Phase = Pick<Stripe.SubscriptionSchedule.Phase, 'billing_cycle_anchor' | 'end_date' | 'start_date'> & {
  default_tax_rates?: TaxRate[];
  discounts: { discount: string }[];
  items: Wanted[];
};

export type Schedule = Stored<
  Stripe.SubscriptionSchedule,
  'current_phase' | 'end_behavior' | 'livemode' | 'status',
  'customer' | 'subscription'
> & { default_settings: { default_payment_method: string | null }; phases: Phase[] };

export type InvoiceLine = Stored<
  Stripe.InvoiceLineItem,
  'amount' | 'currency' | 'description' | 'discountable' | 'quantity'
> & {
  pricing: Pick<Stripe.InvoiceLineItem.Pricing, 'price_details' | 'type'>;
};

export type InvoicePayment = Stored<Stripe.InvoicePayment, 'amount_paid' | 'payment' | 'status'>;

export type Invoice = Stored<
  Stripe.Invoice,
  | 'amount_due'
  | 'amount_paid'
  | 'amount_remaining'
  | 'attempt_count'
  | 'billing_reason'
  | 'currency'
  | 'hosted_invoice_url'
  | 'livemode'
  | 'next_payment_attempt'
  | 'number'
  | 'starting_balance'
  | 'status'
  | 'subtotal'
  | 'total'
> & {
  customer: string;
  lines: List<InvoiceLine>;
  parent: { type: 'subscription_details'; subscription_details: { subscription: string } } | null;
  total_discount_amounts: { amount: number; discount: string }[];
  total_taxes: Stripe.Invoice.TotalTax[];
};

export type CheckoutSession = Stored<
  Stripe.Checkout.Session,
  'cancel_url' | 'expires_at' | 'livemode' | 'metadata' | 'mode' | 'payment_status' | 'status' | 'url',
  'invoice' | 'payment_intent' | 'subscription'
> & { amount_total: number; currency: string; customer: string; success_url: string };

export type PortalConfiguration = Stored<Stripe.BillingPortal.Configuration, 'active' | 'livemode' | 'metadata'>;

export type PortalSession = Stored<Stripe.BillingPortal.Session, 'customer' | 'livemode' | 'url', 'configuration'> & {
  return_url: string;
};

export function embeddedList<Item>(url: string, data: Item[]): List<Item> {
  return { object: 'list', data, has_more: false, url };
}
