import type { Address } from '#lib/orders/schemas.ts';
import { ORDER_FREQUENCY } from '#lib/orders/vocabulary.ts';

export const QUIET = { gaps: 2, minDays: 14 } as const;

export const QUIET_RULE = `A client has gone quiet when it has been more than twice their usual gap between orders, and at least ${QUIET.minDays} days. It takes orders on ${ORDER_FREQUENCY.minOrderDays} different days to have a usual gap.`;

export const SALES_RULE =
  'Beer sold by card or on account, before VAT and fees, without delivery or deposits. Refunds and lost disputes come off the order they were for.';

export const MAX_CLIENTS = 25_000;
export const MAX_CONTACTS = 50;
/** This counts a client's logins and its open invitations together. */
export const MAX_LOGINS = 200;
export const MAX_INVITED_AT_ONCE = 200;
export const INVITATION_DAYS = 14;
export const MAX_NOTES = 4000;
export const MAX_PRICE_LISTS = 200;
export const MAX_DISCOUNT_BPS = 9900;
export const MAX_EMPTIES = 1000;

export function addressLine({ line1, line2, city, postcode }: Address): string {
  return [line1, line2, city, postcode].filter(Boolean).join(', ');
}
