import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { sellableStock } from '#lib/breww/api/read-products.ts';
import { requireConnected } from '#lib/breww/connection.ts';
import { findProducts, groupByBeer } from '#lib/breww/product-cache.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import { cachedImportDetails, type ImportDetails } from './import-details.ts';
import { findSimilarBeers, type OwnBeer } from './similar-names.ts';
import { planContainers } from './plan-containers.ts';
import { planBeers, type BeerPlan } from './plan.ts';
import { noteForFormat } from './summarise.ts';

const MAX_MIXED_PACKS_NAMED = 20;

const ownBeer = z.object({ id: z.string(), name: z.string() });

const importableBeer = z.object({
  drinkId: z.string(),
  name: z.string(),
  style: z.string().nullable(),
  abv: z.number().nullable(),
  action: z.enum(['add', 'match', 'extend', 'none']).describe('What importing it does by default'),
  beer: ownBeer.nullable().describe('The beer here that it is linked to, or that has its name'),
  likeBeers: z.array(ownBeer),
  formats: z.array(
    z.object({
      productId: z.string(),
      format: z.string(),
      priceMinor: z.int().nullable(),
      stock: z.int(),
      note: z.string().nullable(),
    }),
  ),
});
export type ImportableBeer = z.output<typeof importableBeer>;

function present(
  { source, action, beer, formats }: BeerPlan,
  like: (name: string) => OwnBeer[],
  { drinks }: ImportDetails,
): ImportableBeer {
  const { drinkId, name } = source;
  const { style = null, abv = null } = drinks.find((drink) => drink.id === drinkId) ?? {};
  const alike = action === 'add' || action === 'match' ? like(name) : [];
  return {
    drinkId,
    name,
    style,
    abv,
    action,
    beer: beer ?? null,
    likeBeers: beer && action === 'match' ? [beer, ...alike.filter((other) => other.id !== beer.id)] : alike,
    formats: formats.map((format) => {
      const { productId, priceMinor, parts } = format.product;
      const label = formatOf({ packSize: parts[0].packSize, container: { name: parts[0].containerName } });
      return {
        productId,
        format: label,
        priceMinor,
        stock: sellableStock(format.product),
        note: noteForFormat(format, source),
      };
    }),
  };
}

export const listBrewwBeers = defineOperation({
  route: 'GET /integrations/breww/import/beers',
  summary: 'List the beers that can be imported, with likely matches',
  description: 'Empty, with a null `readAt`, unless the catalogue has been read within the hour.',
  access: teamManager,
  input: z.object({ teamId: id, ...paging, search: listFields.search }),
  output: pageOf(importableBeer).extend({
    readAt: time.nullable(),
    truncated: z.boolean(),
    mixedPacks: z.object({ total: z.int(), names: z.array(z.string()) }),
  }),
  async run({ input }) {
    const { teamId } = input;
    await requireConnected(teamId);
    const details = await cachedImportDetails(teamId);
    if (!details)
      return { ...toPage(input, 0, []), readAt: null, truncated: false, mixedPacks: { total: 0, names: [] } };

    const found = await db().brewwProduct.groupBy({
      by: 'drinkId',
      where: { teamId, drinkId: { not: null }, AND: await searchFilters(input.search, ofTeam('BrewwProduct', teamId)) },
      orderBy: { _min: { position: 'asc' } },
    });
    const { skip, take } = pageWindow(input);
    const drinkIds = found.slice(skip, skip + take).flatMap(({ drinkId }) => drinkId ?? []);
    const sources = groupByBeer(await findProducts({ teamId, drinkId: { in: drinkIds } }));
    const plans = await planBeers(db(), sources, {
      teamId,
      matches: [],
      containers: await planContainers(teamId, details.containers),
    });
    const like = await findSimilarBeers(
      teamId,
      plans.map(({ source }) => source.name),
    );
    const results = plans.map((plan) => present(plan, like, details));
    const mixed = await findProducts({ teamId, drinkId: null }, { take: MAX_MIXED_PACKS_NAMED });
    return {
      ...toPage(input, found.length, results),
      readAt: details.readAt,
      truncated: details.truncated,
      mixedPacks: {
        total: await db().brewwProduct.count({ where: { teamId, drinkId: null } }),
        names: mixed.map(({ name }) => name),
      },
    };
  },
});
