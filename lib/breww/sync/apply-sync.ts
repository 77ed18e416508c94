import { BrewwError } from '#lib/breww/api/errors.ts';
import { sellableStock, type Figures } from '#lib/breww/api/read-products.ts';
import { batchesOf } from '#lib/breww/batches.ts';
import { lockVariants } from '#lib/catalog/stock.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import {
  Prisma,
  type Beer,
  type BrewwChange,
  type BrewwRun,
  type BrewwVariantLink,
  type Container,
  type Variant,
} from '#prisma/client/client.ts';
import { dispatchedSinceCount } from './dispatched.ts';

const BATCH = 1000;

interface Linked {
  variantId: string;
  productId: string;
  productName: string;
  brewwStock: number;
  unrecorded: number;
  dispatched: number;
  stock: number;
  committed: number;
  priceMinor: number;
  packSize: number;
  containerName: string;
  beerId: string;
  beerName: string;
}

interface Source {
  products: Map<string, Figures>;
  truncated: boolean;
  syncPrices: boolean;
}

type Count = Pick<Linked, 'variantId' | 'productName' | 'brewwStock' | 'unrecorded'>;

const LINKED_FIELDS = selectList<Linked, { link: BrewwVariantLink; v: Variant; c: Container; b: Beer }>({
  variantId: 'link.variantId',
  productId: 'link.productId',
  productName: 'link.productName',
  brewwStock: 'link.brewwStock',
  unrecorded: 'link.unrecorded',
  dispatched: Prisma.sql`coalesce(gone.quantity, 0)`,
  stock: 'v.stock',
  committed: 'v.committed',
  priceMinor: 'v.priceMinor',
  packSize: 'v.packSize',
  beerId: 'v.beerId',
  containerName: 'c.name',
  beerName: 'b.name',
});

function readLinked(tx: Transaction, teamId: string, variantIds: string[]): Promise<Linked[]> {
  return tx.$queryRaw`
    SELECT ${LINKED_FIELDS}
    FROM "BrewwVariantLink" link
    LEFT JOIN (${dispatchedSinceCount(teamId)}) gone USING ("variantId")
    JOIN "Variant" v ON v.id = link."variantId"
    JOIN "Beer" b ON b.id = v."beerId"
    JOIN "Container" c ON c.id = v."containerId"
    WHERE link."variantId" = ANY(${variantIds}::uuid[])`;
}

/** Undefined for a product that Breww has retired. Throws when Breww's answer leaves the stock unknown. */
function productFor({ productId, productName }: Linked, { products, truncated }: Source): Figures | undefined {
  const product = products.get(productId);
  if (products.size === 0) {
    throw new BrewwError('bad_reply', 'Breww listed no products at all, so your stock was left as it is.');
  }
  if (!product && truncated) {
    throw new BrewwError(
      'bad_reply',
      `Breww has more products than can be read, and ${productName} was not among them. Mark old products as obsolete in Breww.`,
    );
  }
  if (product?.stock === null) {
    throw new BrewwError(
      'bad_reply',
      `Breww gave no stock figure for ${productName}. Check it in Breww, or unlink it.`,
    );
  }
  return product;
}

function compare(linked: Linked, source: Source): { count?: Count; change?: Omit<BrewwChange, 'runId'> } {
  const { variantId, beerId, beerName, stock, priceMinor, dispatched } = linked;
  const product = productFor(linked, source);
  const brewwStock = product?.stock ?? 0;
  const productName = product?.name ?? linked.productName;
  // A fall in Breww's count is taken to be the brewer recording what was dispatched.
  const unrecorded = Math.max(0, linked.unrecorded + dispatched - Math.max(0, linked.brewwStock - brewwStock));
  const stockAfter = sellableStock({ stock: brewwStock });
  const priceAfterMinor = (source.syncPrices ? product?.priceMinor : null) ?? priceMinor;
  const isCountNew = dispatched > 0 || brewwStock !== linked.brewwStock || productName !== linked.productName;
  const count = isCountNew ? { variantId, productName, brewwStock, unrecorded } : undefined;
  if (stockAfter === stock && priceAfterMinor === priceMinor) return { count };
  const change = {
    variantId,
    beerId,
    beerName,
    format: formatOf({ packSize: linked.packSize, container: { name: linked.containerName } }),
    stockBefore: stock,
    stockAfter,
    priceBeforeMinor: priceMinor,
    priceAfterMinor,
    putBack: Math.min(unrecorded, Math.max(0, stockAfter - stock)),
    shortBy: Math.max(0, linked.committed - stockAfter),
    retired: !product,
  };
  return { count, change };
}

async function write(tx: Transaction, changes: BrewwChange[], counts: Count[]): Promise<void> {
  await tx.$executeRaw`
    WITH change AS (
      INSERT INTO "BrewwChange"
      SELECT * FROM jsonb_populate_recordset(NULL::"BrewwChange", ${JSON.stringify(changes)}::jsonb) RETURNING *
    )
    UPDATE "Variant" v SET stock = change."stockAfter", "priceMinor" = change."priceAfterMinor"
    FROM change WHERE v.id = change."variantId"`;
  await tx.$executeRaw`
    UPDATE "BrewwVariantLink" link
    SET "productName" = new."productName", "brewwStock" = new."brewwStock", unrecorded = new.unrecorded, "countedAt" = ${now()}
    FROM jsonb_populate_recordset(NULL::"BrewwVariantLink", ${JSON.stringify(counts)}::jsonb) AS new
    WHERE link."variantId" = new."variantId"`;
}

/** Sets each linked variant's physical count to Breww's. What is committed to orders is never touched. */
export async function applySync(
  tx: Transaction,
  run: BrewwRun,
  source: Source,
): Promise<Pick<BrewwRun, 'formatsChanged' | 'warnings'>> {
  const { teamId, id: runId } = run;
  const links = await tx.$queryRaw<
    { variantId: string }[]
  >`SELECT "variantId" FROM "BrewwVariantLink" WHERE "teamId" = ${teamId}::uuid`;
  // A first pass without locks finds the few that differ, so that checkouts wait for those alone.
  const differing: string[] = [];
  for (const ids of batchesOf(
    links.map(({ variantId }) => variantId),
    BATCH,
  )) {
    for (const linked of await readLinked(tx, teamId, ids)) {
      const { count, change } = compare(linked, source);
      if (count || change) differing.push(linked.variantId);
    }
  }
  await lockVariants(tx, differing);
  const totals = { formatsChanged: 0, warnings: 0 };
  for (const ids of batchesOf(differing, BATCH)) {
    const results = (await readLinked(tx, teamId, ids)).map((linked) => compare(linked, source));
    const changes = results.flatMap(({ change }) => (change ? { ...change, runId } : []));
    await write(
      tx,
      changes,
      results.flatMap(({ count }) => count ?? []),
    );
    totals.formatsChanged += changes.length;
    totals.warnings += changes.filter(({ putBack, shortBy, retired }) => putBack || shortBy || retired).length;
  }
  return totals;
}
