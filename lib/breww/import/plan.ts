// One plan serves the list, the preview and the import, so what is shown is what is done.
import type { Product } from '#lib/breww/api/read-products.ts';
import type { BrewwBeer } from '#lib/breww/product-cache.ts';
import { CATALOGUE_LIMITS } from '#lib/catalog/limits.ts';
import { variantFields } from '#lib/catalog/schemas.ts';
import type { Transaction } from '#lib/core/db.ts';
import { fold } from '#lib/core/text.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { matchableBeersWhere, type ImportChoices } from './choices.ts';
import type { PlannedContainer } from './plan-containers.ts';

export const BEERS_PER_BATCH = 100;

const ownBeer = {
  id: true,
  name: true,
  sortName: true,
  variants: { select: { id: true, containerId: true, packSize: true, brewwLink: { select: { productId: true } } } },
} satisfies Prisma.BeerSelect;
type OwnBeer = Prisma.BeerGetPayload<{ select: typeof ownBeer }>;

type FormatPlan = { product: Product } & (
  | { action: 'add'; container: PlannedContainer }
  | { action: 'link'; container: PlannedContainer; variantId: string }
  | { action: 'keep' }
  | { action: 'skip'; reason: string }
);

export interface BeerPlan {
  source: BrewwBeer;
  /** `extend` gives new formats to a beer that is linked already. */
  action: 'add' | 'match' | 'extend' | 'none';
  beer: OwnBeer | undefined;
  linkId: string | undefined;
  formats: FormatPlan[];
}

export interface PlanContext {
  teamId: string;
  containers: Map<string, PlannedContainer>;
  matches: ImportChoices['matches'];
}

function planFormats(
  source: BrewwBeer,
  beer: OwnBeer | undefined,
  linkedIds: Set<string>,
  { containers }: PlanContext,
): FormatPlan[] {
  const variants = new Map(beer?.variants.map((variant) => [`${variant.containerId}:${variant.packSize}`, variant]));
  const claimed = new Set<string>();
  let count = variants.size;
  return source.products.map((product): FormatPlan => {
    if (linkedIds.has(product.productId)) return { product, action: 'keep' };
    const skip = (reason: string): FormatPlan => ({ product, action: 'skip', reason });
    const { containerId, packSize } = product.parts[0];
    const container = containers.get(containerId);
    if (!container) return skip('Breww gives no usable size for its container.');
    if (!variantFields.shape.packSize.safeParse(packSize).success)
      return skip('It is not a whole number of containers, up to 1,000.');
    if (product.stock === null) return skip('Breww gives no stock figure for it.');
    const format = `${container.id}:${packSize}`;
    const variant = variants.get(format);
    if (claimed.has(format) || variant?.brewwLink) return skip('Another product has the same container and pack size.');
    claimed.add(format);
    if (variant) return { product, action: 'link', container, variantId: variant.id };
    if (++count > CATALOGUE_LIMITS.formats.max)
      return skip(`A beer can have at most ${CATALOGUE_LIMITS.formats.max} formats.`);
    return { product, action: 'add', container };
  });
}

export async function planBeers(tx: Transaction, sources: BrewwBeer[], planContext: PlanContext): Promise<BeerPlan[]> {
  const { teamId } = planContext;
  const matches = new Map(planContext.matches.map(({ drinkId, beerId }) => [drinkId, beerId]));
  const explicitlyMatchedIds = new Set(matches.values());
  const productIds = sources.flatMap(({ products }) => products.map(({ productId }) => productId));
  const links = await tx.beerIntegration.findMany({
    where: {
      teamId,
      OR: [{ drinkId: { in: sources.map(({ drinkId }) => drinkId) } }, { externalBeerId: { in: productIds } }],
    },
    select: { id: true, drinkId: true, externalBeerId: true, beer: { select: ownBeer } },
    orderBy: { createdAt: 'asc' },
  });
  const linked = await tx.brewwVariantLink.findMany({
    where: { teamId, productId: { in: productIds }, singlesOnly: false },
    select: { productId: true },
  });
  const linkedIds = new Set(linked.map(({ productId }) => productId));
  const candidates = await tx.beer.findMany({
    where: {
      ...matchableBeersWhere(teamId),
      OR: [
        { id: { in: sources.flatMap(({ drinkId }) => matches.get(drinkId) ?? []) } },
        { sortName: { in: sources.map(({ name }) => fold(name)) } },
      ],
    },
    select: ownBeer,
    orderBy: { createdAt: 'asc' },
  });

  function takeMatch({ drinkId, name }: BrewwBeer): OwnBeer | undefined {
    const sortName = fold(name);
    const index = candidates.findIndex((beer) =>
      matches.has(drinkId)
        ? beer.id === matches.get(drinkId)
        : beer.sortName === sortName && !explicitlyMatchedIds.has(beer.id),
    );
    return index < 0 ? undefined : candidates.splice(index, 1)[0];
  }

  return sources.map((source) => {
    const link = links.find(
      ({ drinkId, externalBeerId }) =>
        drinkId === source.drinkId || source.products.some(({ productId }) => productId === externalBeerId),
    );
    const beer = link?.beer ?? takeMatch(source);
    const formats = planFormats(source, beer, linkedIds, planContext);
    const hasWork = formats.some(({ action }) => action === 'add' || action === 'link');
    const action = link ? 'extend' : beer ? 'match' : 'add';
    return { source, action: hasWork ? action : 'none', beer, linkId: link?.id, formats };
  });
}

export interface PlannedCounts {
  beersAdded: number;
  beersMatched: number;
  formatsLinked: number;
}

export function countPlanned(plans: BeerPlan[]): PlannedCounts {
  return {
    beersAdded: plans.filter(({ action }) => action === 'add').length,
    beersMatched: plans.filter(({ action }) => action === 'match').length,
    formatsLinked: plans.flatMap(({ formats }) => formats).filter((format) => 'container' in format).length,
  };
}

export function newContainersOf(plans: BeerPlan[]): PlannedContainer[] {
  const containers = plans.flatMap(({ formats }) =>
    formats.flatMap((format) => ('container' in format ? format.container : [])),
  );
  return [...new Set(containers)].filter(({ isNew }) => isNew);
}
