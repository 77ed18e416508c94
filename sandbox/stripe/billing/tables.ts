import type { Setting, Store } from '#sandbox/store/store.ts';
import type { Table } from '#sandbox/store/table.ts';
import { resourceTables } from '#sandbox/stripe/resource-tables.ts';
import type * as objects from './objects.ts';

/** A coupon as one subscription has it. */
export interface Discount {
  id: string;
  coupon: objects.Coupon;
  /** Null for ever. */
  monthsLeft: number | null;
}

/** What a Checkout Session sells. Shares its id. */
export interface Basket {
  id: string;
  items: objects.Wanted[];
  promotionCode?: string;
  taxRates?: objects.TaxRate[];
  subscriptionMetadata?: Record<string, string>;
}

/** A meter event, by its identifier until a later event takes that over. */
export interface Usage {
  id: string;
  customer: string;
  meter: string;
  value: number;
  timestamp: number;
  state: 'unbilled' | 'billed';
}

/** The next thing that time does to the object whose id it shares. */
export interface Timer {
  id: string;
  dueAt: number;
  action: 'end_period' | 'retry_invoice' | 'void_invoice' | 'expire_session';
}

export interface BillingTables {
  checkoutSessions: Table<objects.CheckoutSession, 'customer' | 'status'>;
  coupons: Table<objects.Coupon>;
  invoices: Table<objects.Invoice, 'customer'>;
  meters: Table<objects.Meter, 'event_name'>;
  portalConfigurations: Table<objects.PortalConfiguration>;
  portalSessions: Table<objects.PortalSession>;
  prices: Table<objects.Price>;
  products: Table<objects.Product>;
  promotionCodes: Table<objects.PromotionCode, 'code'>;
  schedules: Table<objects.Schedule>;
  subscriptions: Table<objects.Subscription, 'customer'>;
  taxRates: Table<objects.TaxRate>;

  baskets: Table<Basket>;
  billingTimers: Table<Timer>;
  discounts: Table<Discount>;
  /** By the id of the intent that pays the invoice. */
  invoiceIntents: Table<{ id: string; invoice: string }, 'invoice'>;
  /** Reports differ on whether a card added in the portal clears the subscription's own. */
  portalClearsSubscriptionCard: Setting<boolean>;
  usage: Table<Usage, 'customer' | 'meter' | 'state'>;
}

export function openBillingTables(store: Store): BillingTables {
  const resource = resourceTables(store);
  return {
    checkoutSessions: resource('checkout_sessions', 'customer', 'status'),
    coupons: resource('coupons'),
    invoices: resource('invoices', 'customer'),
    meters: resource('meters', 'event_name'),
    portalConfigurations: resource('portal_configurations'),
    portalSessions: resource('portal_sessions'),
    prices: resource('prices'),
    products: resource('products'),
    promotionCodes: resource('promotion_codes', 'code'),
    schedules: resource('subscription_schedules'),
    subscriptions: resource('subscriptions', 'customer'),
    taxRates: resource('tax_rates'),

    baskets: store.table('stripe_baskets'),
    billingTimers: store.table('stripe_billing_timers', { timeOf: (timer) => timer.dueAt }),
    discounts: store.table('stripe_discounts'),
    invoiceIntents: store.table('stripe_invoice_intents', { findBy: ['invoice'] }),
    portalClearsSubscriptionCard: store.setting<boolean>('stripe_portal_clears_subscription_card', false),
    usage: store.table('stripe_usage', { findBy: ['customer', 'meter', 'state'] }),
  };
}
