import type { OrderRow } from '#lib/orders/read-order-rows.ts';
import { CANCEL_REASONS, FROM_DASHBOARD } from './progress.ts';

export const BUYERS_CARD_DECLINED = 'The buyer’s card was not accepted';

type Entry = OrderRow['events'][number];

// Stripe's reason for a decline speaks to the cardholder, and can say that they are short of funds.
function forBrewery(entry: Entry): Entry {
  return entry.type === 'declined' ? { ...entry, message: BUYERS_CARD_DECLINED } : entry;
}

function forBuyer(entry: Entry): Entry {
  const message = entry.message.replace(FROM_DASHBOARD, '').replace(CANCEL_REASONS.withdrawn, 'You withdrew it');
  return { ...entry, message, actorName: null };
}

/** An entry is stored once for both sides, and is reworded here where one of them would misread it. */
export function timelineFor(audience: 'buyer' | 'brewery', entries: Entry[]): Entry[] {
  return audience === 'brewery' ? entries.map(forBrewery) : entries.filter((entry) => !entry.staffOnly).map(forBuyer);
}
