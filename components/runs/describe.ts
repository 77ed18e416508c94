import { formatDateTime } from '#lib/core/format.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { DriverStop } from '#lib/runs/schemas.ts';
import { kegsAndCasks } from '#lib/runs/vocabulary.ts';

export function outcomeWords(kind: DriverStop['kind']): { done: string; failed: string } {
  return kind === 'empties'
    ? { done: 'Collected', failed: 'Not collected' }
    : { done: 'Delivered', failed: 'Not delivered' };
}

/** Says in a sentence or two what happened at a stop. */
export function describeOutcome(stop: DriverStop, timeZone: string): string {
  const { status, closedAt, receivedBy, reason } = stop;
  if (status === 'pending' || status === 'removed' || !closedAt) return reason ?? '';
  const collected = kegsAndCasks(stop.emptiesCollected);
  return [
    `${outcomeWords(stop.kind)[status]} ${formatDateTime(closedAt, timeZone)}`,
    receivedBy && `Taken by ${receivedBy}`,
    collected && `Empties: ${collected}`,
    reason,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** This address opens the maps app on Android and on an iPhone that has it, and otherwise a web page. */
export function mapsHref({ line1, line2, city, postcode }: Address): string {
  const destination = [line1, line2, city, postcode].filter(Boolean).join(', ');
  return `https://www.google.com/maps/dir/?${new URLSearchParams({ api: '1', destination })}`;
}
