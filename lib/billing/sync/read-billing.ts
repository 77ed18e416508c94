import type Stripe from 'stripe';
import { planVatOf } from '#lib/billing/tax-rates.ts';
import { db } from '#lib/core/db.ts';
import { allOf, dateOf, idOf, withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { SavedCard, Subscription } from '#prisma/client/client.ts';
import { invoiceStateOf, type InvoiceState } from './invoice-state.ts';
import { readSubscription, trialEndOf, type LiveSubscription } from './read-subscription.ts';

// Older invoices were copied by earlier reads, and no longer change.
const RECENT_INVOICES = 24;

export type SubscriptionState = Omit<Subscription, 'teamId'>;

/** This holds everything that we read from Stripe about one customer, as plain values. */
export interface BillingSnapshot {
  /** It is null once the customer has been deleted at Stripe. */
  customerId: string | null;
  email: string | null;
  subscription: SubscriptionState | null;
  strayIds: string[];
  /** It is set when fewer seats were asked for along with an upgrade, and that upgrade has been paid or has expired. */
  isSeatCutDue?: true;
  /** The newest comes first. */
  cards: Omit<SavedCard, 'teamId'>[];
  customerCardId: string | null;
  subscriptionCardId: string | null;
  invoices: InvoiceState[];
  packs: { id: string; messages: number }[];
}

const DELETED_CUSTOMER: BillingSnapshot = {
  customerId: null,
  email: null,
  subscription: null,
  strayIds: [],
  cards: [],
  customerCardId: null,
  subscriptionCardId: null,
  invoices: [],
  packs: [],
};

function stateOf(subscription: LiveSubscription): SubscriptionState {
  const { raw, planItem, seatItem, messageItem, openInvoice, pending, seatCut, ...selection } = subscription;
  const cancelAt = raw.cancel_at ?? (raw.cancel_at_period_end ? planItem.current_period_end : null);
  return {
    ...selection,
    id: raw.id,
    status: raw.status,
    priceMinor: planItem.price.unit_amount ?? 0,
    seatMinor: seatItem?.price.unit_amount ?? null,
    extraMessageMinor: messageItem?.price.unit_amount ?? null,
    vat: planVatOf(raw),
    currentPeriodEnd: dateOf(planItem.current_period_end),
    cancelAt: cancelAt ? dateOf(cancelAt) : null,
    trialEndsAt: trialEndOf(subscription),
    dueMinor: openInvoice?.amount_remaining ?? null,
    pendingPlanKey: pending?.planKey ?? null,
    pendingInterval: pending?.interval ?? null,
    pendingExtraSeats: pending?.extraSeats ?? null,
    pendingAt: pending?.at ? dateOf(pending.at) : null,
  };
}

// A session can complete before its money arrives, so it is the payment's status that counts.
function packOf({
  id,
  mode,
  payment_status: paymentStatus,
  metadata,
}: Stripe.Checkout.Session): BillingSnapshot['packs'] {
  const messages = Number(metadata?.packMessages);
  return mode === 'payment' && paymentStatus === 'paid' && Number.isInteger(messages) && messages > 0
    ? [{ id, messages }]
    : [];
}

export async function readBilling(customer: string): Promise<BillingSnapshot> {
  const stripeCustomer = await withBackoff(() => stripe().customers.retrieve(customer));
  if (stripeCustomer.deleted) return DELETED_CUSTOMER;
  const [{ current, strayIds }, methods, invoices, sessions] = await Promise.all([
    readSubscription(customer),
    withBackoff(() => allOf(stripe().paymentMethods.list({ customer, type: 'card', limit: 100 }))),
    withBackoff(() => stripe().invoices.list({ customer, limit: RECENT_INVOICES })),
    withBackoff(() => stripe().checkout.sessions.list({ customer, status: 'complete', limit: 100 })),
  ]);
  const prices = await db().billingPrice.findMany();
  const customerCardId = idOf(stripeCustomer.invoice_settings.default_payment_method);
  const subscriptionCardId = idOf(current?.raw.default_payment_method);
  return {
    customerId: customer,
    email: stripeCustomer.email,
    subscription: current && stateOf(current),
    strayIds,
    isSeatCutDue: current?.seatCut && !current.raw.pending_update ? true : undefined,
    cards: methods.flatMap(({ id, card }) =>
      card
        ? {
            id,
            brand: card.brand,
            last4: card.last4,
            expMonth: card.exp_month,
            expYear: card.exp_year,
            isDefault: id === (subscriptionCardId ?? customerCardId),
          }
        : [],
    ),
    customerCardId,
    subscriptionCardId,
    invoices: invoices.data.flatMap((invoice) => invoiceStateOf(invoice, prices) ?? []),
    packs: sessions.data.flatMap(packOf),
  };
}
