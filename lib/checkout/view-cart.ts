import { z } from 'zod';
import { publicBeerFields, containerType } from '#lib/catalog/schemas.ts';
import { seller } from '#lib/catalog/shop/schemas.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { imageUrlOf } from '#lib/core/images/store-image.ts';
import { defaultDeliveryDay, openDeliveryDays } from '#lib/groups/delivery-days.ts';
import { publicGroup } from '#lib/groups/schemas.ts';
import type { QuotedLine } from './quote-lines.ts';
import { quoteSeparately, quoteShared, readBasket, type BasketPart } from './quote.ts';
import { sharedGroups } from './shared-delivery.ts';

const problem = z.object({ code: z.string(), message: z.string() }).meta({ id: 'CartProblem' }).nullable();
const totals = {
  subtotalMinor: z.int(),
  depositMinor: z.int(),
  deliveryMinor: z.int(),
  vatMinor: z.int(),
  totalMinor: z.int(),
};

const quote = {
  parts: z
    .array(z.object({ team: seller, ...totals, problem }).meta({ id: 'CartPart' }))
    .describe('One for each brewery'),
  ...totals,
  problem: problem.describe('The first thing that stops checkout'),
};

const item = z.object({
  id: z.string(),
  variantId: z.string(),
  teamId: z.string(),
  beer: publicBeerFields,
  format: z.string(),
  containerType,
  quantity: z.int(),
  available: z.int(),
  unitPriceMinor: z.int(),
  listPriceMinor: z.int().describe('The usual price, where the buyer has their own'),
  unitDepositMinor: z.int(),
  netMinor: z.int(),
  problem,
});

const groupOffer = z.object({
  group: publicGroup.pick({
    id: true,
    slug: true,
    name: true,
    minimumOrderMinor: true,
    postcodeAreas: true,
    timeZone: true,
  }),
  ...quote,
  savingMinor: z.int().describe('Against separate deliveries, with VAT. Negative when it costs more.'),
  days: z.array(z.object({ date: z.string(), cutOffAt: time })),
  defaultDate: z.string().nullable(),
});

const cart = z
  .object({
    id: z.string().nullable().describe('Null for a guest who has added nothing yet'),
    items: z.array(item),
    ...quote,
    groupOffers: z
      .array(groupOffer)
      .describe('The same basket in one delivery, when it has several breweries that share a group'),
  })
  .meta({ id: 'Cart' });

export const cartReply = z.object({ cart }).meta({ id: 'CartReply' });
export type Cart = z.output<typeof cart>;

function presentItem({ itemId, variant, ...line }: QuotedLine): z.input<typeof item> {
  return {
    ...line,
    id: itemId,
    variantId: variant.id,
    teamId: variant.beer.teamId,
    beer: { ...variant.beer, imageUrl: imageUrlOf(variant.beer.imageHash) },
    format: formatOf(variant),
    listPriceMinor: variant.priceMinor,
    containerType: variant.container.containerType,
  };
}

async function groupOffersFor(basket: BasketPart[], separateMinor: number): Promise<z.input<typeof groupOffer>[]> {
  const groups = basket.length > 1 ? await sharedGroups(db(), basket) : [];
  return groups.map((group) => {
    const shared = quoteShared(basket, group);
    const days = openDeliveryDays(group);
    return {
      group,
      ...shared,
      savingMinor: separateMinor - shared.totalMinor,
      days,
      defaultDate: defaultDeliveryDay(days)?.date ?? null,
    };
  });
}

export async function viewCart(cartId: string | null): Promise<z.input<typeof cartReply>> {
  const basket = cartId ? await readBasket(db(), cartId) : [];
  const separate = quoteSeparately(basket);
  const items = basket.flatMap((part) => part.lines).map(presentItem);
  return { cart: { id: cartId, items, ...separate, groupOffers: await groupOffersFor(basket, separate.totalMinor) } };
}
