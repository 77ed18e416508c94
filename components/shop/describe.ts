import type { Seller, ShopVariant } from '#lib/catalog/shop/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';
import { share } from '#lib/core/money.ts';

const PINT_MICROLITRES = 568_261;

export type Format = ShopVariant['containerType'];

export const beerHref = (beer: { id: string }): string => `/shop/beers/${beer.id}`;
export const breweryHref = (brewery: { slug: string }): string => `/shop/breweries/${brewery.slug}`;

/** What a pub sells it by: "£1.89 a pint" on draught, "£1.75 a can" in a case. */
export function servingPrice({ containerType, priceMinor, packSize, volumeMl }: ShopVariant): string {
  return containerType === 'keg' || containerType === 'cask'
    ? `${formatMoney(share(priceMinor, PINT_MICROLITRES, volumeMl * packSize * 1000))} a pint`
    : `${formatMoney(share(priceMinor, 1, packSize))} a ${containerType}`;
}

export function minimumOrderTerms({ minimumOrderMinor }: Seller): string {
  return minimumOrderMinor > 0 ? `${formatMoney(minimumOrderMinor)} minimum order` : 'No minimum order';
}

export function deliveryTerms({ deliveryMinor, freeDeliveryFromMinor }: Seller): string {
  if (deliveryMinor === 0 || freeDeliveryFromMinor === 0) return 'Free delivery';
  const free = freeDeliveryFromMinor === null ? '' : `, free from ${formatMoney(freeDeliveryFromMinor)}`;
  return `${formatMoney(deliveryMinor)} delivery${free}`;
}
