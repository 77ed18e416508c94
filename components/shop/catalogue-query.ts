import type { z } from 'zod';
import { inputFromUrl, type SearchParams } from '#lib/api/pages.ts';
import type { shopQuery } from '#lib/catalog/shop/find-shop-beers.ts';
import { listShopBeers } from '#lib/catalog/shop/shop-beers.ts';
import { TOGGLES } from './filters/filter-choices.ts';

export type CatalogueQuery = z.input<typeof shopQuery>;

interface Choice {
  value: string;
  label: string;
  query: CatalogueQuery;
}

const PAGE_SIZE = 24;

/** Bookmarks may name a band of strength in `abv`, in place of a range. */
const BANDS = new Map<unknown, CatalogueQuery>([
  ['low', { maxAbv: 3.49 }],
  ['session', { minAbv: 3.5, maxAbv: 4.49 }],
  ['premium', { minAbv: 4.5, maxAbv: 5.99 }],
  ['strong', { minAbv: 6 }],
]);

export const SORTS: Choice[] = [
  { value: 'name', label: 'A to Z', query: { sort: 'name' } },
  { value: 'newest', label: 'Newest first', query: { sort: 'onSaleAt', direction: 'desc' } },
  { value: 'cheapest', label: 'Cheapest first', query: { sort: 'price', direction: 'asc' } },
  { value: 'dearest', label: 'Dearest first', query: { sort: 'price', direction: 'desc' } },
  { value: 'lightest', label: 'Lightest first', query: { sort: 'targetAbv', direction: 'asc' } },
  { value: 'strongest', label: 'Strongest first', query: { sort: 'targetAbv', direction: 'desc' } },
];

/** These have the same names in the page's URL as in the API. */
const API_FILTERS = ['style', 'brewery', 'format', 'coupler', 'minAbv', 'maxAbv', ...TOGGLES.map(({ param }) => param)];

export const FILTER_PARAMS = ['q', 'abv', ...API_FILTERS];

export function catalogueQuery(searchParams: SearchParams): CatalogueQuery {
  const { q, abv, sort, page } = searchParams;
  const filters = Object.fromEntries(API_FILTERS.map((param) => [param, searchParams[param]]));
  const query = {
    ...BANDS.get(abv),
    ...inputFromUrl(listShopBeers, { ...filters, search: q, page }),
    ...SORTS.find(({ value }) => value === sort)?.query,
    pageSize: PAGE_SIZE,
  };
  // A range that was chosen backwards still means the strengths between its ends.
  const { minAbv = 0, maxAbv = Infinity } = query;
  return minAbv > maxAbv ? { ...query, minAbv: maxAbv, maxAbv: minAbv } : query;
}
