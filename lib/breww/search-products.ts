import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { containerType } from '#lib/catalog/schemas.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageWindow, paging } from '#lib/core/paging.ts';
import { appOrigin } from '#lib/core/request-context.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import type { Product } from './api/read-products.ts';
import { findProducts } from './product-cache.ts';
import { CACHE_TTL, withFreshCache } from './refresh-product-cache.ts';

const PAGE_SIZE = 20;

const option = z.object({
  productId: z.string(),
  productName: z.string(),
  productCode: z.string().nullable(),
  containerId: z.string(),
  containerName: z.string(),
  containerType,
});
export type ProductOption = z.output<typeof option>;

function optionsOf({ productId, name, code, parts }: Product): ProductOption[] {
  const byContainer = new Map(parts.map((part) => [part.containerId, part]));
  return [...byContainer.values()].map((part) => ({ ...part, productId, productName: name, productCode: code }));
}

export const searchBrewwProducts = defineOperation({
  route: 'GET /integrations/breww/products',
  summary: 'Search Breww products by name or code',
  description: 'Searches a copy at most five minutes old, 20 products a page.',
  access: teamManager,
  input: z.object({ teamId: id, q: z.string().trim().min(2).max(160), page: paging.page }),
  output: z.object({
    results: z.array(option),
    pagination: z.object({ count: z.int(), next: z.string().nullable(), previous: z.string().nullable() }),
  }),
  run: ({ input: { teamId, q, page } }) =>
    withFreshCache(teamId, CACHE_TTL, async () => {
      const where = { teamId, AND: await searchFilters(q, ofTeam('BrewwProduct', teamId)) };
      const [count, products] = await Promise.all([
        db().brewwProduct.count({ where }),
        findProducts(where, pageWindow({ page, pageSize: PAGE_SIZE })),
      ]);
      const pages = Math.ceil(count / PAGE_SIZE);
      const linkTo = (target: number): string | null =>
        target >= 1 && target <= pages
          ? `${appOrigin()}/api/integrations/breww/products?${new URLSearchParams({ teamId, q, page: String(target) })}`
          : null;
      return {
        results: products.flatMap(optionsOf),
        pagination: { count, next: linkTo(page + 1), previous: linkTo(Math.min(page - 1, pages)) },
      };
    }),
});
