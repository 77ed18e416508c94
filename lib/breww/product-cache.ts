// A team's Breww products are cached in the database, where every process can search them.
import { now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { List } from './api/read-list.ts';
import type { Product } from './api/read-products.ts';
import { batchesOf } from './batches.ts';
import { brewwWhere, transactionIfConnected, type Connection } from './connection.ts';
import { singlesOfPack } from './stock/singles.ts';

export const MAX_SITES = 200;
const BATCH = 1000;

export function storeProductCache(
  connection: Connection,
  { rows, pages, truncated }: List<Product>,
  readAt: Date,
): Promise<void> {
  const { teamId } = connection;
  return transactionIfConnected(connection, async (tx) => {
    await tx.brewwProduct.deleteMany({ where: { teamId } });
    for (const [index, batch] of batchesOf(rows, BATCH).entries()) {
      const records = batch.map((product, offset) => ({
        ...product,
        teamId,
        position: index * BATCH + offset,
      }));
      await tx.$executeRaw`
        INSERT INTO "BrewwProduct" ("teamId", "productId", position, name, code, "priceMinor", stock, "stockBySite", "drinkId", parts)
        SELECT "teamId", "productId", position, name, code, "priceMinor", stock, "stockBySite", "drinkId", parts
        FROM jsonb_populate_recordset(NULL::"BrewwProduct", ${JSON.stringify(records)}::jsonb)`;
    }
    const state = { readAt, pages, truncated };
    await tx.brewwCopy.upsert({ where: { teamId }, create: { teamId, ...state }, update: state });
    const sites = new Set(rows.flatMap(({ stockBySite }) => stockBySite?.map(({ site }) => site) ?? []));
    const knownSites = [...sites].sort().slice(0, MAX_SITES);
    await tx.teamIntegration.updateMany({ where: brewwWhere(teamId), data: { lastSeenAt: now(), knownSites } });
  });
}

export async function clearProductCache(tx: Transaction, teamId: string): Promise<void> {
  await tx.brewwProduct.deleteMany({ where: { teamId } });
  await tx.brewwCopy.deleteMany({ where: { teamId } });
}

/** Gives the products in order of name. */
export async function findProducts(
  where: Prisma.BrewwProductWhereInput & { teamId: string },
  window: { skip?: number; take?: number } = {},
  tx: Transaction = db(),
): Promise<Product[]> {
  const rows = await tx.brewwProduct.findMany({
    where,
    omit: { teamId: true, position: true, searchText: true },
    orderBy: { position: 'asc' },
    ...window,
  });
  return rows.map((row) => ({
    ...row,
    parts: row.parts as Product['parts'],
    stockBySite: row.stockBySite as Product['stockBySite'],
  }));
}

/** Gives those of the product ids that are multi-packs whose singles Breww also has. */
export async function findPacksWithSingles(
  tx: Transaction,
  teamId: string,
  productIds: string[],
): Promise<Set<string>> {
  const packs = await findProducts({ teamId, productId: { in: productIds } }, {}, tx);
  const related = await findProducts(
    { teamId, drinkId: { in: packs.flatMap(({ drinkId }) => drinkId ?? []) } },
    {},
    tx,
  );
  return new Set(packs.filter((pack) => singlesOfPack(pack, related)).map(({ productId }) => productId));
}

/** Reads every cached product from one snapshot, because the cache may be replaced between batches. */
export function allProducts(teamId: string): Promise<Product[]> {
  return db().$transaction(
    async (tx) => {
      const products: Product[] = [];
      for (;;) {
        const batch = await findProducts({ teamId, position: { gte: products.length } }, { take: BATCH }, tx);
        products.push(...batch);
        if (batch.length < BATCH) return products;
      }
    },
    { isolationLevel: 'RepeatableRead' },
  );
}

export async function usedContainerIds(teamId: string): Promise<string[]> {
  const rows = await db().$queryRaw<{ id: string }[]>`
    SELECT DISTINCT part ->> 'containerId' AS id FROM "BrewwProduct", jsonb_array_elements(parts) AS part
    WHERE "teamId" = ${teamId}::uuid ORDER BY 1`;
  return rows.map(({ id }) => id);
}

/** Breww calls a beer a drink, and each format that it is sold in a product. */
export interface BrewwBeer {
  drinkId: string;
  name: string;
  products: [Product, ...Product[]];
}

export function groupByBeer(products: Product[]): BrewwBeer[] {
  const beers = new Map<string, BrewwBeer>();
  for (const product of products) {
    const { drinkId } = product;
    if (drinkId === null) continue;
    const beer = beers.get(drinkId);
    if (beer) beer.products.push(product);
    else beers.set(drinkId, { drinkId, name: product.parts[0].drinkName, products: [product] });
  }
  return [...beers.values()];
}
