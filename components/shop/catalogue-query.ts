import type { z } from 'zod';
import { inputFromUrl, type SearchParams } from '#lib/api/pages.ts';
import type { shopQuery } from '#lib/catalog/shop/find-shop-beers.ts';
import { listShopBeers } from '#lib/catalog/shop/shop-beers.ts';

export type CatalogueQuery = z.input<typeof shopQuery>;

interface Choice {
  value: string;
  label: string;
  query: CatalogueQuery;
}

const PAGE_SIZE = 24;

export const STRENGTHS: Choice[] = [
  { value: 'low', label: 'Under 3.5%', query: { maxAbv: 3.499 } },
  { value: 'session', label: '3.5% to 4.4%', query: { minAbv: 3.5, maxAbv: 4.499 } },
  { value: 'premium', label: '4.5% to 5.9%', query: { minAbv: 4.5, maxAbv: 5.999 } },
  { value: 'strong', label: '6% and over', query: { minAbv: 6 } },
];

export const SORTS: Choice[] = [
  { value: 'name', label: 'A to Z', query: { sort: 'name' } },
  { value: 'newest', label: 'Newest first', query: { sort: 'createdAt', direction: 'desc' } },
  { value: 'cheapest', label: 'Cheapest first', query: { sort: 'price', direction: 'asc' } },
  { value: 'dearest', label: 'Dearest first', query: { sort: 'price', direction: 'desc' } },
  { value: 'lightest', label: 'Lightest first', query: { sort: 'targetAbv', direction: 'asc' } },
  { value: 'strongest', label: 'Strongest first', query: { sort: 'targetAbv', direction: 'desc' } },
];

export const FILTER_PARAMS = ['q', 'style', 'abv', 'format', 'brewery', 'inStock'];

export function catalogueQuery({ q, style, abv, format, brewery, inStock, sort, page }: SearchParams): CatalogueQuery {
  return {
    ...inputFromUrl(listShopBeers, { search: q, style, format, brewery, inStock, page }),
    ...STRENGTHS.find(({ value }) => value === abv)?.query,
    ...SORTS.find(({ value }) => value === sort)?.query,
    pageSize: PAGE_SIZE,
  };
}
