// The checkout form uses this file too, so it must import no server code.
import { tidyPostcode } from '#lib/core/postcodes.ts';
import type { Order } from '#lib/orders/schemas.ts';

export const MAX_SAVED_ADDRESSES = 100;

type NamedAddress = Pick<Order, 'businessName' | 'deliveryAddress'>;

function keyOf({ businessName, deliveryAddress: { line1, line2, postcode } }: NamedAddress): string {
  return [businessName, line1, line2, tidyPostcode(postcode)].join('|').toLowerCase().replace(/\s/g, '');
}

export function isSameAddress(one: NamedAddress, other: NamedAddress): boolean {
  return keyOf(one) === keyOf(other);
}
