import type Stripe from 'stripe';
import { syncBillingForObjects } from '#lib/billing/sync/sync-billing.ts';
import { db } from '#lib/core/db.ts';
import { syncOrder } from '#lib/orders/sync-order.ts';
import { syncAccount } from '#lib/payments/connect/sync-account.ts';

/** A handler is given the Stripe ids that an event names, and fetches their current state from Stripe itself. */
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
  'checkout.session.completed': syncBillingForObjects,
  'checkout.session.async_payment_succeeded': syncBillingForObjects,
  'customer.updated': syncBillingForObjects,
  'customer.deleted': syncBillingForObjects,
  'customer.subscription.created': syncBillingForObjects,
  'customer.subscription.updated': syncBillingForObjects,
  'customer.subscription.deleted': syncBillingForObjects,
  'customer.subscription.paused': syncBillingForObjects,
  'customer.subscription.resumed': syncBillingForObjects,
  'customer.subscription.pending_update_applied': syncBillingForObjects,
  'customer.subscription.pending_update_expired': syncBillingForObjects,
  'subscription_schedule.updated': syncBillingForObjects,
  'subscription_schedule.released': syncBillingForObjects,
  'invoice.finalized': syncBillingForObjects,
  'invoice.marked_uncollectible': syncBillingForObjects,
  'invoice.paid': syncBillingForObjects,
  'invoice.payment_failed': syncBillingForObjects,
  'invoice.voided': syncBillingForObjects,
  'payment_method.attached': syncBillingForObjects,
  'payment_method.updated': syncBillingForObjects,
  'payment_method.automatically_updated': syncBillingForObjects,
  'payment_method.detached': syncBillingForObjects,
} satisfies Partial<Record<Stripe.Event.Type, Handler>>;

export function handlerFor(type: string): Handler | undefined {
  return Object.hasOwn(HANDLERS, type) ? HANDLERS[type] : undefined;
}
