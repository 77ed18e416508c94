import type { z } from 'zod';
import { imageUrlOf } from '#lib/core/images/store-image.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { beer, variant } from './schemas.ts';
import { availableOf, formatOf } from './vocabulary.ts';

export const VARIANT_ORDER = [
  { container: { containerType: 'asc' } },
  { container: { volumeMl: 'asc' } },
  { packSize: 'asc' },
] satisfies Prisma.VariantOrderByWithRelationInput[];

export const withVariants = {
  variants: { include: { container: true }, orderBy: VARIANT_ORDER },
} satisfies Prisma.BeerInclude;

type VariantRow = Prisma.VariantGetPayload<{ include: { container: true } }>;

export function presentVariant(row: VariantRow): z.input<typeof variant> {
  return { ...row, format: formatOf(row), available: availableOf(row), archived: row.archivedAt !== null };
}

export function presentBeer(row: Prisma.BeerGetPayload<{ include: typeof withVariants }>): z.input<typeof beer> {
  return {
    ...row,
    imageUrl: imageUrlOf(row.imageHash),
    archived: row.archivedAt !== null,
    variants: row.variants.map(presentVariant),
  };
}
