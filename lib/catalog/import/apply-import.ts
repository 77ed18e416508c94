import { markOnSale } from '#lib/catalog/on-sale.ts';
import { CLIP_COLOURS } from '#lib/catalog/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { fold, pickByHash } from '#lib/core/text.ts';
import { Prisma } from '#prisma/client/client.ts';
import type { KnownBeer } from './catalogue.ts';
import type { ImportPlan, RowPlan } from './plan-import.ts';

function beerRecords(beers: KnownBeer[]): Prisma.Sql {
  const records = beers.map((beer) => ({
    ...beer,
    sortName: fold(beer.name),
    colour: pickByHash(beer.name, CLIP_COLOURS),
  }));
  return Prisma.sql`json_populate_recordset(NULL::"Beer", ${JSON.stringify(records)}::json)`;
}

function variantRecords(rows: RowPlan[], action: RowPlan['action']): Prisma.Sql {
  const records = rows
    .filter((row) => row.action === action)
    .map(({ variant: { beer, container, ...variant } }) => ({
      ...variant,
      beerId: beer.id,
      containerId: container.id,
    }));
  return Prisma.sql`json_populate_recordset(NULL::"Variant", ${JSON.stringify(records)}::json)`;
}

/** The number of statements does not grow with the rows. The caller must have locked the catalogue. */
export async function applyImport(tx: Transaction, teamId: string, plan: ImportPlan): Promise<void> {
  const time = now();
  const containers = await tx.container.createMany({
    data: plan.newContainers.map((container) => ({ ...container, teamId })),
    skipDuplicates: true,
  });
  requireNoClash(containers.count, plan.newContainers.length);
  await tx.$executeRaw`
    UPDATE "Container" c SET coupler = r.coupler::"KegCoupler"
    FROM unnest(${[...plan.couplers.keys()]}::uuid[], ${[...plan.couplers.values()]}::text[]) r (id, coupler)
    WHERE c.id = r.id AND c."containerType" = 'keg'`;
  await tx.$executeRaw`
    INSERT INTO "Beer" (id, "teamId", name, style, "targetAbv", allergens, "isVegan", "isGlutenFree", "isUnfined",
      colour, "sortName", "createdAt", "updatedAt")
    SELECT id, ${teamId}::uuid, name, style, "targetAbv", allergens, "isVegan", "isGlutenFree", "isUnfined",
      colour, "sortName", ${time}, ${time}
    FROM ${beerRecords(plan.newBeers)}`;
  await tx.$executeRaw`
    UPDATE "Beer" b SET name = r.name, style = r.style, "targetAbv" = r."targetAbv",
      "isVegan" = r."isVegan", "isGlutenFree" = r."isGlutenFree", "isUnfined" = r."isUnfined",
      "sortName" = r."sortName", "updatedAt" = ${time}
    FROM ${beerRecords(plan.changedBeers)} r WHERE b.id = r.id`;
  await tx.$executeRaw`
    UPDATE "Variant" v SET "containerId" = r."containerId", "packSize" = r."packSize",
      "priceMinor" = r."priceMinor", stock = r.stock, sku = r.sku, "archivedAt" = NULL,
      "stockSetAt" = CASE WHEN v.stock = r.stock THEN v."stockSetAt" ELSE ${time} END
    FROM ${variantRecords(plan.rows, 'update')} r WHERE v.id = r.id`;
  const created = await tx.$executeRaw`
    INSERT INTO "Variant" (id, "beerId", "containerId", "packSize", "priceMinor", stock, sku)
    SELECT id, "beerId", "containerId", "packSize", "priceMinor", stock, sku
    FROM ${variantRecords(plan.rows, 'create')} ON CONFLICT DO NOTHING`;
  requireNoClash(created, plan.rows.filter((row) => row.action === 'create').length);
  await markOnSale(tx, teamId);
}

// A lock covers only rows that exist, so someone may have added the same container or format meanwhile.
function requireNoClash(inserted: number, planned: number): void {
  if (inserted === planned) return;
  throw new AppError('conflict', 'Someone changed your beers during the import, so nothing was imported. Try again.');
}
