import type Stripe from 'stripe';
import { priceIdOf } from '#lib/billing/plans/sync-to-stripe.ts';
import { planOffer, seatOffer } from '#lib/billing/plans/offers.ts';
import { isRunning, isSetToEnd, type LiveSubscription, type Selection } from '#lib/billing/sync/read-subscription.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { askStripe, expanded, idOf } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { planOnSale } from './selection.ts';

export interface PlanChange {
  timing: 'now' | 'period_end';
  /** These are the items that change. An item without an id is added. */
  items: { id?: string; price: string; quantity: number }[];
  /** Fewer seats were asked for too. They are not in `items`, because they wait for the period's end. */
  cutsSeatsLater: boolean;
}

export function checkChangeable(subscription: LiveSubscription): void {
  if (!isRunning(subscription)) throw new AppError('wrong_state', 'Pay your open invoice before you change plan.');
  if (isSetToEnd(subscription))
    throw new AppError('wrong_state', 'Your plan is set to end. Resume it before you change it.');
  // A renewal is a draft for about an hour. Only the newest invoice sets the status, so a later one would hide its failure.
  if (expanded(subscription.raw.latest_invoice)?.status === 'draft')
    throw new AppError('wrong_state', 'Your plan is renewing. Change it in an hour or two, once that is paid.');
}

/** Works out which items change, and when. An item that does not change keeps the price that it was bought at. */
export async function buildPlanChange(subscription: LiveSubscription, wanted: Selection): Promise<PlanChange> {
  const { planItem, seatItem } = subscription;
  const settings = await db().platformSettings.findFirstOrThrow();
  const items: PlanChange['items'] = [];
  let isUpgrade = wanted.extraSeats > subscription.extraSeats;
  if (wanted.planKey !== subscription.planKey) {
    const [from, to] = [
      await db().plan.findUniqueOrThrow({ where: { key: subscription.planKey } }),
      await planOnSale(wanted.planKey),
    ];
    isUpgrade = to.priceMinor >= from.priceMinor;
    items.push({ id: planItem.id, price: await priceIdOf(planOffer(to)), quantity: 1 });
  }
  const downgradesWait = settings.downgradePolicy === 'period_end';
  const cutsSeatsLater = isUpgrade && downgradesWait && wanted.extraSeats < subscription.extraSeats;
  if (wanted.extraSeats !== subscription.extraSeats && !cutsSeatsLater) {
    // A change that waits for payment cannot delete an item, so removing every seat sets its quantity to 0.
    items.push({
      id: seatItem?.id,
      price: seatItem?.price.id ?? (await priceIdOf(seatOffer(settings))),
      quantity: wanted.extraSeats,
    });
  }
  return { items, timing: downgradesWait && !isUpgrade ? 'period_end' : 'now', cutsSeatsLater };
}

/** Previews the prorated invoice for a change made now, or the first invoice after a scheduled one. */
export function previewChange({ raw }: LiveSubscription, { items, timing }: PlanChange): Promise<Stripe.Invoice> {
  return askStripe(() =>
    stripe().invoices.createPreview({
      customer: idOf(raw.customer) ?? undefined,
      subscription: raw.id,
      subscription_details: { items, proration_behavior: timing === 'now' ? 'always_invoice' : 'none' },
    }),
  );
}

/** Stripe holds the change back until its invoice is paid. */
export function changeNow({ raw }: LiveSubscription, { items }: PlanChange): Promise<Stripe.Subscription> {
  return askStripe(() =>
    stripe().subscriptions.update(raw.id, {
      items,
      payment_behavior: 'pending_if_incomplete',
      proration_behavior: 'always_invoice',
      expand: ['latest_invoice.confirmation_secret'],
    }),
  );
}

export async function changeAtPeriodEnd({ raw }: LiveSubscription, { items: changes }: PlanChange): Promise<void> {
  const { subscriptionSchedules: schedules } = stripe();
  const before = raw.items.data.map(({ id, price, quantity }) => ({ id, price: price.id, quantity }));
  const after = [...changes, ...before.filter((item) => !changes.some(({ id }) => id === item.id))].filter(
    ({ quantity }) => quantity !== 0,
  );
  // A phase that does not name a discount loses it.
  const discounts = raw.discounts.flatMap((discount) => idOf(discount) ?? []).map((discount) => ({ discount }));
  const phaseOf = (items: { price: string; quantity?: number }[]): Stripe.SubscriptionScheduleUpdateParams.Phase => ({
    items: items.map(({ price, quantity }) => ({ price, quantity })),
    discounts,
  });
  const schedule = await askStripe(() => schedules.create({ from_subscription: raw.id }));
  await askStripe(() =>
    schedules.update(schedule.id, {
      end_behavior: 'release',
      proration_behavior: 'none',
      phases: [
        { ...phaseOf(before), ...schedule.current_phase },
        { ...phaseOf(after), duration: { interval: 'month' }, proration_behavior: 'none' },
      ],
    }),
  );
}
