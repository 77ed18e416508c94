import type Stripe from 'stripe';
import { syncBillingNamed } from '#lib/billing/sync/sync-billing.ts';
import { db } from '#lib/core/db.ts';
import { syncOrder } from '#lib/orders/sync-order.ts';
import { syncAccount } from '#lib/payments/connect/sync-account.ts';

/** Gets the Stripe ids that an event names, and reads for itself what is true of them. */
type Handler = (objectIds: string[]) => Promise<void>;

const syncOrders: Handler = async (objectIds) => {
  const payments = await db().$queryRaw<{ orderId: string }[]>`
    SELECT "orderId" FROM "Payment" WHERE "paymentIntentId" = ANY(${objectIds}) OR "chargeId" = ANY(${objectIds})
    UNION SELECT "orderId" FROM "LedgerEntry" WHERE kind IN ('transfer', 'fee', 'hub_payout') AND "stripeId" = ANY(${objectIds})`;
  for (const { orderId } of payments) await syncOrder(orderId, { onlyIfChanged: true });
};

const syncAccounts: Handler = async (objectIds) => {
  const teams = await db().team.findMany({ where: { stripeAccountId: { in: objectIds } } });
  for (const { stripeAccountId } of teams) if (stripeAccountId) await syncAccount(stripeAccountId);
};

/** The events to enable on the two Stripe endpoints. Any other is stored and ignored. */
export const HANDLERS: Record<string, Handler> = {
  'payment_intent.amount_capturable_updated': syncOrders,
  'payment_intent.payment_failed': syncOrders,
  'payment_intent.succeeded': syncOrders,
  'payment_intent.canceled': syncOrders,
  'charge.updated': syncOrders,
  'charge.refunded': syncOrders,
  'refund.created': syncOrders,
  'refund.updated': syncOrders,
  'refund.failed': syncOrders,
  'charge.dispute.created': syncOrders,
  'charge.dispute.updated': syncOrders,
  'charge.dispute.closed': syncOrders,
  'charge.dispute.funds_withdrawn': syncOrders,
  'charge.dispute.funds_reinstated': syncOrders,
  'transfer.reversed': syncOrders,
  'application_fee.created': syncOrders,
  'application_fee.refunded': syncOrders,
  'account.updated': syncAccounts,
  'checkout.session.completed': syncBillingNamed,
  'checkout.session.async_payment_succeeded': syncBillingNamed,
  'customer.updated': syncBillingNamed,
  'customer.deleted': syncBillingNamed,
  'customer.subscription.created': syncBillingNamed,
  'customer.subscription.updated': syncBillingNamed,
  'customer.subscription.deleted': syncBillingNamed,
  'customer.subscription.paused': syncBillingNamed,
  'customer.subscription.resumed': syncBillingNamed,
  'customer.subscription.pending_update_applied': syncBillingNamed,
  'customer.subscription.pending_update_expired': syncBillingNamed,
  'subscription_schedule.updated': syncBillingNamed,
  'subscription_schedule.released': syncBillingNamed,
  'invoice.finalized': syncBillingNamed,
  'invoice.marked_uncollectible': syncBillingNamed,
  'invoice.paid': syncBillingNamed,
  'invoice.payment_failed': syncBillingNamed,
  'invoice.voided': syncBillingNamed,
  'payment_method.attached': syncBillingNamed,
  'payment_method.updated': syncBillingNamed,
  'payment_method.automatically_updated': syncBillingNamed,
  'payment_method.detached': syncBillingNamed,
} satisfies Partial<Record<Stripe.Event.Type, Handler>>;

export function handlerFor(type: string): Handler | undefined {
  return Object.hasOwn(HANDLERS, type) ? HANDLERS[type] : undefined;
}
