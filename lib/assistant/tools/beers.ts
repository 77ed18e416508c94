import { z } from 'zod';
import { bullets, link, escapeMarkdown } from '#lib/assistant/markdown.ts';
import { listBeers } from '#lib/catalog/list-beers.ts';
import type { Beer } from '#lib/catalog/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineTool, performInTeam, type Context } from './tool.ts';

const MAX_BEERS = 10;
const MAX_STOCK_LINES = 40;

export const beerLink = ({ id, name }: Pick<Beer, 'id' | 'name'>): string => link(name, `/beers/${id}`);

export function findBeers(
  context: Context,
  search: string,
  pageSize = MAX_BEERS,
): Promise<{ total: number; results: Beer[] }> {
  return performInTeam(context, listBeers, { teamId: context.team.id, search, pageSize });
}

export function beerFacts({ id, name, style, targetAbv, showPublic, inventoryMode, variants }: Beer): object {
  const formats = variants
    .filter(({ archived }) => !archived)
    .map(({ id: variantId, format, priceMinor, stock, available }) => ({
      variantId,
      format,
      price: formatMoney(priceMinor),
      stock,
      available,
    }));
  return { beerId: id, name, style, targetAbv, published: showPublic, inventoryMode, formats, page: `/beers/${id}` };
}

export function beerLine(beer: Beer): string {
  const formats = beer.variants
    .filter(({ archived }) => !archived)
    .map(
      ({ format, available, priceMinor }) => `${available} × ${escapeMarkdown(format)} at ${formatMoney(priceMinor)}`,
    );
  return `${beerLink(beer)}${beer.showPublic ? '' : ' (draft)'}: ${formats.join(', ') || 'no formats yet'}`;
}

export const searchBeers = defineTool({
  description:
    'Find beers by name, style, SKU or container, forgiving typos. Gives their ids, formats, prices and stock. Leave out the query to list them.',
  activity: 'Looking up beers',
  input: z.object({ query: z.string().max(160).default('') }),
  async run({ query }, context) {
    const { total, results } = await findBeers(context, query);
    return {
      result: { total, beers: results.map(beerFacts) },
      say: bullets(results.map(beerLine)) || 'No beer matches that.',
    };
  },
});

export const checkStock = defineTool({
  description: 'List the formats with the least stock available, across all beers. For one beer, use search_beers.',
  activity: 'Checking stock',
  input: z.object({
    atMost: z.int().min(0).max(1_000_000).optional().describe('Only formats with this many or fewer'),
  }),
  async run({ atMost = Infinity }, context) {
    const { results, total } = await performInTeam(context, listBeers, {
      teamId: context.team.id,
      pageSize: 200,
      sort: 'updatedAt',
      direction: 'desc',
    });
    const lines = results
      .flatMap((beer) => beer.variants.map((variant) => ({ beer, ...variant })))
      .filter(({ archived, available }) => !archived && available <= atMost)
      .sort((a, b) => a.available - b.available);
    const shown = lines.slice(0, MAX_STOCK_LINES);
    const formats = shown.map(({ beer, id, format, stock, available }) => ({
      beer: beer.name,
      beerId: beer.id,
      variantId: id,
      format,
      stock,
      available,
    }));
    return {
      result: { beersChecked: results.length, beersInAll: total, matching: lines.length, formats },
      say:
        bullets(
          shown.map(({ beer, format, available }) => `${beerLink(beer)}: ${available} × ${escapeMarkdown(format)}`),
        ) || 'No format is that low.',
    };
  },
});
