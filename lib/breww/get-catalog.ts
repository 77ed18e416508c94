import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { containerType } from '#lib/catalog/schemas.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { INTERACTIVE_LIMITS } from './api/client.ts';
import { sellableStock } from './api/read-products.ts';
import { requireConnected } from './connection.ts';
import { allProducts, groupByBeer } from './product-cache.ts';
import { CACHE_TTL, withFreshCache } from './refresh-product-cache.ts';

// Reading a longer catalogue twice in a row would use up Breww's requests for the minute.
const MAX_PAGES_ALWAYS_READ = 10;
// A catalogue that took longer than this to read could time out on every request, so its cache is reused.
const MAX_TIME_ALWAYS_READ = INTERACTIVE_LIMITS.totalMs * 0.6;

async function isCostlyToRead(teamId: string): Promise<boolean> {
  const cache = await db().brewwCopy.findUnique({ where: { teamId }, select: { pages: true, readAt: true } });
  if (!cache?.readAt) return false;
  // `readAt` is when the reading began, and `lastSeenAt` when it was stored.
  const { lastSeenAt } = await requireConnected(teamId);
  return cache.pages > MAX_PAGES_ALWAYS_READ || lastSeenAt.getTime() - cache.readAt.getTime() > MAX_TIME_ALWAYS_READ;
}

const named = z.object({ productId: z.string(), productName: z.string(), productCode: z.string().nullable() });

const format = z.object({
  containerId: z.string(),
  containerName: z.string().describe("The product's name"),
  containerType,
  productId: z.string(),
  packSize: z.number(),
  priceMinor: z.int().nullable().describe('Null when Breww has no usable price'),
  stock: z.int().describe('Whole packs, never negative'),
});

export const getBrewwCatalog = defineOperation({
  route: 'GET /integrations/breww/catalog',
  summary: 'Get the Breww catalogue, a row a beer',
  description:
    'Read from Breww for each request. One of more than ten pages, or that took over 15 seconds to read, is reused for five minutes.',
  access: teamManager,
  input: z.object({ teamId: id }),
  output: z.object({
    products: z.array(named.extend({ containers: z.array(format) })),
    skipped: z.array(named.extend({ reason: z.literal('mixed_pack') })),
    truncated: z.boolean().describe('Reading stopped at 10,000 products or 200 pages'),
    readAt: time,
  }),
  async run({ input: { teamId } }) {
    return withFreshCache(teamId, (await isCostlyToRead(teamId)) ? CACHE_TTL : 0, async ({ readAt, truncated }) => {
      const all = await allProducts(teamId);
      const products = groupByBeer(all).map(({ name, products: formats }) => ({
        productId: formats[0].productId,
        productName: name,
        productCode: formats[0].code,
        containers: formats.map((product) => ({
          ...product.parts[0],
          containerName: product.name,
          productId: product.productId,
          priceMinor: product.priceMinor,
          stock: sellableStock(product),
        })),
      }));
      const skipped = all
        .filter(({ drinkId }) => drinkId === null)
        .map(({ productId, name, code }) => ({
          productId,
          productName: name,
          productCode: code,
          reason: 'mixed_pack' as const,
        }));
      return { products, skipped, truncated, readAt };
    });
  },
});
