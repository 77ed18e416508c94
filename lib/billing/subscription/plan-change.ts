import type Stripe from 'stripe';
import { MONTHS_IN } from '#lib/billing/interval.ts';
import { messageOffer, seatOffer } from '#lib/billing/plans/offers.ts';
import { priceIdOf } from '#lib/billing/plans/sync-to-stripe.ts';
import {
  isRunning,
  isSetToEnd,
  trialEndOf,
  type LiveSubscription,
  type Selection,
} from '#lib/billing/sync/read-subscription.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { askStripe, expanded, idOf } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { BillingInterval, Plan, PlatformSettings } from '#prisma/client/client.ts';
import { planOnSale, planPriceId } from './selection.ts';

export interface PlanChange {
  /** A change `in_trial` applies at once, and is first charged for when the trial ends. */
  timing: 'now' | 'period_end' | 'in_trial';
  interval: BillingInterval;
  /** These are the items that change. An item without an id is added, and a metered one has no quantity. */
  items: { id?: string; price: string; quantity?: number }[];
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

/** The plan's list price decides first, then the interval, where yearly is the bigger, and then the seats. */
function isUpgrade(from: Plan, to: Plan, current: Selection, wanted: Selection): boolean {
  if (from.key !== to.key) return to.priceMinor >= from.priceMinor;
  if (current.interval !== wanted.interval) return MONTHS_IN[wanted.interval] > MONTHS_IN[current.interval];
  return wanted.extraSeats > current.extraSeats;
}

/** An item that does not change keeps the price that it was bought at. A new interval changes every item. */
async function changedItems(
  subscription: LiveSubscription,
  plan: Plan,
  { interval, extraSeats }: Selection,
  settings: PlatformSettings,
): Promise<PlanChange['items']> {
  const { planItem, seatItem, messageItem } = subscription;
  const isNewInterval = interval !== subscription.interval;
  const items: PlanChange['items'] = [];
  if (isNewInterval || plan.key !== subscription.planKey)
    items.push({ id: planItem.id, price: await planPriceId(plan, interval), quantity: 1 });
  if (extraSeats !== subscription.extraSeats || (isNewInterval && seatItem)) {
    const price = seatItem && !isNewInterval ? seatItem.price.id : await priceIdOf(seatOffer(settings, interval));
    // A change that waits for payment cannot delete an item, so removing every seat sets its quantity to 0.
    items.push({ id: seatItem?.id, price, quantity: extraSeats });
  }
  if (isNewInterval && messageItem)
    items.push({ id: messageItem.id, price: await priceIdOf(messageOffer(settings, interval)) });
  return items;
}

/** Stripe refuses to end a trial when it has no card to charge. */
async function checkCanEndTrial({ raw }: LiveSubscription, plan: Plan): Promise<void> {
  if (await db().savedCard.count({ where: { isDefault: true, account: { subscription: { id: raw.id } } } })) return;
  throw new AppError('wrong_state', `${plan.name} has no trial, so moving to it ends yours. Add a card first.`);
}

/** Works out which items change, and when. */
export async function buildPlanChange(subscription: LiveSubscription, wanted: Selection): Promise<PlanChange> {
  const settings = await db().platformSettings.findFirstOrThrow();
  const from = await db().plan.findUniqueOrThrow({ where: { key: subscription.planKey } });
  const keepsInterval = wanted.interval === subscription.interval;
  const to = wanted.planKey === from.key && keepsInterval ? from : await planOnSale(wanted.planKey);
  const downgradesWait = settings.downgradePolicy === 'period_end' && !trialEndOf(subscription);

  let timing: PlanChange['timing'] =
    downgradesWait && !isUpgrade(from, to, subscription, wanted) ? 'period_end' : 'now';
  if (trialEndOf(subscription)) {
    // Moving to a plan that has no trial ends the trial, or it would be a way to try that plan for nothing.
    if (to.key === from.key || to.trialDays > 0) timing = 'in_trial';
    else await checkCanEndTrial(subscription, to);
  }
  // A new interval starts a new period, so there is no period's end for the seats to wait for.
  const cutsSeatsLater =
    timing === 'now' && downgradesWait && keepsInterval && wanted.extraSeats < subscription.extraSeats;
  const selection = cutsSeatsLater ? { ...wanted, extraSeats: subscription.extraSeats } : wanted;
  const items = await changedItems(subscription, to, selection, settings);
  return { timing, interval: wanted.interval, items, cutsSeatsLater };
}

interface ChangeParams {
  items: PlanChange['items'];
  proration_behavior: 'always_invoice' | 'none';
  billing_cycle_anchor?: { type: 'now' };
  trial_end?: 'now';
}

/** The preview and the change share these parameters, so that what is shown is what is charged. */
function changeParams(subscription: LiveSubscription, { items, timing, interval }: PlanChange): ChangeParams {
  const params: ChangeParams = { items, proration_behavior: timing === 'now' ? 'always_invoice' : 'none' };
  if (trialEndOf(subscription)) return timing === 'now' ? { ...params, trial_end: 'now' } : params;
  // In flexible billing mode, Stripe starts a new period for a new interval only when it is told to.
  return interval === subscription.interval ? params : { ...params, billing_cycle_anchor: { type: 'now' } };
}

/** Previews the invoice for a change that is charged now, or else the first invoice after the change. */
export function previewChange(subscription: LiveSubscription, change: PlanChange): Promise<Stripe.Invoice> {
  return askStripe(() =>
    stripe().invoices.createPreview({
      customer: idOf(subscription.raw.customer) ?? undefined,
      subscription: subscription.raw.id,
      subscription_details: changeParams(subscription, change),
    }),
  );
}

/** If the change makes an invoice, Stripe holds the change back until that is paid. */
export function changeNow(subscription: LiveSubscription, change: PlanChange): Promise<Stripe.Subscription> {
  return askStripe(() =>
    stripe().subscriptions.update(subscription.raw.id, {
      ...changeParams(subscription, change),
      ...(change.timing === 'now' && { payment_behavior: 'pending_if_incomplete' }),
      expand: ['latest_invoice.confirmation_secret'],
    }),
  );
}

export async function changeAtPeriodEnd(
  subscription: LiveSubscription,
  { items: changes, interval }: PlanChange,
): Promise<void> {
  const { raw } = subscription;
  const { subscriptionSchedules: schedules } = stripe();
  const before = raw.items.data.map(({ id, price, quantity }) => ({ id, price: price.id, quantity }));
  const after = [...changes, ...before.filter((item) => !changes.some(({ id }) => id === item.id))].filter(
    ({ quantity }) => quantity !== 0,
  );
  // A phase that does not name a discount or a tax rate loses it.
  const discounts = raw.discounts.flatMap((discount) => idOf(discount) ?? []).map((discount) => ({ discount }));
  const phaseOf = (items: { price: string; quantity?: number }[]): Stripe.SubscriptionScheduleUpdateParams.Phase => ({
    items: items.map(({ price, quantity }) => ({ price, quantity })),
    discounts,
    default_tax_rates: raw.default_tax_rates?.map(({ id }) => id),
  });
  const schedule = await askStripe(() => schedules.create({ from_subscription: raw.id }));
  await askStripe(() =>
    schedules.update(schedule.id, {
      end_behavior: 'release',
      proration_behavior: 'none',
      phases: [
        { ...phaseOf(before), ...schedule.current_phase },
        {
          ...phaseOf(after),
          duration: { interval },
          billing_cycle_anchor: interval === subscription.interval ? undefined : 'phase_start',
          proration_behavior: 'none',
        },
      ],
    }),
  );
}
