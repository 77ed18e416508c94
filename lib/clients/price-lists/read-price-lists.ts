import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { VARIANT_ORDER } from '#lib/catalog/present.ts';
import { discounted } from '#lib/catalog/prices.ts';
import { matchingFormat, readCatalogueSearch } from '#lib/catalog/search-beers.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { priceListReader } from '#lib/clients/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { matching, searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import { CURRENT_FORMAT, listedPrice, presentPriceList, priceList, priceListReply, withCounts } from './schemas.ts';

export const listPriceLists = defineOperation({
  route: 'GET /price-lists',
  summary: "List a brewery's price lists, by name",
  access: teamMember,
  input: z.object({ teamId: id, ...listFields }),
  output: pageOf(priceList),
  async run({ input, team }) {
    const AND = await searchFilters(input.search, ofTeam('PriceList', team.id));
    const all = await db().priceList.findMany({ where: { teamId: team.id, AND }, include: withCounts });
    const lists = all.sort(
      (a, b) => a.name.localeCompare(b.name, 'en-GB', { numeric: true }) * (input.direction === 'desc' ? -1 : 1),
    );
    const { skip, take } = pageWindow(input);
    return toPage(input, lists.length, lists.slice(skip, skip + take).map(presentPriceList));
  },
});

export const getPriceList = defineOperation({
  route: 'GET /price-lists/:priceListId',
  summary: 'Get a price list',
  description: 'Its clients are at `GET /clients?teamId&priceListId`.',
  access: priceListReader,
  input: z.object({ priceListId: id }),
  output: priceListReply,
  async run({ input }) {
    const row = await db().priceList.findUniqueOrThrow({ where: { id: input.priceListId }, include: withCounts });
    return { priceList: presentPriceList(row) };
  },
});

export const listPriceListPrices = defineOperation({
  route: 'GET /price-lists/:priceListId/prices',
  summary: 'List what each format costs on a price list',
  access: priceListReader,
  input: z.object({
    priceListId: id,
    ...listFields,
    own: z.boolean().optional().describe('Only formats with a price of their own'),
  }),
  output: pageOf(listedPrice),
  async run({ input: { priceListId, ...query }, team }) {
    const terms = await readCatalogueSearch(query.search, team.id);
    const where = {
      beer: { teamId: team.id },
      AND: [CURRENT_FORMAT, ...terms.map((term) => ({ OR: [{ beer: matching(term) }, matchingFormat(term)] }))],
      listPrices: query.own ? { some: { priceListId } } : undefined,
    };
    const [list, total, variants] = await Promise.all([
      db().priceList.findUniqueOrThrow({ where: { id: priceListId } }),
      db().variant.count({ where }),
      db().variant.findMany({
        where,
        include: { beer: { select: { name: true } }, container: true, listPrices: { where: { priceListId } } },
        orderBy: [{ beer: { sortName: query.direction ?? 'asc' } }, { beerId: 'asc' }, ...VARIANT_ORDER, { id: 'asc' }],
        ...pageWindow(query),
      }),
    ]);
    const prices = variants.map((variant) => {
      const ownPriceMinor = variant.listPrices[0]?.priceMinor ?? null;
      return {
        variantId: variant.id,
        beerName: variant.beer.name,
        format: formatOf(variant),
        listPriceMinor: variant.priceMinor,
        ownPriceMinor,
        priceMinor: ownPriceMinor ?? discounted(variant.priceMinor, list.discountBps),
      };
    });
    return toPage(query, total, prices);
  },
});
