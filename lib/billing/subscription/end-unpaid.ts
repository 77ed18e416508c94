import { z } from 'zod';
import type { LiveSubscription } from '#lib/billing/sync/read-subscription.ts';
import { MINUTE } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { openInvoiceIds, voidOpenInvoice } from './current-subscription.ts';
import { withBillingLease } from './billing-lease.ts';

/** Cancelling stops Stripe's retries, but leaves each unpaid month open to be paid. */
async function voidOpenInvoices(subscription: string): Promise<void> {
  for (const id of await openInvoiceIds(subscription)) await askStripe(() => stripe().invoices.voidInvoice(id));
}

export const voidCancelledInvoices = defineJob({
  name: 'void-cancelled-invoices',
  payload: z.object({ teamId: z.string(), subscriptionId: z.string() }),
  run: ({ teamId, subscriptionId }) =>
    withBillingLease(teamId, async () => {
      const { status } = await askStripe(() => stripe().subscriptions.retrieve(subscriptionId));
      // If the cancellation never reached Stripe, the plan continues and its invoices are still owed.
      if (status === 'canceled') await voidOpenInvoices(subscriptionId);
    }),
});

/** Ends a subscription at once, with nothing owed. The caller holds the billing lease. */
export async function endUnpaid(teamId: string, subscription: LiveSubscription): Promise<void> {
  const { id: subscriptionId, status } = subscription.raw;
  // Voiding a first invoice ends its subscription. Voiding a later one would make it active, so that is cancelled first.
  if (status === 'incomplete') return voidOpenInvoice(subscription);
  // The job is written first, so that it finishes the work if this process dies between the two calls.
  await enqueue(db(), voidCancelledInvoices, { teamId, subscriptionId }, { delayMs: MINUTE });
  await askStripe(() => stripe().subscriptions.cancel(subscriptionId));
  await voidOpenInvoices(subscriptionId).catch((err: unknown) => log.warn({ err }, 'invoices left to a job to void'));
}
