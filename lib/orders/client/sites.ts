import { fold } from '#lib/core/text.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { Prisma } from '#prisma/client/client.ts';

export const MAX_SITES = 200;

/** The first site in this order is the client's main one. */
export const MAIN_SITE_FIRST = [
  { isDefault: 'desc' },
  { lastUsedAt: { sort: 'desc', nulls: 'last' } },
  { id: 'asc' },
] satisfies Prisma.ClientSiteOrderByWithRelationInput[];

/** Two addresses are one place when this is the same for both. */
export function placeOf(address: unknown): string {
  const { line1, postcode } = address as Address;
  return fold(`${line1}\n${postcode}`).replace(/[ ,.]/g, '');
}
