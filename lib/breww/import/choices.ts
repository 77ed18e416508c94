import { z } from 'zod';
import { MAX_RECORDS } from '#lib/breww/api/read-list.ts';
import type { BrewwBeer } from '#lib/breww/product-cache.ts';
import { db } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id, line } from '#lib/core/fields.ts';
import type { Prisma } from '#prisma/client/client.ts';

const drinkIds = z.array(line(64)).max(MAX_RECORDS);

export const importChoices = z.object({
  only: drinkIds.min(1, 'Choose at least one beer.').optional().describe("Breww's drink ids. By default, every beer."),
  except: drinkIds.default([]),
  matches: z
    .array(z.object({ drinkId: line(64), beerId: id.nullable() }))
    .max(MAX_RECORDS)
    .default([])
    .describe('The beer here that a drink is, or null for a new one. By default, the beer of the same name.'),
  publish: z.boolean().default(false).describe('List the added and matched beers in the shop'),
});
export type ImportChoices = z.output<typeof importChoices>;

/** Builds the filter for the beers that an import may link to. */
export function matchableBeersWhere(teamId: string): Prisma.BeerWhereInput {
  return { teamId, inventoryMode: 'manual', archivedAt: null, integrations: { none: {} } };
}

export async function checkMatches(teamId: string, { matches }: ImportChoices): Promise<void> {
  const beerIds = matches.flatMap(({ beerId }) => beerId ?? []);
  if (new Set(beerIds).size < beerIds.length) {
    throw fieldError('matches', 'Two Breww beers are matched to the same beer here. Choose one of them.');
  }
  const usable = await db().beer.count({
    where: { teamId, id: { in: beerIds }, inventoryMode: 'manual', archivedAt: null },
  });
  if (usable < beerIds.length) {
    throw fieldError('matches', 'A match must be one of your own beers, with manual stock, that is not archived.');
  }
}

export function chosenBeers(beers: BrewwBeer[], { only, except }: ImportChoices): BrewwBeer[] {
  const [wanted, unwanted] = [only && new Set(only), new Set(except)];
  return beers.filter(({ drinkId }) => (wanted?.has(drinkId) ?? true) && !unwanted.has(drinkId));
}
