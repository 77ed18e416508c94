// Turns Breww's figures into the stock of each linked variant. Nothing here reads or writes the database.
import type { StockAndPrice, Product } from '#lib/breww/api/read-products.ts';
import type { Promised } from '#lib/breww/orders/promised.ts';
import { MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import { sumOf } from '#lib/core/money.ts';
import type { BrewwVariantLink } from '#prisma/client/client.ts';
import { shareStock } from './share-stock.ts';
import { isMultiPack, isSingles, singlesFinder } from './singles.ts';

export interface BrewwStock {
  /** Holds every product that Breww sells, by id. */
  figures: Map<string, StockAndPrice>;
  /** Holds those products whose contents are known. */
  products: Product[];
  /** The sites to sell from. None means all of them. */
  sites: string[];
}

export interface LinkedFormat extends Pick<
  BrewwVariantLink,
  'variantId' | 'productId' | 'holdBack' | 'packFromSingles' | 'singlesOnly'
> {
  packSize: number;
  committed: number;
  isArchived: boolean;
}

export type StockLevel = { stock: number } & Pick<
  BrewwVariantLink,
  'counted' | 'promised' | 'fromSingles' | 'heldBack' | 'brewwStock'
>;

const NOTHING_PROMISED: Promised = { outstanding: 0, countedTwice: 0 };

const withinLimit = (quantity: number): number => Math.max(-MAX_STOCK, Math.min(quantity, MAX_STOCK));

function countAt(sites: string[], figures: StockAndPrice | undefined): number {
  if (sites.length === 0) return Math.max(0, figures?.stock ?? 0);
  const count = sumOf(figures?.stockBySite ?? [], ({ site, quantity }) => (sites.includes(site) ? quantity : 0));
  return withinLimit(Math.max(0, Math.floor(count)));
}

/** Gives, by product id, the singles that a product is or can be packed from, and how many make one of it. */
function singlesByProduct(products: Product[]): Map<string, { singlesId: string; cans: number }> {
  const findSingles = singlesFinder(products);
  return new Map(
    products.flatMap((product) => {
      const [part] = product.parts;
      const singles = isSingles(product) ? product : isMultiPack(product) && findSingles(part);
      return singles ? [[product.productId, { singlesId: singles.productId, cans: part.packSize }]] : [];
    }),
  );
}

/** Gives, by the singles' product id, the cans needed to make up the packs that Breww has promised but not packed. */
function cansPromisedInPacks(products: Product[], unpromisedOf: (productId: string) => number): Map<string, number> {
  const findSingles = singlesFinder(products);
  const cans = new Map<string, number>();
  for (const pack of products.filter((product) => !isSingles(product))) {
    const unpacked = Math.max(0, -unpromisedOf(pack.productId));
    for (const part of pack.parts) {
      const singlesId = findSingles(part)?.productId;
      if (singlesId) cans.set(singlesId, (cans.get(singlesId) ?? 0) + Math.ceil(unpacked * Math.max(0, part.packSize)));
    }
  }
  return cans;
}

/** Groups the formats that draw on the same singles, by the singles' product id. Any other format is alone. */
export function groupBySharedStock<T extends LinkedFormat>(formats: T[], products: Product[]): Map<string, T[]> {
  const singlesOf = singlesByProduct(products);
  return Map.groupBy(formats, ({ productId }) => singlesOf.get(productId)?.singlesId ?? productId);
}

/** `formats` must hold the whole of each group that shares stock. */
export function stockLevels<T extends LinkedFormat>(
  formats: T[],
  { figures, products, sites }: BrewwStock,
  promises: Map<string, Promised>,
): { format: T; level: StockLevel }[] {
  const singlesOf = singlesByProduct(products);
  const promiseOf = (productId: string): Promised => promises.get(productId) ?? NOTHING_PROMISED;
  const countOf = (productId: string): number => countAt(sites, figures.get(productId));
  const promisedOf = (productId: string): number =>
    promiseOf(productId).outstanding - promiseOf(productId).countedTwice;
  const cansInPacks = cansPromisedInPacks(products, (productId) => countOf(productId) - promisedOf(productId));
  const takenOff = (productId: string): number => promisedOf(productId) + (cansInPacks.get(productId) ?? 0);
  const freeOf = (productId: string): number => Math.max(0, countOf(productId) - takenOff(productId));
  const undispatchedOf = (productId: string): number =>
    (figures.get(productId)?.stock ?? 0) - promiseOf(productId).outstanding;

  return [...groupBySharedStock(formats, products)].flatMap(([sharedId, group]) => {
    // A product whose contents cannot be read for now is still the singles of the formats that were linked as such.
    const hasSingles = singlesOf.has(sharedId) || group.some(({ singlesOnly }) => singlesOnly);
    const isLoose = ({ productId }: T): boolean => hasSingles && productId === sharedId;
    const drawsOnSingles = (format: T): boolean => isLoose(format) || (hasSingles && format.packFromSingles);
    const isShared = group.filter(drawsOnSingles).length > 1;
    const claims = group.map((format) => ({
      format,
      packed: isLoose(format) ? 0 : freeOf(format.productId),
      cansPerPack: format.singlesOnly ? format.packSize : (singlesOf.get(format.productId)?.cans ?? 1),
      committed: format.committed,
      holdBack: format.holdBack,
      offersFromSingles: drawsOnSingles(format) && !(isShared && format.isArchived),
    }));
    return shareStock(claims, hasSingles ? freeOf(sharedId) : 0).map(({ format, cansPerPack, ...share }) => {
      const { productId, singlesOnly } = format;
      const packsOfSingles = drawsOnSingles(format) ? Math.floor(undispatchedOf(sharedId) / cansPerPack) : 0;
      const level = {
        stock: withinLimit(share.stock),
        counted: singlesOnly ? 0 : countOf(productId),
        promised: singlesOnly ? 0 : withinLimit(Math.max(0, takenOff(productId))),
        fromSingles: isLoose(format) && !singlesOnly && !isShared ? 0 : share.fromSingles,
        heldBack: share.heldBack,
        brewwStock: withinLimit((isLoose(format) ? 0 : undispatchedOf(productId)) + packsOfSingles),
      };
      return { format, level };
    });
  });
}
