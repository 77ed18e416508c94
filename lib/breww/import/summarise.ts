import { z } from 'zod';
import { batchesOf } from '#lib/breww/batches.ts';
import type { BrewwBeer } from '#lib/breww/copy.ts';
import { requireUnderLimit } from '#lib/catalog/limits.ts';
import { db } from '#lib/core/db.ts';
import { BEERS_PER_BATCH, newContainersOf, planBeers, tally, type BeerPlan, type Planning } from './plan.ts';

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

export function noteOn(format: BeerPlan['formats'][number]): string | null {
  if (format.action === 'skip') return `Left out. ${format.reason}`;
  if (format.action !== 'add' || format.product.priceMinor) return null;
  return 'Breww has no usable price for it, so it is imported as archived.';
}

export async function summarise(beers: BrewwBeer[], planning: Planning): Promise<ImportSummary> {
  const plans: BeerPlan[] = [];
  for (const batch of batchesOf(beers, BEERS_PER_BATCH)) plans.push(...(await planBeers(db(), batch, planning)));
  const formats = plans.flatMap((plan) => plan.formats);
  const notes = formats.flatMap((format) => {
    const note = noteOn(format);
    return note ? { productName: format.product.name, note } : [];
  });
  return {
    ...tally(plans),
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
