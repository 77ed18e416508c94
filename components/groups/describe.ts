import { formatMoney, plural } from '#lib/core/format.ts';
import type { PublicGroup } from '#lib/groups/schemas.ts';

export const groupHref = (group: { id: string }): string => `/groups/${group.id}`;
export const shopGroupHref = (group: { slug: string }): string => `/shop/groups/${group.slug}`;
export const groupOrderHref = (groupOrderId: string): string => `/groups/orders/${groupOrderId}`;

export const formatWeight = (kilograms: number): string => `${kilograms.toLocaleString('en-GB')} kg`;

export function regionAndSize({ regionLabel, members }: PublicGroup): string {
  return [regionLabel, plural(members.length, 'brewery', 'breweries')].filter(Boolean).join(' · ');
}

export function deliveryCharge({ deliveryMinor }: PublicGroup): string {
  return deliveryMinor > 0 ? `${formatMoney(deliveryMinor)} before VAT` : 'Free';
}
