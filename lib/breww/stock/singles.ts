import type { Product } from '#lib/breww/api/read-products.ts';

type Part = Product['parts'][number];

const canKey = ({ drinkId, containerId }: Part): string => `${drinkId}:${containerId}`;

/** True for a product that is one loose can or bottle. */
export function isSingles({ drinkId, parts: [{ packSize, containerType }] }: Product): boolean {
  return drinkId !== null && packSize === 1 && (containerType === 'can' || containerType === 'bottle');
}

/** True for a product that is several of one can or bottle. */
export function isMultiPack({ drinkId, parts: [{ packSize }] }: Product): boolean {
  return drinkId !== null && packSize > 1 && Number.isInteger(packSize);
}

/** Gives a function that finds, among these products, the singles that a part of a pack is made of. */
export function singlesFinder(products: Product[]): (part: Part) => Product | undefined {
  const singles = Map.groupBy(products.filter(isSingles), ({ parts }) => canKey(parts[0]));
  return (part) => singles.get(canKey(part))?.[0];
}

/** Gives the singles that this product can be packed from, if it is a multi-pack and Breww has them. */
export function singlesOfPack(pack: Product, products: Product[]): Product | undefined {
  return isMultiPack(pack) ? singlesFinder(products)(pack.parts[0]) : undefined;
}
