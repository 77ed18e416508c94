import type Stripe from 'stripe';
import { syncBillingForObjects } from '#lib/billing/sync/sync-billing.ts';
import { db } from '#lib/core/db.ts';
import { syncAccount } from '#lib/payments/connect/sync-account.ts';
import { syncPayment } from '#lib/payments/sync-payment.ts';
import { withAnyOwner } from '#lib/settlement/any-payment.ts';

/** A handler is given the Stripe ids that an event names, and fetches their current state from Stripe itself. */
type Handler = (objectIds: string[]) => Promise<void>;

const syncPayments: Handler = async (objectIds) => {
  const payments = await db().$queryRaw<{ id: string }[]>`
    SELECT id FROM "Payment" WHERE "paymentIntentId" = ANY(${objectIds}) OR "chargeId" = ANY(${objectIds})
    UNION SELECT "paymentId" FROM "LedgerEntry" WHERE kind IN ('transfer', 'fee', 'hub_payout') AND "stripeId" = ANY(${objectIds})`;
  for (const { id } of payments) await syncPayment(withAnyOwner, id, { onlyIfChanged: true });
};

const syncAccounts: Handler = async (objectIds) => {
  const teams = await db().team.findMany({ where: { stripeAccountId: { in: objectIds } } });
  for (const { stripeAccountId } of teams) if (stripeAccountId) await syncAccount(stripeAccountId);
};

/** The events to enable on the two Stripe endpoints. Any other is stored and ignored. */
export const HANDLERS: Record<string, Handler> = {
  'payment_intent.amount_capturable_updated': syncPayments,
  'payment_intent.payment_failed': syncPayments,
  'payment_intent.succeeded': syncPayments,
  'payment_intent.canceled': syncPayments,
  'charge.updated': syncPayments,
  'charge.refunded': syncPayments,
  'refund.created': syncPayments,
  'refund.updated': syncPayments,
  'refund.failed': syncPayments,
  'charge.dispute.created': syncPayments,
  'charge.dispute.updated': syncPayments,
  'charge.dispute.closed': syncPayments,
  'charge.dispute.funds_withdrawn': syncPayments,
  'charge.dispute.funds_reinstated': syncPayments,
  'transfer.reversed': syncPayments,
  'application_fee.created': syncPayments,
  'application_fee.refunded': syncPayments,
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
