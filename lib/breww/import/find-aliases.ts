// In Breww an alias is a second name for a beer, and it shows all of that beer's stock as its own. No field is known
// to mark one, so aliases are guessed from stock figures that agree.
import type { Drink } from '#lib/breww/api/read-drinks.ts';
import type { Product } from '#lib/breww/api/read-products.ts';
import type { BrewwBeer } from '#lib/breww/product-cache.ts';

const MAX_FOUND = 20;
// This bounds the work when many beers have the same small figure by chance.
const MAX_COMPARED = 20;

export interface PossibleAlias {
  name: string;
  sameStockAs: string;
}

const formatKey = ({ parts: [{ containerId, packSize }] }: Product): string => `${containerId}:${packSize}`;
const stockKey = (product: Product): string => `${formatKey(product)}:${product.stock}`;
const inStock = ({ products }: BrewwBeer): Product[] => products.filter(({ stock }) => (stock ?? 0) > 0);

/** Counts the formats in stock that both beers have, or gives 0 if their figures differ in any format. */
function agreeingFormats(first: BrewwBeer, second: BrewwBeer): number {
  const stocks = new Map(second.products.map((product) => [formatKey(product), product.stock]));
  const common = first.products.filter((product) => stocks.has(formatKey(product)));
  if (common.some((product) => stocks.get(formatKey(product)) !== product.stock)) return 0;
  return common.filter(({ stock }) => (stock ?? 0) > 0).length;
}

/** Gives pairs of beers, at least one of them chosen, that may be the same beer. The newer one is named first. */
export function findPossibleAliases(chosen: BrewwBeer[], all: BrewwBeer[], drinks: Drink[]): PossibleAlias[] {
  const abvs = new Map(drinks.map(({ id, abv }) => [id, abv]));
  const byStock = Map.groupBy(
    all.flatMap((beer) => inStock(beer).map((product) => ({ beer, key: stockKey(product) }))),
    ({ key }) => key,
  );
  const found = new Map<string, PossibleAlias>();
  for (const beer of chosen) {
    const abv = abvs.get(beer.drinkId);
    const others = inStock(beer).flatMap((product) => byStock.get(stockKey(product))?.slice(0, MAX_COMPARED) ?? []);
    for (const { beer: other } of others) {
      // One equal figure is often chance, unless the two beers are the same strength as well.
      const needed = abv && abv === abvs.get(other.drinkId) ? 1 : 2;
      if (other.drinkId === beer.drinkId || agreeingFormats(beer, other) < needed) continue;
      const isNewer = beer.drinkId.localeCompare(other.drinkId, 'en', { numeric: true }) > 0;
      const [alias, parent] = isNewer ? [beer, other] : [other, beer];
      found.set(`${alias.drinkId} ${parent.drinkId}`, { name: alias.name, sameStockAs: parent.name });
      if (found.size === MAX_FOUND) return [...found.values()];
    }
  }
  return [...found.values()];
}
