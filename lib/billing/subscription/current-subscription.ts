import { knownCustomerId } from '#lib/billing/customer.ts';
import { readSubscription, type LiveSubscription, type Selection } from '#lib/billing/sync/read-subscription.ts';
import { AppError } from '#lib/core/errors.ts';
import { allOf, askStripe, idOf } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { withBillingLease } from './billing-lease.ts';

export async function currentSubscription(teamId: string): Promise<LiveSubscription | null> {
  const customer = await knownCustomerId(teamId);
  return customer ? (await askStripe(() => readSubscription(customer))).current : null;
}

/** Works on the subscription as Stripe has it now, so a second click sees what the first did. */
export function withSubscription<T>(teamId: string, work: (subscription: LiveSubscription) => Promise<T>): Promise<T> {
  return withBillingLease(teamId, async () => {
    const subscription = await currentSubscription(teamId);
    if (!subscription) throw new AppError('wrong_state', 'Your team has no subscription.');
    return work(subscription);
  });
}

/** Lists a subscription's unpaid invoices, oldest first. */
export async function openInvoiceIds(subscription: string): Promise<string[]> {
  const open = await askStripe(() => allOf(stripe().invoices.list({ subscription, status: 'open', limit: 100 })));
  return open.map(({ id }) => id).toReversed();
}

export async function voidOpenInvoice({ openInvoice }: LiveSubscription): Promise<void> {
  if (openInvoice) await askStripe(() => stripe().invoices.voidInvoice(openInvoice.id));
}

export async function releaseSchedule({ raw }: LiveSubscription): Promise<void> {
  const schedule = idOf(raw.schedule);
  if (schedule) await askStripe(() => stripe().subscriptionSchedules.release(schedule));
}

/** Stores a waiting seat reduction in the subscription's metadata, for seat-cut.ts to schedule. Null removes it. */
export async function saveSeatCut({ raw }: LiveSubscription, cut: Selection | null): Promise<void> {
  const metadata = { seatCut: cut ? `${cut.planKey}:${cut.extraSeats}` : '' };
  await askStripe(() => stripe().subscriptions.update(raw.id, { metadata }));
}

/** Cancels an unpaid upgrade or a scheduled downgrade. A finished schedule is released too, because it blocks other changes. */
export async function cancelPendingChange(subscription: LiveSubscription): Promise<void> {
  if (subscription.raw.pending_update) await voidOpenInvoice(subscription);
  await releaseSchedule(subscription);
  if (subscription.seatCut) await saveSeatCut(subscription, null);
}

/** Makes the card that pays an invoice the subscription's card. Subscriptions made by Checkout start with this turned off. */
export async function enableCardSaving({ raw }: LiveSubscription): Promise<void> {
  if (raw.payment_settings?.save_default_payment_method === 'on_subscription') return;
  await askStripe(() =>
    stripe().subscriptions.update(raw.id, { payment_settings: { save_default_payment_method: 'on_subscription' } }),
  );
}
