import type { Order } from '#lib/orders/schemas.ts';

/** Gives the order's shared delivery if its brewery takes the beer to a hub, and not to the buyer. */
export function tripToHub({ sharedDelivery }: Order): Order['sharedDelivery'] {
  return sharedDelivery?.isHub ? null : sharedDelivery;
}

/** Says how an order travels. It gives null for the plain case, the brewery's van with no zone. */
export function deliveryWay({ sharedDelivery, deliveryMethod, deliveryZoneName }: Order): string | null {
  if (sharedDelivery) return sharedDelivery.isHub ? 'Shared, and you are the hub' : sharedDelivery.groupName;
  if (deliveryMethod === 'collection') return 'The client collects it';
  if (deliveryMethod === 'courier') return deliveryZoneName ? `${deliveryZoneName}, by courier` : 'By courier';
  return deliveryZoneName;
}

/** A collection is "dispatched" when it is ready for the buyer, and "delivered" when they have taken it. */
export function shippedWord(
  { deliveryMethod }: Pick<Order, 'deliveryMethod'>,
  status: 'dispatched' | 'delivered',
): string {
  if (deliveryMethod !== 'collection') return status;
  return status === 'dispatched' ? 'ready to collect' : 'collected';
}
