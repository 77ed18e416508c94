import type { PriceList } from '#lib/clients/price-lists/schemas.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { formatPercent, plural } from '#lib/core/format.ts';

export function lastOrdered({ daysSinceOrder }: Pick<Client, 'daysSinceOrder'>): string {
  if (daysSinceOrder === null) return 'Never';
  return ['Today', 'Yesterday'][Math.max(0, daysSinceOrder)] ?? `${plural(daysSinceOrder, 'day')} ago`;
}

export function rhythm({ usualGapDays }: Pick<Client, 'usualGapDays'>): string | null {
  if (usualGapDays === null) return null;
  return `Usually every ${usualGapDays === 1 ? 'day' : plural(usualGapDays, 'day')}`;
}

export function listTerms({ discountBps, priceCount }: PriceList): string {
  const terms = [
    discountBps > 0 && `${formatPercent(discountBps)} off`,
    priceCount > 0 && plural(priceCount, 'set price'),
  ];
  return terms.filter(Boolean).join(', and ') || 'Usual prices';
}
