import { z } from 'zod';
import { team } from '#lib/accounts/schemas.ts';
import { publicBeerFields, containerType, coupler } from '#lib/catalog/schemas.ts';

export const seller = team
  .extend({
    city: z.string().nullable(),
    takesPayments: z
      .boolean()
      .describe('False until the brewery can take cards. Until then, only its clients with terms can order.'),
    minimumOrderMinor: z.int(),
    deliveryMinor: z.int(),
    freeDeliveryFromMinor: z.int().nullable(),
  })
  .meta({ id: 'Seller' });

export const brewery = seller
  .extend({
    description: z.string().nullable(),
    website: z.string().nullable(),
    awrsNumber: z.string().nullable(),
    beerCount: z.int(),
    logoUrl: z.string().nullable(),
    coverUrl: z.string().nullable(),
  })
  .meta({ id: 'Brewery' });

const shopVariant = z
  .object({
    id: z.string(),
    format: z.string(),
    containerType,
    coupler: coupler.nullable(),
    volumeMl: z.int(),
    packSize: z.int(),
    priceMinor: z.int().describe("Before VAT. A signed-in buyer's own price, if the brewery has given them one."),
    listPriceMinor: z.int().describe('What everyone else pays'),
    depositMinor: z.int(),
    available: z.int(),
  })
  .meta({ id: 'ShopVariant' });

export const shopBeer = publicBeerFields
  .extend({
    isNew: z.boolean().describe('It first went on sale in the last 7 days'),
    team: seller,
    canOrder: z.boolean().describe('Its brewery takes cards, or gives the caller credit'),
    variants: z.array(shopVariant),
  })
  .meta({ id: 'ShopBeer' });

export type Seller = z.output<typeof seller>;
export type Brewery = z.output<typeof brewery>;
export type ShopBeer = z.output<typeof shopBeer>;
export type ShopVariant = z.output<typeof shopVariant>;
