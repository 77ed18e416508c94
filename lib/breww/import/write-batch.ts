import { randomUUID } from 'node:crypto';
import type { Drink } from '#lib/breww/api/read-drinks.ts';
import { sellableStock } from '#lib/breww/api/read-products.ts';
import { brewwWhere } from '#lib/breww/connection.ts';
import type { BrewwBeer } from '#lib/breww/product-cache.ts';
import { updateStock, type StockSource } from '#lib/breww/stock/update-stock.ts';
import { variantLinkTo, type NewVariantLink } from '#lib/breww/variant-links.ts';
import { requireUnderLimit } from '#lib/catalog/limits.ts';
import { lockVariants } from '#lib/catalog/stock.ts';
import { CLIP_COLOURS, DEFAULT_ALLERGENS } from '#lib/catalog/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { fold, pickByHash } from '#lib/core/text.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { newContainersOf, type BeerPlan } from './plan.ts';

interface ImportContext {
  teamId: string;
  drinks: Map<string, Drink>;
  publish: boolean;
  /** This is when the stock figures were read. */
  readAt: Date;
  stockSource: StockSource;
}

interface Rows {
  beers: Prisma.BeerCreateManyInput[];
  beerLinks: Prisma.BeerIntegrationCreateManyInput[];
  variants: Prisma.VariantCreateManyInput[];
  variantUpdates: { id: string; stock: number; priceMinor: number | null; sku: string | null }[];
  variantLinks: NewVariantLink[];
  publishedIds: string[];
}

function newBeer(
  id: string,
  { drinkId, name }: BrewwBeer,
  { teamId, drinks }: ImportContext,
): Prisma.BeerCreateManyInput {
  const { style = null, abv = null } = drinks.get(drinkId) ?? {};
  const colour = pickByHash(name, CLIP_COLOURS);
  return {
    id,
    teamId,
    name,
    style,
    targetAbv: abv,
    allergens: DEFAULT_ALLERGENS,
    colour,
    createdAt: now(),
    sortName: fold(name),
  };
}

function newBeerLink(
  id: string,
  beerId: string,
  source: BrewwBeer,
  teamId: string,
): Prisma.BeerIntegrationCreateManyInput {
  const [{ productId, code, parts }] = source.products;
  return {
    id,
    ...brewwWhere(teamId),
    beerId,
    drinkId: source.drinkId,
    externalBeerId: productId,
    externalBeerName: source.name,
    externalContainerId: parts[0].containerId,
    externalContainerName: parts[0].containerName,
    metadata: { code, containerType: parts[0].containerType },
    createdAt: now(),
    updatedAt: now(),
  };
}

function addRows(rows: Rows, { source, beer, linkId, formats }: BeerPlan, importContext: ImportContext): void {
  const { teamId, publish, readAt } = importContext;
  const beerId = beer?.id ?? randomUUID();
  const beerLinkId = linkId ?? randomUUID();
  if (!beer) rows.beers.push(newBeer(beerId, source, importContext));
  if (!linkId) rows.beerLinks.push(newBeerLink(beerLinkId, beerId, source, teamId));
  const incoming = formats.filter((format) => 'container' in format);
  if (publish && !linkId && incoming.some(({ product }) => product.priceMinor)) rows.publishedIds.push(beerId);
  for (const format of incoming) {
    const { product, container } = format;
    const { priceMinor } = product;
    const variant = {
      id: format.action === 'link' ? format.variantId : randomUUID(),
      stock: sellableStock(product),
      sku: product.code,
    };
    if (format.action === 'link') rows.variantUpdates.push({ ...variant, priceMinor });
    else {
      // A variant without a price is archived, so that nothing goes on sale for free.
      const pricing = { priceMinor: priceMinor ?? 0, archivedAt: priceMinor ? null : now() };
      rows.variants.push({
        ...variant,
        ...pricing,
        beerId,
        containerId: container.id,
        packSize: product.parts[0].packSize,
      });
    }
    rows.variantLinks.push(variantLinkTo(product, { teamId, variantId: variant.id, beerLinkId, countedAt: readAt }));
  }
}

async function addContainers(tx: Transaction, teamId: string, plans: BeerPlan[]): Promise<void> {
  const wanted = newContainersOf(plans).map(({ isNew, ...container }) => container);
  const { count } = await tx.container.createMany({ data: wanted, skipDuplicates: true });
  if (count > 0) requireUnderLimit('containers', await tx.container.count({ where: { teamId } }), 0);
}

/** Carries out the plans, in the transaction that made them. */
export async function writeBatch(tx: Transaction, plans: BeerPlan[], importContext: ImportContext): Promise<void> {
  const { teamId } = importContext;
  const rows: Rows = { beers: [], beerLinks: [], variants: [], variantUpdates: [], variantLinks: [], publishedIds: [] };
  for (const plan of plans) if (plan.action !== 'none') addRows(rows, plan, importContext);
  if (rows.variantLinks.length === 0) return;

  requireUnderLimit('beers', await tx.beer.count({ where: { teamId } }), rows.beers.length);
  await addContainers(tx, teamId, plans);
  await tx.beer.createMany({ data: rows.beers });
  await tx.beer.updateMany({
    where: { id: { in: rows.publishedIds }, archivedAt: null, hiddenAt: null },
    data: { showPublic: true },
  });
  await tx.beerIntegration.createMany({ data: rows.beerLinks });
  await tx.variant.createMany({ data: rows.variants });
  // A beer's formats that are linked already are counted again, because a new one may share their singles.
  const productIds = plans
    .flatMap(({ action, source }) => (action === 'none' ? [] : source.products))
    .flatMap(({ productId, stock }) => (stock === null ? [] : productId));
  const linkedBefore = await tx.brewwVariantLink.findMany({
    where: { teamId, productId: { in: productIds } },
    select: { variantId: true },
  });
  const variantIds = [...linkedBefore, ...rows.variantLinks].map(({ variantId }) => variantId);
  await lockVariants(tx, variantIds);
  await tx.$executeRaw`
    UPDATE "Variant" v
    SET stock = new.stock, "priceMinor" = coalesce(new."priceMinor", v."priceMinor"), sku = coalesce(v.sku, new.sku)
    FROM jsonb_to_recordset(${JSON.stringify(rows.variantUpdates)}::jsonb) AS new(id uuid, stock int, "priceMinor" int, sku text)
    WHERE v.id = new.id`;
  await tx.brewwVariantLink.createMany({ data: rows.variantLinks });
  await updateStock(tx, teamId, variantIds, importContext.stockSource);
}
