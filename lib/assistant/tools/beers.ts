import { z } from 'zod';
import { bullets, link, escapeMarkdown } from '#lib/assistant/markdown.ts';
import { closestMatches } from '#lib/assistant/typos.ts';
import { getBeer } from '#lib/catalog/get-beer.ts';
import { listBeers } from '#lib/catalog/list-beers.ts';
import type { Beer } from '#lib/catalog/schemas.ts';
import { db } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineTool, performInTeam, type Context } from './tool.ts';

const MAX_BEERS = 10;
const MAX_STOCK_LINES = 40;

export const beerLink = ({ id, name }: Pick<Beer, 'id' | 'name'>): string => link(name, `/beers/${id}`);

/** Searches for the words as typed. If that finds nothing, it searches again, allowing for typos. */
export async function findBeers(context: Context, search: string): Promise<{ total: number; results: Beer[] }> {
  const teamId = context.team.id;
  const exact = await performInTeam(context, listBeers, { teamId, search, pageSize: MAX_BEERS });
  if (exact.total > 0) return exact;
  const all = await db().beer.findMany({
    where: { teamId, archivedAt: null },
    select: { id: true, name: true, style: true },
  });
  const near = closestMatches(search, all, ({ name, style }) => `${name} ${style ?? ''}`);
  const found = await Promise.all(
    near.slice(0, MAX_BEERS).map(({ id }) => performInTeam(context, getBeer, { beerId: id })),
  );
  return { total: near.length, results: found.map(({ beer }) => beer) };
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
    'Find beers by name or style, forgiving typos. Gives their ids, formats, prices and stock. Leave out the query to list them.',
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
