import { BrewwError } from '#lib/breww/api/errors.ts';
import type { StockAndPrice } from '#lib/breww/api/read-products.ts';
import { batchesOf } from '#lib/breww/batches.ts';
import { matchOrders } from '#lib/breww/orders/match-orders.ts';
import { readPromised, type Promised } from '#lib/breww/orders/promised.ts';
import { dispatchedSinceCount } from '#lib/breww/sync/dispatched.ts';
import { lockVariants } from '#lib/catalog/stock.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { BrewwChange, BrewwVariantLink } from '#prisma/client/client.ts';
import {
  groupBySharedStock,
  stockLevels,
  type BrewwStock,
  type LinkedFormat,
  type StockLevel,
} from './stock-levels.ts';

const BATCH = 1000;
const LINK_FIGURES = [
  'brewwStock',
  'counted',
  'promised',
  'fromSingles',
  'heldBack',
  'productName',
  'unrecorded',
] as const;

type LinkUpdate = Pick<BrewwVariantLink, 'variantId' | (typeof LINK_FIGURES)[number]>;
export type StockChange = Omit<BrewwChange, 'runId'>;

interface LinkedVariant extends LinkedFormat, LinkUpdate {
  dispatched: number;
  stock: number;
  priceMinor: number;
  containerName: string;
  beerId: string;
  beerName: string;
}

export interface StockSource extends BrewwStock {
  truncated: boolean;
  syncPrices: boolean;
  /** When false, Breww's plain count is used and nothing is taken off for its orders. */
  ordersWereRead: boolean;
}

interface Update {
  variantId: string;
  link?: LinkUpdate;
  change?: StockChange;
}

async function readLinkedVariants(tx: Transaction, teamId: string, variantIds: string[]): Promise<LinkedVariant[]> {
  const variants: LinkedVariant[] = [];
  for (const ids of batchesOf(variantIds.toSorted(), BATCH)) {
    const batch = await tx.$queryRaw<LinkedVariant[]>`
      SELECT link."variantId", link."productId", link."productName", link."brewwStock", link.unrecorded,
        link."holdBack", link."packFromSingles", link."singlesOnly", link.counted, link.promised, link."fromSingles",
        link."heldBack", coalesce(gone.quantity, 0) AS dispatched, v.stock, v.committed, v."priceMinor", v."packSize",
        coalesce(v."archivedAt", b."archivedAt") IS NOT NULL AS "isArchived",
        c.name AS "containerName", v."beerId", b.name AS "beerName"
      FROM "BrewwVariantLink" link
      LEFT JOIN (${dispatchedSinceCount(teamId)}) gone USING ("variantId")
      JOIN "Variant" v ON v.id = link."variantId"
      JOIN "Beer" b ON b.id = v."beerId"
      JOIN "Container" c ON c.id = v."containerId"
      WHERE link."variantId" = ANY(${ids}::uuid[]) ORDER BY link."variantId"`;
    variants.push(...batch);
  }
  return variants;
}

/** Gives undefined for a product that Breww has retired, and throws when Breww's answer leaves the stock unknown. */
function requireStockAndPrice(
  { productId, productName }: LinkedVariant,
  source: StockSource,
): StockAndPrice | undefined {
  const product = source.figures.get(productId);
  const refuse = (message: string): BrewwError => new BrewwError('bad_reply', message);
  if (source.figures.size === 0) throw refuse('Breww listed no products at all, so your stock was left as it is.');
  if (!product && source.truncated) {
    throw refuse(
      `Breww has more products than can be read, and ${productName} was not among them. Mark old products as obsolete in Breww.`,
    );
  }
  if (product?.stock === null) {
    throw refuse(`Breww gave no stock figure for ${productName}. Check it in Breww, or unlink it.`);
  }
  if (source.sites.length > 0 && product?.stockBySite === null && product.stock > 0) {
    throw refuse(`Breww did not say which sites have ${productName}. Sell from every site to carry on syncing.`);
  }
  return product;
}

function planUpdate(variant: LinkedVariant, { stock: stockAfter, ...level }: StockLevel, source: StockSource): Update {
  const { variantId, beerId, beerName, stock, priceMinor, dispatched } = variant;
  const product = requireStockAndPrice(variant, source);
  // A fall in Breww's count is taken to be the brewer recording what was dispatched.
  const unrecorded = Math.max(0, variant.unrecorded + dispatched - Math.max(0, variant.brewwStock - level.brewwStock));
  const figures = { ...level, variantId, productName: product?.name ?? variant.productName, unrecorded };
  const link = dispatched > 0 || LINK_FIGURES.some((name) => figures[name] !== variant[name]) ? figures : undefined;
  // The price of one single is not the price of a pack that is made from singles.
  const priceAfterMinor = (source.syncPrices && !variant.singlesOnly ? product?.priceMinor : null) ?? priceMinor;
  if (stockAfter === stock && priceAfterMinor === priceMinor) return { variantId, link };
  const change = {
    variantId,
    beerId,
    beerName,
    format: formatOf({ packSize: variant.packSize, container: { name: variant.containerName } }),
    stockBefore: stock,
    stockAfter,
    priceBeforeMinor: priceMinor,
    priceAfterMinor,
    promised: level.promised,
    heldBack: level.heldBack,
    putBack: Math.min(unrecorded, Math.max(0, stockAfter - stock)),
    shortBy: Math.max(0, variant.committed - stockAfter),
    retired: !product,
  };
  return { variantId, link, change };
}

async function writeUpdates(tx: Transaction, updates: Update[]): Promise<void> {
  const [changes, links] = [updates.flatMap(({ change }) => change ?? []), updates.flatMap(({ link }) => link ?? [])];
  await tx.$executeRaw`
    UPDATE "Variant" v SET stock = change."stockAfter", "priceMinor" = change."priceAfterMinor"
    FROM jsonb_populate_recordset(NULL::"BrewwChange", ${JSON.stringify(changes)}::jsonb) AS change
    WHERE v.id = change."variantId"`;
  const counted = updates.map(({ variantId }) => variantId);
  await tx.variant.updateMany({ where: { id: { in: counted } }, data: { stockSetAt: now() } });
  await tx.$executeRaw`
    UPDATE "BrewwVariantLink" link
    SET "productName" = new."productName", "brewwStock" = new."brewwStock", unrecorded = new.unrecorded,
      counted = new.counted, promised = new.promised, "fromSingles" = new."fromSingles", "heldBack" = new."heldBack",
      "countedAt" = ${now()}
    FROM jsonb_populate_recordset(NULL::"BrewwVariantLink", ${JSON.stringify(links)}::jsonb) AS new
    WHERE link."variantId" = new."variantId"`;
}

/**
 * Sets the stock of these linked variants from Breww's figures, and gives what changed. What is committed to orders is
 * never touched. The caller holds the integration's lock, and includes every variant that shares singles with another.
 */
export async function updateStock(
  tx: Transaction,
  teamId: string,
  variantIds: string[],
  source: StockSource,
): Promise<StockChange[]> {
  async function planUpdates(variants: LinkedVariant[]): Promise<Update[]> {
    const promises = source.ordersWereRead ? await readPromised(tx, teamId) : new Map<string, Promised>();
    return stockLevels(variants, source, promises)
      .map(({ format, level }) => planUpdate(format, level, source))
      .filter(({ link, change }) => link || change);
  }

  await matchOrders(tx, teamId);
  // A first pass without locks finds the few variants that differ, so that checkouts wait for those alone.
  const variants = await readLinkedVariants(tx, teamId, variantIds);
  const differing = new Set((await planUpdates(variants)).map(({ variantId }) => variantId));
  // Formats that share singles are locked together, or one could sell a can while it is being given to another.
  const lockedIds = [...groupBySharedStock(variants, source.products).values()]
    .map((group) => group.map(({ variantId }) => variantId))
    .filter((ids) => ids.some((id) => differing.has(id)))
    .flat();
  if (lockedIds.length === 0) return [];
  await lockVariants(tx, lockedIds);
  const updates = await planUpdates(await readLinkedVariants(tx, teamId, lockedIds));
  for (const batch of batchesOf(updates, BATCH)) await writeUpdates(tx, batch);
  return updates.flatMap(({ change }) => change ?? []);
}
