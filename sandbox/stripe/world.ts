import type Stripe from 'stripe';
import type { Clock } from '#sandbox/clock.ts';
import type { Shared } from '#sandbox/stand-in.ts';
import type { Setting, Store } from '#sandbox/store/store.ts';
import type { Table } from '#sandbox/store/table.ts';
import { type BillingTables, openBillingTables } from './billing/tables.ts';
import type * as objects from './objects.ts';
import * as records from './records.ts';
import { resourceTables } from './resource-tables.ts';

export interface StripeOptions {
  secretKey: string;
  publishableKey: string;
  /** Must be on loopback. With `null`, events are recorded but not sent. */
  webhookUrl: string | null;
  webhookSecret: string;
  connectWebhookSecret: string;
  /** The event types to send; all of them if left out. */
  enabledEvents?: string[];
}

/** Everything that one Stripe platform account knows. */
export interface World extends BillingTables {
  options: StripeOptions;
  store: Store;
  clock: Clock;
  /** The API request being served, which events name as their cause. */
  request: Stripe.Event.Request;
  /** Reads by route, which Stripe counts against a monthly allowance. They do not outlive the process. */
  reads: Map<string, number>;

  accounts: Table<objects.Account>;
  applicationFees: Table<objects.ApplicationFee, 'charge'>;
  balanceTransactions: Table<objects.BalanceTransaction, 'source'>;
  charges: Table<objects.Charge, 'customer' | 'payment_intent' | 'transfer_group'>;
  customers: Table<objects.Customer>;
  disputes: Table<objects.Dispute, 'charge' | 'payment_intent'>;
  events: Table<objects.Event, 'account' | 'type'>;
  feeRefunds: Table<objects.FeeRefund, 'fee'>;
  files: Table<objects.File>;
  intents: Table<objects.PaymentIntent, 'customer'>;
  paymentMethods: Table<objects.PaymentMethod, 'customer' | 'allow_redisplay'>;
  refunds: Table<objects.Refund, 'charge' | 'payment_intent'>;
  reversals: Table<objects.TransferReversal, 'transfer'>;
  transfers: Table<objects.Transfer, 'destination' | 'source_transaction' | 'transfer_group'>;

  /** Those whose reversals are refused, whatever their balance. */
  accountsInDebt: Table<{ id: string }>;
  /** Where the app that onboarded each account is served from. */
  appOrigins: Table<{ id: string; origin: string }>;
  balanceRules: Table<records.BalanceRules>;
  dashboardLinks: Table<records.DashboardLink>;
  deliveries: Table<records.Delivery>;
  funds: Table<records.Funds>;
  heldEvents: Table<{ id: string }>;
  holds: Table<records.Hold>;
  intentsToDecline: Table<{ id: string }>;
  intentsWithLateFee: Table<{ id: string }>;
  listedDestinations: Setting<records.EventDestination[] | null>;
  onboardingLinks: Table<records.OnboardingLink>;
  platformAccount: Setting<records.PlatformAccount>;
  platformFunds: Setting<records.PlatformFunds>;
  refundsToFail: Table<{ id: string }>;
  setUpRefusal: Setting<records.SetUpRefusal | null>;
  storedResults: Table<records.StoredResult>;
  testCards: Table<records.TestCard>;
  /** Those that the v1 list leaves out. */
  unlistedAccounts: Table<{ id: string }>;
  /** Those that were made through Accounts v2. */
  v2Accounts: Table<{ id: string }>;
  v2StoredResults: Table<records.StoredResult>;
  unfundedRefunds: Table<records.UnfundedRefund>;
  webhookMode: Setting<records.WebhookMode>;
}

export function openWorld({ store, clock }: Shared, options: StripeOptions): World {
  const resource = resourceTables(store);

  return {
    options,
    store,
    clock,
    request: { id: null, idempotency_key: null },
    reads: new Map(),
    ...openBillingTables(store),

    accounts: resource('accounts'),
    applicationFees: resource('application_fees', 'charge'),
    balanceTransactions: resource('balance_transactions', 'source'),
    charges: resource('charges', 'customer', 'payment_intent', 'transfer_group'),
    customers: resource('customers'),
    disputes: resource('disputes', 'charge', 'payment_intent'),
    events: resource('events', 'account', 'type'),
    feeRefunds: resource('fee_refunds', 'fee'),
    files: resource('files'),
    intents: resource('payment_intents', 'customer'),
    paymentMethods: resource('payment_methods', 'customer', 'allow_redisplay'),
    refunds: resource('refunds', 'charge', 'payment_intent'),
    reversals: resource('transfer_reversals', 'transfer'),
    transfers: resource('transfers', 'destination', 'source_transaction', 'transfer_group'),

    accountsInDebt: store.table('stripe_accounts_in_debt'),
    appOrigins: store.table('stripe_app_origins'),
    balanceRules: store.table('stripe_balance_rules'),
    dashboardLinks: store.table('stripe_dashboard_links'),
    deliveries: store.table('stripe_deliveries', { timeOf: (delivery) => delivery.nextTryAtMs }),
    funds: store.table('stripe_funds'),
    heldEvents: store.table('stripe_held_events'),
    holds: store.table('stripe_holds', { timeOf: (hold) => hold.lapsesAt }),
    intentsToDecline: store.table('stripe_intents_to_decline'),
    intentsWithLateFee: store.table('stripe_intents_with_late_fee'),
    listedDestinations: store.setting<records.EventDestination[] | null>('stripe_listed_destinations', null),
    onboardingLinks: store.table('stripe_onboarding_links'),
    platformAccount: store.setting<records.PlatformAccount>('stripe_platform_account', records.ACTIVATED_PLATFORM),
    platformFunds: store.setting<records.PlatformFunds>('stripe_platform_funds', { short: false, reversal: 'at_once' }),
    refundsToFail: store.table('stripe_refunds_to_fail'),
    setUpRefusal: store.setting<records.SetUpRefusal | null>('stripe_set_up_refusal', null),
    storedResults: store.table('stripe_stored_results', { timeOf: (result) => result.storedAt }),
    testCards: store.table('stripe_test_cards'),
    unlistedAccounts: store.table('stripe_unlisted_accounts'),
    v2Accounts: store.table('stripe_v2_accounts'),
    v2StoredResults: store.table('stripe_v2_stored_results', { timeOf: (result) => result.storedAt }),
    unfundedRefunds: store.table('stripe_unfunded_refunds', { timeOf: (refund) => refund.expiresAt }),
    webhookMode: store.setting<records.WebhookMode>('stripe_webhook_mode', 'deliver'),
  };
}
