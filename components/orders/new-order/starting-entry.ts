import type { OrderDraft } from '#lib/clients/order-entry/draft.ts';
import type { ClientDetail } from '#lib/clients/schemas.ts';
import { placeOf } from '#lib/orders/client/sites.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { COLLECTION, ELSEWHERE, withLines, type Entry } from './entry.ts';

/** Repeating an order asks for what was first ordered, at today's prices, to the same place. */
function repeating(order: Order, client?: ClientDetail): Entry {
  const lines = order.lines.map(({ variantId, orderedQuantity }) => ({ variantId, quantity: orderedQuantity }));
  const { deliveryMethod, deliveryAddress } = order;
  if (deliveryMethod === 'collection') return { lines, place: COLLECTION };
  const site = client?.sites.find(({ address }) => placeOf(address) === placeOf(deliveryAddress));
  if (site || !deliveryAddress.postcode) return { lines, place: site?.id };
  return { lines, place: ELSEWHERE, postcode: deliveryAddress.postcode };
}

export function newEntry(draft: OrderDraft | null, repeated?: Order, client?: ClientDetail): Entry {
  const before = repeated ? repeating(repeated, client) : { lines: [] };
  if (!draft) return before;
  const { lines, siteId, isCollected, ...details } = draft;
  return {
    ...before,
    ...details,
    lines: withLines(before.lines, lines),
    place: isCollected ? COLLECTION : (siteId ?? before.place),
  };
}

export function amendingEntry({ lines, deliveryMethod, deliveryAddress }: Order): Entry {
  return {
    lines: lines.filter(({ quantity }) => quantity > 0).map(({ variantId, quantity }) => ({ variantId, quantity })),
    place: deliveryMethod === 'collection' ? COLLECTION : ELSEWHERE,
    postcode: deliveryAddress.postcode,
  };
}
