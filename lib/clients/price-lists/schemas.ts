import { z } from 'zod';
import type { Prisma } from '#prisma/client/client.ts';

export const priceList = z
  .object({
    id: z.string(),
    teamId: z.string(),
    name: z.string(),
    discountBps: z.int().describe('Off every format that has no price of its own here. 1000 is 10%.'),
    priceCount: z.int().describe('Formats with a price of their own'),
    clientCount: z.int(),
  })
  .meta({ id: 'PriceList' });

export const priceListReply = z.object({ priceList }).meta({ id: 'PriceListReply' });

export const listedPrice = z
  .object({
    variantId: z.string(),
    beerName: z.string(),
    format: z.string(),
    listPriceMinor: z.int().describe('The usual price'),
    ownPriceMinor: z.int().nullable().describe('Set on this list. It wins over the discount.'),
    priceMinor: z.int().describe('What clients on this list pay'),
  })
  .meta({ id: 'ListedPrice' });

export type PriceList = z.output<typeof priceList>;
export type ListedPrice = z.output<typeof listedPrice>;

export const CURRENT_FORMAT = { archivedAt: null, beer: { archivedAt: null } } satisfies Prisma.VariantWhereInput;

export const withCounts = {
  _count: { select: { clients: true, prices: { where: { variant: CURRENT_FORMAT } } } },
} satisfies Prisma.PriceListInclude;

export function presentPriceList(row: Prisma.PriceListGetPayload<{ include: typeof withCounts }>): PriceList {
  return { ...row, priceCount: row._count.prices, clientCount: row._count.clients };
}
