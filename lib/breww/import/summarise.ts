import { z } from 'zod';
import { sellableStock, type Product } from '#lib/breww/api/read-products.ts';
import { batchesOf } from '#lib/breww/batches.ts';
import type { BrewwBeer } from '#lib/breww/product-cache.ts';
import { requireUnderLimit } from '#lib/catalog/limits.ts';
import { singlesOfPack } from '#lib/breww/stock/singles.ts';
import { db } from '#lib/core/db.ts';
import { BEERS_PER_BATCH, newContainersOf, planBeers, countPlanned, type BeerPlan, type PlanContext } from './plan.ts';

const MAX_NOTES = 50;

export const importSummary = z.object({
  beersAdded: z.int(),
  beersMatched: z.int(),
  formatsLinked: z.int(),
  formatsOverwritten: z.int().describe("Variants here that take Breww's stock and price"),
  containersAdded: z.array(z.string()),
  noteCount: z.int(),
  notes: z.array(z.object({ productName: z.string(), note: z.string() })).describe(`The first ${MAX_NOTES}`),
});
export type ImportSummary = z.output<typeof importSummary>;

function unpackedCasesNote(pack: Product, { products }: BrewwBeer): string | null {
  const singles = singlesOfPack(pack, products);
  const cases = singles ? Math.floor(sellableStock(singles) / pack.parts[0].packSize) : 0;
  if (sellableStock(pack) > 0 || cases === 0) return null;
  return `None are packed, but your singles would make ${cases}. To sell them, turn on “Pack from singles” on the beer’s page.`;
}

export function noteForFormat(format: BeerPlan['formats'][number], beer: BrewwBeer): string | null {
  if (format.action === 'skip') return `Left out. ${format.reason}`;
  if (format.action === 'keep') return null;
  if (format.action === 'add' && !format.product.priceMinor) {
    return 'Breww has no usable price for it, so it is imported as archived.';
  }
  return unpackedCasesNote(format.product, beer);
}

export async function summarise(beers: BrewwBeer[], planContext: PlanContext): Promise<ImportSummary> {
  const plans: BeerPlan[] = [];
  for (const batch of batchesOf(beers, BEERS_PER_BATCH)) plans.push(...(await planBeers(db(), batch, planContext)));
  const formats = plans.flatMap((plan) => plan.formats);
  const notes = plans.flatMap((plan) =>
    plan.formats.flatMap((format) => {
      const note = noteForFormat(format, plan.source);
      return note ? { productName: format.product.name, note } : [];
    }),
  );
  return {
    ...countPlanned(plans),
    formatsOverwritten: formats.filter(({ action }) => action === 'link').length,
    containersAdded: newContainersOf(plans).map(({ name }) => name),
    noteCount: notes.length,
    notes: notes.slice(0, MAX_NOTES),
  };
}

/** Refuses an import that would not fit, before any of it is written. */
export async function requireRoomFor(teamId: string, { beersAdded, containersAdded }: ImportSummary): Promise<void> {
  requireUnderLimit('beers', await db().beer.count({ where: { teamId } }), beersAdded);
  requireUnderLimit('containers', await db().container.count({ where: { teamId } }), containersAdded.length);
}
