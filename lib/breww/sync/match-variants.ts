import type { Transaction } from '#lib/core/db.ts';
import { fold } from '#lib/core/text.ts';
import type { BrewwContainer } from '#lib/breww/api/read-containers.ts';
import type { Product } from '#lib/breww/api/read-products.ts';
import { groupByBeer } from '#lib/breww/product-cache.ts';
import { isReturnable, isSameSize, variantLinkTo, type NewVariantLink } from '#lib/breww/variant-links.ts';
import type { Container } from '#prisma/client/client.ts';

interface Catalogue {
  products: Map<string, Product>;
  containers: BrewwContainer[];
  readAt: Date;
}

/** Scores 0 for a different size. The same container name scores highest, and the same returnability next. */
function matchScore(
  variant: { packSize: number; container: Container },
  product: Product,
  containers: BrewwContainer[],
): number {
  const { containerId, packSize } = product.parts[0];
  const theirs = containers.find(({ id }) => id === containerId);
  if (!theirs || packSize !== variant.packSize || !isSameSize(variant.container, theirs)) return 0;
  if (fold(theirs.name) === fold(variant.container.name)) return 3;
  return isReturnable(theirs) === variant.container.isReturnable ? 2 : 1;
}

/** Links each variant of a newly linked beer to a product. This happens once, so the brewer's later choices are kept. */
export async function matchNewLinks(
  tx: Transaction,
  teamId: string,
  { products, containers, readAt }: Catalogue,
): Promise<void> {
  const links = await tx.beerIntegration.findMany({
    where: { teamId, drinkId: null },
    include: {
      beer: { select: { variants: { where: { archivedAt: null, brewwLink: null }, include: { container: true } } } },
    },
  });
  const taken = await tx.brewwVariantLink.findMany({
    where: { teamId, singlesOnly: false },
    select: { productId: true },
  });
  const takenIds = new Set(taken.map(({ productId }) => productId));
  const beers = new Map(groupByBeer([...products.values()]).map((beer) => [beer.drinkId, beer]));
  const made: NewVariantLink[] = [];
  const matched: { id: string; drinkId: string }[] = [];
  for (const { id, externalBeerId, beer } of links) {
    const chosen = products.get(externalBeerId);
    if (!chosen || beer.variants.length === 0) continue;
    const candidates = [chosen, ...(beers.get(chosen.drinkId ?? '')?.products ?? [])];
    const pairs = beer.variants
      .flatMap((variant) =>
        candidates.map((product) => ({
          variantId: variant.id,
          product,
          score: matchScore(variant, product, containers),
        })),
      )
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    const linkedIds = new Set<string>();
    for (const { variantId, product } of pairs) {
      if (linkedIds.has(variantId) || takenIds.has(product.productId)) continue;
      linkedIds.add(variantId);
      takenIds.add(product.productId);
      made.push(variantLinkTo(product, { teamId, variantId, beerLinkId: id, countedAt: readAt }));
    }
    matched.push({ id, drinkId: chosen.drinkId ?? `mixed:${chosen.productId}` });
  }
  await tx.brewwVariantLink.createMany({ data: made });
  await tx.$executeRaw`
    UPDATE "BeerIntegration" link SET "drinkId" = matched."drinkId"
    FROM jsonb_to_recordset(${JSON.stringify(matched)}::jsonb) AS matched(id uuid, "drinkId" text) WHERE link.id = matched.id`;
}
