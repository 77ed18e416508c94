import { isOutOfReach } from '#components/basket/collecting.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { formatMoney } from '#lib/core/format.ts';

export type GroupOffer = Cart['groupOffers'][number];

const canBeOrdered = ({ problem, days }: GroupOffer): boolean => !problem && days.length > 0;

export const offersThere = (cart: Cart): GroupOffer[] => cart.groupOffers.filter((offer) => offer.deliversThere);

/** The cheapest of `offers` that saves money, or that lets through a basket which could not go separately. */
export function bestOffer(cart: Cart, offers: GroupOffer[] = offersThere(cart)): GroupOffer | undefined {
  return offers.find((offer) => canBeOrdered(offer) && (offer.savingMinor > 0 || cart.problem));
}

export function savingInWords({ savingMinor, deliveryMinor }: GroupOffer, cart: Cart): string {
  if (cart.parts.some(isOutOfReach))
    return deliveryMinor > 0 ? `Delivery is ${formatMoney(deliveryMinor)} before VAT` : 'Delivery is free';
  if (savingMinor === 0) return 'Costs the same as separate deliveries';
  return savingMinor > 0
    ? `Saves ${formatMoney(savingMinor)}`
    : `Costs ${formatMoney(-savingMinor)} more than separate deliveries`;
}
