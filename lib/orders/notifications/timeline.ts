import { actingActor } from '#lib/core/request-context.ts';
import type { OrderRow } from '#lib/orders/read-order-rows.ts';
import { FROM_DASHBOARD } from '#lib/payments/vocabulary.ts';
import { CANCEL_REASONS } from './progress.ts';

export const BUYERS_CARD_DECLINED = 'The client’s card was not accepted';

type Entry = OrderRow['events'][number];

// Stripe's reason for a decline speaks to the cardholder, and can say that they are short of funds.
function forBrewery(entry: Entry): Entry {
  return entry.type === 'declined' ? { ...entry, message: BUYERS_CARD_DECLINED } : entry;
}

/** Everyone who orders for a client sees its orders, so "you" may not be the one who placed or withdrew this one. */
function forBuyer(entry: Entry, buyerId: string): Entry {
  const reader = actingActor();
  const isOwn = !reader || reader.id === buyerId;
  const message = (isOwn ? entry : forBrewery(entry)).message.replace(FROM_DASHBOARD, '');
  const withdrawal = `Cancelled. ${CANCEL_REASONS.withdrawn}`;
  if (!message.startsWith(withdrawal)) return { ...entry, message, actorName: null };
  const isReaders = reader && entry.actorName ? entry.actorName === reader.name : isOwn;
  const colleague = isReaders ? null : (entry.actorName ?? 'A colleague');
  const rest = message.slice(withdrawal.length);
  return { ...entry, message: `Cancelled. ${colleague ?? 'You'} withdrew it${rest}`, actorName: colleague };
}

/** An entry is stored once for both sides, and is reworded here where one of them would misread it. */
export function timelineFor(audience: 'buyer' | 'brewery', entries: Entry[], buyerId: string): Entry[] {
  if (audience === 'brewery') return entries.map(forBrewery);
  return entries.filter((entry) => !entry.staffOnly).map((entry) => forBuyer(entry, buyerId));
}
