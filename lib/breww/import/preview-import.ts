import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { requireConnected } from '#lib/breww/connection.ts';
import { allProducts, groupByBeer } from '#lib/breww/product-cache.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { checkMatches, chosenBeers, importChoices } from './choices.ts';
import { cachedImportDetails } from './import-details.ts';
import { findPossibleAliases } from './find-aliases.ts';
import { planContainers } from './plan-containers.ts';
import { importSummary, requireRoomFor, summarise } from './summarise.ts';

// Breww's API is not known to show aliases or price books, so every preview warns of both.
const WARNINGS = [
  {
    kind: 'aliases' as const,
    message:
      'An alias in Breww shows all of its parent beer’s stock as its own. Import only one of the two, or the same beer is on sale twice.',
  },
  {
    kind: 'price_books' as const,
    message:
      'These are Breww’s basic prices. If your trade prices are in a price book, check them here before you sell, and leave “Sync prices too” off.',
  },
];

const importPreview = importSummary.extend({
  warnings: z.array(z.object({ kind: z.enum(['aliases', 'price_books']), message: z.string() })),
  possibleAliases: z
    .array(z.object({ name: z.string(), sameStockAs: z.string() }))
    .describe('Up to 20 pairs of beers whose stock figures agree'),
});
export type ImportPreviewReply = z.output<typeof importPreview>;

export const previewBrewwImport = defineOperation({
  route: 'POST /integrations/breww/import/preview',
  summary: 'See what an import would do',
  description: 'Changes nothing. 409 unless the catalogue has been read within the hour.',
  access: teamManager,
  rateLimit: [RATES.brewwRuns],
  input: importChoices.extend({ teamId: id }),
  output: z.object({ preview: importPreview }),
  async run({ input: { teamId, ...choices } }) {
    await requireConnected(teamId);
    await checkMatches(teamId, choices);
    const details = await cachedImportDetails(teamId);
    if (!details) throw new AppError('wrong_state', 'This list is out of date. Read it from Breww again.');
    const containers = await planContainers(teamId, details.containers);
    const all = groupByBeer(await allProducts(teamId));
    const chosen = chosenBeers(all, choices);
    const summary = await summarise(chosen, { teamId, containers, matches: choices.matches });
    await requireRoomFor(teamId, summary);
    const possibleAliases = findPossibleAliases(chosen, all, details.drinks);
    return { preview: { ...summary, warnings: WARNINGS, possibleAliases } };
  },
});
