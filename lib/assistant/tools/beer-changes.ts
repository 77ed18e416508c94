import { z } from 'zod';
import { escapeMarkdown } from '#lib/assistant/markdown.ts';
import { createBeer } from '#lib/catalog/create-beer.ts';
import { getBeer } from '#lib/catalog/get-beer.ts';
import { beerFields, variantFields, type Beer, type Variant } from '#lib/catalog/schemas.ts';
import { updateBeer } from '#lib/catalog/update-beer.ts';
import { updateVariant } from '#lib/catalog/variants.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { beerFacts, beerLink } from './beers.ts';
import { defineTool, performInTeam, type Context, type Proposal } from './tool.ts';

const details = beerFields.pick({ name: true, style: true, targetAbv: true, tastingNotes: true });
const DETAIL_NAMES = { name: 'name', style: 'style', targetAbv: 'ABV', tastingNotes: 'tasting notes' } as const;

function describeValue(value: string | number | null | undefined): string {
  if (typeof value === 'number') return `${value}%`;
  return value ? `“${value}”` : 'nothing';
}

const describePublishing = (name: string, showPublic: boolean): string =>
  showPublic ? `Publish ${name}, so that clients can see and order it.` : `Take ${name} out of the shop.`;

export const addBeer = defineTool({
  description: 'Create a beer. It starts unpublished, so buyers do not see it.',
  activity: 'Adding a beer',
  writes: true,
  input: details,
  async run(input, context) {
    const { beer } = await performInTeam(context, createBeer, { ...input, teamId: context.team.id, showPublic: false });
    const strength = beer.targetAbv === null ? '' : ` at ${beer.targetAbv}% ABV`;
    return {
      result: { created: beerFacts(beer) },
      say: `Added ${beerLink(beer)}${strength}. Buyers will not see it until you publish it.`,
    };
  },
});

export const editBeer = defineTool({
  description: "Change a beer's details, or publish or unpublish it with showPublic. Send only what changes.",
  activity: 'Changing a beer',
  writes: true,
  input: details.partial().extend({ beerId: id, showPublic: z.boolean().optional() }),
  async propose(input, context) {
    const { beer } = await performInTeam(context, getBeer, { beerId: input.beerId });
    if (!beer.showPublic && !input.showPublic) return null;
    const changes = details
      .keyof()
      .options.filter((field) => input[field] !== undefined && input[field] !== beer[field])
      .map(
        (field) =>
          `Change the ${DETAIL_NAMES[field]} of ${beer.name} from ${describeValue(beer[field])} to ${describeValue(input[field])}.`,
      );
    const flips = input.showPublic === !beer.showPublic;
    if (flips) changes.push(describePublishing(beer.name, !beer.showPublic));
    if (changes.length === 0) throw new AppError('wrong_state', `${beer.name} is already like that.`);
    return {
      operation: updateBeer,
      input,
      summary: changes.join(' '),
      label: flips ? (beer.showPublic ? 'Unpublish' : 'Publish') : 'Save changes',
      done: ({ beer: saved }: { beer: Beer }) =>
        `Saved ${beerLink(saved)}. It is ${saved.showPublic ? 'published' : 'not in the shop'}.`,
    };
  },
  async run(input, context) {
    const { beer } = await performInTeam(context, updateBeer, input);
    return { result: { updated: beerFacts(beer) }, say: `Saved ${beerLink(beer)}.` };
  },
});

async function findVariant(context: Context, variantId: string): Promise<Variant & { beer: Beer }> {
  const row = await db().variant.findFirst({ where: { id: variantId, beer: { teamId: context.team.id } } });
  const found = row && (await performInTeam(context, getBeer, { beerId: row.beerId }));
  const variant = found?.beer.variants.find((one) => one.id === variantId);
  if (!found || !variant) throw notFound('format');
  return { ...variant, beer: found.beer };
}

function variantChange(
  { beer, format }: Variant & { beer: Beer },
  what: string,
  from: string,
  to: string,
): Omit<Proposal, 'input'> {
  return {
    operation: updateVariant,
    summary: `Change the ${what} of ${beer.name}, ${format}, from ${from} to ${to}.`,
    label: `Change to ${to}`,
    done: () => `The ${what} of ${beerLink(beer)}, ${escapeMarkdown(format)}, is now ${to}.`,
  };
}

export const setPrice = defineTool({
  description: 'Change the price of one format of a beer. Get variantId from search_beers.',
  activity: 'Changing a price',
  writes: true,
  input: z.object({ variantId: id, priceMinor: variantFields.shape.priceMinor.describe('In pence, before VAT') }),
  async propose(input, context) {
    const variant = await findVariant(context, input.variantId);
    return {
      ...variantChange(variant, 'price before VAT', formatMoney(variant.priceMinor), formatMoney(input.priceMinor)),
      input,
    };
  },
});

export const setStock = defineTool({
  description:
    'Set the stock count of one format of a beer, including what is promised to open orders. Get variantId from search_beers.',
  activity: 'Changing stock',
  writes: true,
  input: z.object({ variantId: id, stock: variantFields.shape.stock }),
  async propose(input, context) {
    const variant = await findVariant(context, input.variantId);
    return { ...variantChange(variant, 'stock', String(variant.stock), String(input.stock)), input };
  },
});
