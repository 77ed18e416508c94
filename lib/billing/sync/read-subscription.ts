import type Stripe from 'stripe';
import { db } from '#lib/core/db.ts';
import { allOf, dateOf, expanded, idOf, withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { BillingInterval, BillingPrice } from '#prisma/client/client.ts';

/** A selection is a plan, how often it is billed, and the seats bought on top of it. */
export interface Selection {
  planKey: string;
  interval: BillingInterval;
  extraSeats: number;
}

/** This is a subscription as Stripe has it now, with its items matched to our prices. */
export interface LiveSubscription extends Selection {
  /** This is Stripe's own object. */
  raw: Stripe.Subscription;
  planItem: Stripe.SubscriptionItem;
  seatItem: Stripe.SubscriptionItem | undefined;
  messageItem: Stripe.SubscriptionItem | undefined;
  openInvoice: Stripe.Invoice | null;
  /** This is an upgrade whose invoice is unpaid, or a downgrade scheduled for `at`. */
  pending: (Selection & { at: number | null }) | null;
  /** This is a seat reduction that was asked for along with an upgrade, and is not yet scheduled. */
  seatCut: Selection | null;
}

type Item = { price: string | { id: string }; quantity?: number };

const ENDED = ['canceled', 'incomplete_expired'];

export const isSameSelection = (one: Selection, other: Selection): boolean =>
  one.planKey === other.planKey && one.interval === other.interval && one.extraSeats === other.extraSeats;

/** Says whether the subscription is paid up or in its trial. */
export const isRunning = ({ raw }: LiveSubscription): boolean => raw.status === 'active' || raw.status === 'trialing';

/** Checks both fields, because Stripe's portal and dashboard may set the date without the flag. */
export const isSetToEnd = ({ raw }: LiveSubscription): boolean => Boolean(raw.cancel_at) || raw.cancel_at_period_end;

/** Returns when the trial ends, or null if the subscription is not in one. */
export function trialEndOf({ raw }: LiveSubscription): Date | null {
  return raw.status === 'trialing' && raw.trial_end ? dateOf(raw.trial_end) : null;
}

function seatCutOf({ metadata }: Stripe.Subscription, interval: BillingInterval): Selection | null {
  const [, planKey, seats] = /^(.+):(\d+)$/.exec(metadata.seatCut ?? '') ?? [];
  return planKey ? { planKey, interval, extraSeats: Number(seats) } : null;
}

function parseSubscription(raw: Stripe.Subscription, prices: BillingPrice[]): LiveSubscription | null {
  const priceOf = (item: Item | undefined): BillingPrice | undefined =>
    prices.find(({ id }) => id === idOf(item?.price));
  const find = <T extends Item>(items: T[], kind: BillingPrice['kind']): T | undefined =>
    items.find((item) => priceOf(item)?.kind === kind);
  const selectionOf = (items: Item[]): Selection | null => {
    const price = priceOf(find(items, 'plan'));
    if (!price?.planKey) return null;
    return { planKey: price.planKey, interval: price.interval, extraSeats: find(items, 'seat')?.quantity ?? 0 };
  };

  const items = raw.items.data;
  const [selection, planItem] = [selectionOf(items), find(items, 'plan')];
  if (!selection || !planItem) return null;
  const schedule = expanded(raw.schedule);
  const nextPhase = schedule?.phases.find((phase) => phase.start_date === schedule.current_phase?.end_date);
  const seatCut = seatCutOf(raw, selection.interval);
  const next = selectionOf(raw.pending_update?.subscription_items ?? nextPhase?.items ?? []);
  const pending = raw.pending_update && seatCut?.planKey === next?.planKey ? seatCut : next;
  const invoice = expanded(raw.latest_invoice);
  return {
    ...selection,
    raw,
    planItem,
    seatItem: find(items, 'seat'),
    messageItem: find(items, 'message'),
    openInvoice: invoice?.status === 'open' ? invoice : null,
    pending:
      pending && !isSameSelection(pending, selection)
        ? { ...pending, at: raw.pending_update ? null : (nextPhase?.start_date ?? null) }
        : null,
    seatCut,
  };
}

/** Reads the customer's subscription. `strayIds` lists any others that are running, such as one made by hand at Stripe. */
export async function readSubscription(
  customer: string,
): Promise<{ current: LiveSubscription | null; strayIds: string[] }> {
  const expand = ['data.latest_invoice.confirmation_secret', 'data.schedule'];
  const all = await withBackoff(() => allOf(stripe().subscriptions.list({ customer, expand, limit: 100 })));
  const running = all.filter(({ status }) => !ENDED.includes(status));
  const prices = await db().billingPrice.findMany();
  const ours = running.flatMap((raw) => parseSubscription(raw, prices) ?? []);
  const current = ours.findLast(({ raw }) => raw.status !== 'incomplete') ?? ours[0] ?? null;
  return { current, strayIds: running.map(({ id }) => id).filter((id) => id !== current?.raw.id) };
}
