import type { BrewwVariantLink, Container, Prisma } from '#prisma/client/client.ts';
import type { BrewwContainer } from './api/read-containers.ts';
import type { Product } from './api/read-products.ts';

export type NewVariantLink = Prisma.BrewwVariantLinkCreateManyInput;

export function variantLinkTo(
  product: Product,
  link: Pick<BrewwVariantLink, 'teamId' | 'variantId' | 'beerLinkId' | 'countedAt'>,
): NewVariantLink {
  return { ...link, productId: product.productId, productName: product.name, brewwStock: product.stock ?? 0 };
}

// A firkin is given as anything from 40.9 to 41 litres.
const VOLUME_TOLERANCE = 0.005;

export function isSameSize(ours: Pick<Container, 'containerType' | 'volumeMl'>, theirs: BrewwContainer): boolean {
  const difference = Math.abs(ours.volumeMl - (theirs.volumeMl ?? 0));
  return ours.containerType === theirs.containerType && difference <= ours.volumeMl * VOLUME_TOLERANCE;
}

export function isReturnable({ containerType, singleUse }: BrewwContainer): boolean {
  return (containerType === 'keg' || containerType === 'cask') && !singleUse;
}
