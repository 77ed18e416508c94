import type Stripe from 'stripe';
import { db } from '#lib/core/db.ts';
import { allOf, expanded, idOf, withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { BillingPrice } from '#prisma/client/client.ts';

/** A plan and the seats bought on top of it. */
export interface Selection {
  planKey: string;
  extraSeats: number;
}

/** A subscription at Stripe, with our prices recognised. */
export interface LiveSubscription extends Selection {
  source: Stripe.Subscription;
  planItem: Stripe.SubscriptionItem;
  seatItem: Stripe.SubscriptionItem | undefined;
  messageItem: Stripe.SubscriptionItem | undefined;
  openInvoice: Stripe.Invoice | null;
  /** An upgrade that waits for its invoice, or a downgrade that waits for `at`. */
  pending: (Selection & { at: number | null }) | null;
  /** Fewer seats, asked for along with an upgrade to this plan, and not yet booked. */
  seatCut: Selection | null;
}

type Item = { price: string | { id: string }; quantity?: number };

const ENDED = ['canceled', 'incomplete_expired'];

export const isSameSelection = (one: Selection, other: Selection): boolean =>
  one.planKey === other.planKey && one.extraSeats === other.extraSeats;

/** It is paid up, or in its trial. */
export const isRunning = ({ source }: LiveSubscription): boolean =>
  source.status === 'active' || source.status === 'trialing';

/** Stripe's portal and dashboard may set the date without the flag. */
export const isSetToEnd = ({ source }: LiveSubscription): boolean =>
  Boolean(source.cancel_at) || source.cancel_at_period_end;

function seatCutOf({ metadata }: Stripe.Subscription): Selection | null {
  const [, planKey, seats] = /^(.+):(\d+)$/.exec(metadata.seatCut ?? '') ?? [];
  return planKey ? { planKey, extraSeats: Number(seats) } : null;
}

function recognise(source: Stripe.Subscription, prices: BillingPrice[]): LiveSubscription | null {
  const priceOf = (item: Item | undefined): BillingPrice | undefined =>
    prices.find(({ id }) => id === idOf(item?.price));
  const find = <T extends Item>(items: T[], kind: BillingPrice['kind']): T | undefined =>
    items.find((item) => priceOf(item)?.kind === kind);
  const selectionOf = (items: Item[]): Selection | null => {
    const planKey = priceOf(find(items, 'plan'))?.planKey;
    return planKey ? { planKey, extraSeats: find(items, 'seat')?.quantity ?? 0 } : null;
  };

  const items = source.items.data;
  const [selection, planItem] = [selectionOf(items), find(items, 'plan')];
  if (!selection || !planItem) return null;
  const schedule = expanded(source.schedule);
  const nextPhase = schedule?.phases.find((phase) => phase.start_date === schedule.current_phase?.end_date);
  const seatCut = seatCutOf(source);
  const next = selectionOf(source.pending_update?.subscription_items ?? nextPhase?.items ?? []);
  const pending = source.pending_update && seatCut?.planKey === next?.planKey ? seatCut : next;
  const invoice = expanded(source.latest_invoice);
  return {
    ...selection,
    source,
    planItem,
    seatItem: find(items, 'seat'),
    messageItem: find(items, 'message'),
    openInvoice: invoice?.status === 'open' ? invoice : null,
    pending:
      pending && !isSameSelection(pending, selection)
        ? { ...pending, at: source.pending_update ? null : (nextPhase?.start_date ?? null) }
        : null,
    seatCut,
  };
}

/** `strayIds` are any others that are running: made by hand at Stripe, or with a price that is not ours. */
export async function readSubscription(
  customer: string,
): Promise<{ current: LiveSubscription | null; strayIds: string[] }> {
  const expand = ['data.latest_invoice.confirmation_secret', 'data.schedule'];
  const all = await withBackoff(() => allOf(stripe().subscriptions.list({ customer, expand, limit: 100 })));
  const running = all.filter(({ status }) => !ENDED.includes(status));
  const prices = await db().billingPrice.findMany();
  const ours = running.flatMap((source) => recognise(source, prices) ?? []);
  const current = ours.findLast(({ source }) => source.status !== 'incomplete') ?? ours[0] ?? null;
  return { current, strayIds: running.map(({ id }) => id).filter((id) => id !== current?.source.id) };
}
