import { z } from 'zod';
import { arrayOf, integer, text } from '#sandbox/stripe/api/params.ts';
import { invalidRequest, missingParam } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { forSale } from './catalogue.ts';
import type { Price, Subscription, SubscriptionItem, Wanted } from './objects.ts';

export interface Period {
  start: number;
  end: number;
}

export const itemChangesParam = arrayOf(
  z.strictObject({ id: text.optional(), price: text.optional(), quantity: integer(0).optional() }),
);

export type ItemChange = Partial<Wanted> & { id?: string };

/** Stripe can mix intervals on a subscription, though not in Checkout. The stand-in cannot. */
export function checkOneInterval(items: { price: Price }[]): void {
  if (new Set(items.map(({ price }) => price.recurring?.interval)).size > 1)
    throw invalidRequest('All prices must have the same recurring interval.', { param: 'items' });
}

/** Returns the length of these items' period. */
export function monthsOf([first]: { price: Price }[]): number {
  return first?.price.recurring?.interval === 'year' ? 12 : 1;
}

/** The period that begins at `start`. It ends on the anchor's day, or on the last day of a shorter month. */
export function periodFrom(start: number, months: number, anchor = start): Period {
  const end = new Date(start * 1000);
  end.setUTCMonth(end.getUTCMonth() + months + 1, 0);
  end.setUTCDate(Math.min(end.getUTCDate(), new Date(anchor * 1000).getUTCDate()));
  return { start, end: end.getTime() / 1000 };
}

export function periodOf({ id, items }: Subscription): Period {
  const [item] = items.data;
  if (!item) throw new Error(`${id} has no items.`);
  return { start: item.current_period_start, end: item.current_period_end };
}

export function newItems(world: World, subscription: string, period: Period, wanted: Wanted[]): SubscriptionItem[] {
  if (wanted.length === 0) throw missingParam('items');
  return checkItems(
    wanted.map((one) => ({
      id: newId('si'),
      object: 'subscription_item',
      created: world.clock.now(),
      current_period_start: period.start,
      current_period_end: period.end,
      subscription,
      ...forSale(world, one, 'recurring'),
    })),
  );
}

/** As at Stripe, a change without an id adds an item. */
export function changedItems(world: World, subscription: Subscription, changes: ItemChange[]): SubscriptionItem[] {
  const items = new Map(subscription.items.data.map((item) => [item.id, item]));
  for (const { id, price, quantity } of changes) {
    const item = id ? items.get(id) : undefined;
    if (id && !item)
      throw invalidRequest(`No subscription item with this ID (${id}) on the subscription.`, { param: 'items' });
    if (item && price && price !== item.price.id)
      items.set(item.id, { ...item, ...forSale(world, { price, quantity }, 'recurring') });
    else if (item) items.set(item.id, { ...item, quantity: quantity ?? item.quantity });
    else if (!price) throw missingParam('items[price]');
    else
      for (const added of newItems(world, subscription.id, periodOf(subscription), [{ price, quantity }]))
        items.set(added.id, added);
  }
  return checkItems([...items.values()]);
}

export function inPeriod(items: SubscriptionItem[], { start, end }: Period): SubscriptionItem[] {
  return items.map((item) => ({ ...item, current_period_start: start, current_period_end: end }));
}

export function withItems(subscription: Subscription, data: SubscriptionItem[]): Subscription {
  return { ...subscription, items: { ...subscription.items, data } };
}

function checkItems(items: SubscriptionItem[]): SubscriptionItem[] {
  checkOneInterval(items);
  if (new Set(items.map((item) => item.price.id)).size === items.length) return items;
  throw invalidRequest('Cannot add multiple subscription items with the same price.', { param: 'items' });
}
