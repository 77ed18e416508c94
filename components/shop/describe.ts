import type { ShopVariant } from '#lib/catalog/shop/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';
import { share } from '#lib/core/money.ts';
import type { Charges } from '#lib/delivery/offer.ts';

const PINT_MICROLITRES = 568_261;

export type Format = ShopVariant['containerType'];

export const beerHref = (beer: { id: string }): string => `/shop/beers/${beer.id}`;
export const pumpClipHref = (beer: { id: string }): string => `${beerHref(beer)}/pump-clip.pdf`;
export const breweryHref = (brewery: { slug: string }): string => `/shop/breweries/${brewery.slug}`;

export const isDraught = ({ containerType }: ShopVariant): boolean =>
  containerType === 'keg' || containerType === 'cask';

/** A pack's price is spread over all of its containers. */
export function pintPriceMinor({ priceMinor, packSize, volumeMl }: ShopVariant): number {
  return share(priceMinor, PINT_MICROLITRES, volumeMl * packSize * 1000);
}

/** What a pub sells it by: "£1.89 a pint" on draught, "£1.75 a can" in a case. */
export function servingPrice(variant: ShopVariant): string {
  return isDraught(variant)
    ? `${formatMoney(pintPriceMinor(variant))} a pint`
    : `${formatMoney(share(variant.priceMinor, 1, variant.packSize))} a ${variant.containerType}`;
}

export function minimumOrderTerms({ minimumOrderMinor }: Charges): string {
  return minimumOrderMinor > 0 ? `${formatMoney(minimumOrderMinor)} minimum order` : 'No minimum order';
}

/** What a brewery charges to deliver a small order. */
export const deliveryChargeMinor = ({ deliveryMinor, freeDeliveryFromMinor }: Charges): number =>
  freeDeliveryFromMinor === 0 ? 0 : deliveryMinor;

export function deliveryTerms(terms: Charges): string {
  const { deliveryMinor, freeDeliveryFromMinor } = terms;
  if (deliveryChargeMinor(terms) === 0) return 'Free delivery';
  const free = freeDeliveryFromMinor === null ? '' : `, free from ${formatMoney(freeDeliveryFromMinor)}`;
  return `${formatMoney(deliveryMinor)} delivery${free}`;
}

/** Explains only the thresholds that this brewery has. */
export function howTermsCount(terms: Charges): string | null {
  const counted = 'all the beer that you order from this brewery, before VAT.';
  const hasFreeDelivery = deliveryChargeMinor(terms) > 0 && terms.freeDeliveryFromMinor !== null;
  if (terms.minimumOrderMinor === 0) return hasFreeDelivery ? `Free delivery counts ${counted}` : null;
  return `The minimum ${hasFreeDelivery ? 'and free delivery count' : 'counts'} ${counted}`;
}

/** `ownMinor` is the brewery's own delivery charge, which a group's may exceed. */
export function sharedDeliveryTerms(
  group: { deliveryMinor: number; minimumOrderMinor: number },
  ownMinor: number,
): string {
  const { deliveryMinor, minimumOrderMinor } = group;
  const charge = deliveryMinor > 0 ? `One delivery is ${formatMoney(deliveryMinor)}` : 'One delivery is free';
  const minimum = minimumOrderMinor > 0 ? ` on ${formatMoney(minimumOrderMinor)} of beer or more` : '';
  const extra =
    deliveryMinor > ownMinor ? `, which is ${formatMoney(deliveryMinor - ownMinor)} more than this brewery’s own` : '';
  return `${charge}${minimum}${extra}.`;
}

export const accountHref = (team: { slug: string }): string => `${breweryHref(team)}/account`;
