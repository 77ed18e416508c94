// Cached for one request, because the shell, the page and its metadata ask for the same things.
import { cache } from 'react';
import { currentActor, load } from '#lib/api/pages.ts';
import { getBrewery } from '#lib/catalog/shop/breweries.ts';
import { getShopBeer } from '#lib/catalog/shop/shop-beers.ts';
import { getCart } from '#lib/checkout/cart.ts';
import { getShopPostcode } from '#lib/checkout/shop-postcode.ts';
import { getOwnAccount } from '#lib/clients/account-requests/ask-for-account.ts';
import { getDeliveryOptions } from '#lib/delivery/delivery-options.ts';
import type { DeliveryOptions } from '#lib/delivery/schemas.ts';
import { listFollows } from '#lib/shopping/follows.ts';
import { listStockAlerts } from '#lib/shopping/stock-alerts.ts';

export const loadCart = cache(async () => (await load(getCart, {})).cart);
export const loadBeer = cache(async (beerId: string) => (await load(getShopBeer, { beerId })).beer);
export const loadBrewery = cache(async (slug: string) => (await load(getBrewery, { slug })).team);
export const loadPostcode = cache(() => load(getShopPostcode, {}));

/** Gives the buyer's account with a brewery, or null for a guest. */
export const loadOwnAccount = cache(async (slug: string) =>
  (await currentActor()) ? (await load(getOwnAccount, { slug })).account : null,
);

/** These two give null for a guest. */
export const loadFollows = cache(async () => (await currentActor()) && (await load(listFollows, {})).teams);
export const loadStockAlerts = cache(async () => (await currentActor()) && (await load(listStockAlerts, {})).alerts);

const loadOptions = cache(async (teamIds: string) => {
  const postcode = (await loadPostcode()).postcode ?? undefined;
  return (await load(getDeliveryOptions, { teamIds, postcode })).options;
});

/** Finds how these breweries deliver to the buyer's postcode. */
export async function loadDeliveryOptions(teamIds: string[]): Promise<DeliveryOptions[]> {
  return teamIds.length > 0 ? loadOptions([...new Set(teamIds)].join()) : [];
}
