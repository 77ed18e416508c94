import type { Container } from '#lib/catalog/schemas.ts';
import { lockVariants } from '#lib/catalog/stock.ts';
import type { Trait } from '#lib/catalog/traits.ts';
import type { Transaction } from '#lib/core/db.ts';
import { Prisma, type Beer, type Variant } from '#prisma/client/client.ts';

export type KnownBeer = Pick<
  Beer,
  'id' | 'name' | 'style' | 'targetAbv' | 'tastingNotes' | 'inventoryMode' | 'allergens' | Trait
>;

export type KnownVariant = Pick<Variant, 'id' | 'packSize' | 'priceMinor' | 'stock' | 'sku' | 'archivedAt'> & {
  beer: KnownBeer;
  container: Container;
};

/** An import is compared with these records. Archived beers are left out. */
export interface Catalogue {
  beerCount: number;
  beers: KnownBeer[];
  variants: KnownVariant[];
  containers: Container[];
  /** These are the ids of the variants whose stock a connected Breww sets. */
  syncedIds: Set<string>;
}

export const importLockOf = (teamId: string): Prisma.Sql =>
  Prisma.sql`hashtextextended(${`import-beers:${teamId}`}, 0)`;

/** Allows one import at a time for a team, and blocks edits and sales between the import's reads and its writes. */
export async function lockCatalogue(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${importLockOf(teamId)})`;
  await tx.$executeRaw`SELECT 1 FROM "Beer" WHERE "teamId" = ${teamId}::uuid ORDER BY id FOR NO KEY UPDATE`;
  const variants = await tx.variant.findMany({ where: { beer: { teamId } }, select: { id: true } });
  await lockVariants(
    tx,
    variants.map(({ id }) => id),
  );
}

export async function loadCatalogue(tx: Transaction, teamId: string): Promise<Catalogue> {
  const current = { teamId, archivedAt: null };
  const rows = await tx.variant.findMany({ where: { beer: current }, orderBy: { id: 'asc' } });
  const beers = await tx.beer.findMany({
    where: current,
    select: {
      id: true,
      name: true,
      style: true,
      targetAbv: true,
      tastingNotes: true,
      inventoryMode: true,
      allergens: true,
      isVegan: true,
      isGlutenFree: true,
      isUnfined: true,
    },
  });
  const containers = await tx.container.findMany({ where: { teamId }, orderBy: { name: 'asc' } });
  const beerById = new Map(beers.map((beer) => [beer.id, beer]));
  const containerById = new Map(containers.map((container) => [container.id, container]));
  const variants = rows.flatMap((row) => {
    const [beer, container] = [beerById.get(row.beerId), containerById.get(row.containerId)];
    return beer && container ? [{ ...row, beer, container }] : [];
  });
  const links = await tx.brewwVariantLink.findMany({
    where: { teamId, beerLink: { beer: { team: { integrations: { some: { lastState: 'connected' } } } } } },
    select: { variantId: true },
  });
  const syncedIds = new Set(links.map(({ variantId }) => variantId));
  return { beerCount: await tx.beer.count({ where: { teamId } }), beers, variants, containers, syncedIds };
}
