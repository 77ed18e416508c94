import { z } from 'zod';
import { publicBeerFields, containerType } from '#lib/catalog/schemas.ts';
import { seller } from '#lib/catalog/shop/schemas.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import type { Caller } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { imageUrlOf } from '#lib/core/images/store-image.ts';
import { servesPostcode } from '#lib/delivery/areas.ts';
import { presentCollection, presentOffer } from '#lib/delivery/present.ts';
import { defaultGroupDay } from '#lib/delivery/schedule.ts';
import { collection, deliveryOffer } from '#lib/delivery/schemas.ts';
import { publicGroup } from '#lib/groups/schemas.ts';
import { terms } from '#lib/receivables/schemas.ts';
import { asCollected, routeBasket, type RoutedPart } from './own-delivery.ts';
import type { QuotedLine } from './quote-lines.ts';
import { quoteSeparately, quoteShared, readBasket, type QuotedPart } from './quote.ts';
import { sharedDays, sharedGroups } from './shared-delivery.ts';
import { findPostcode } from './shop-postcode.ts';

const problem = z.object({ code: z.string(), message: z.string() }).meta({ id: 'CartProblem' }).nullable();
const totals = {
  subtotalMinor: z.int(),
  depositMinor: z.int(),
  deliveryMinor: z.int(),
  vatMinor: z.int(),
  totalMinor: z.int(),
};

const paying = {
  canGoOnAccount: z.boolean().describe('False with no terms, with too little credit, and in a group’s offer'),
  cardProblem: problem.describe('Why it cannot be paid for by card'),
};

const part = z
  .object({
    team: seller,
    ...totals,
    problem,
    terms: terms.nullable().describe('The buyer’s credit terms with this brewery'),
    ...paying,
    delivery: deliveryOffer.nullable().describe('Null if the brewery does not go there, and in a group’s offer'),
    hasZones: z.boolean().describe('If so, `delivery` is only an estimate until the basket has a postcode'),
    collection: z
      .object({ offer: collection, ...totals, problem, ...paying })
      .meta({ id: 'CartCollection' })
      .nullable()
      .describe('The same part, if the buyer collects it'),
  })
  .meta({ id: 'CartPart' });

const quote = {
  parts: z.array(part).describe('One for each brewery'),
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
  deliversThere: z.boolean().describe('False if the group does not go to the basket’s postcode'),
  savingMinor: z.int().describe('Against separate deliveries, with VAT. Negative when it costs more.'),
  days: z.array(z.object({ date: z.string(), cutOffAt: time })),
  defaultDate: z.string().nullable(),
});

const cart = z
  .object({
    id: z.string().nullable().describe('Null for a guest who has added nothing yet'),
    postcode: z.string().nullable().describe('Where it is priced for'),
    items: z.array(item),
    ...quote,
    groupOffers: z
      .array(groupOffer)
      .describe(
        'The same basket in one delivery, when its breweries share a group. A single brewery’s is here only if it cannot deliver itself.',
      ),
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

function presentPart(quoted: QuotedPart): z.input<typeof part> {
  const { team, offer, account } = quoted;
  const delivery = offer && presentOffer(team, offer, 'all days');
  return {
    ...quoted,
    delivery,
    terms: account?.terms ?? null,
    hasZones: team.deliveryZones.length > 0,
    collection: null,
  };
}

function collectionOf(quoted: QuotedPart): z.input<typeof part>['collection'] {
  const offer = presentCollection(quoted.team, 'all days');
  if (!offer) return null;
  const [collected] = quoteSeparately([asCollected(quoted)]).parts;
  return collected ? { ...collected, offer } : null;
}

async function groupOffersFor(
  basket: RoutedPart[],
  postcode: string | null,
  separateMinor: number,
): Promise<z.input<typeof groupOffer>[]> {
  const groups = basket.length > 1 || basket[0]?.refusal ? await sharedGroups(db(), basket) : [];
  return groups.map((group) => {
    const shared = quoteShared(basket, group);
    const days = sharedDays(group, basket);
    return {
      group,
      ...shared,
      parts: shared.parts.map(presentPart),
      deliversThere: !postcode || servesPostcode(group.postcodeAreas, postcode),
      savingMinor: separateMinor - shared.totalMinor,
      days,
      defaultDate: defaultGroupDay(days)?.date ?? null,
    };
  });
}

/** Prices a basket for the postcode `to`, or else for wherever the caller is shopping for. */
export async function viewCart(cartId: string | null, caller: Caller, to?: string): Promise<z.input<typeof cartReply>> {
  const basket = cartId ? await readBasket(db(), cartId) : [];
  const postcode = to ?? (basket.length > 0 ? (await findPostcode(caller)).postcode : null);
  const routed = await routeBasket(db(), basket, postcode);
  const separate = quoteSeparately(routed);
  return {
    cart: {
      id: cartId,
      postcode,
      items: basket.flatMap(({ lines }) => lines).map(presentItem),
      ...separate,
      parts: separate.parts.map((quoted) => ({ ...presentPart(quoted), collection: collectionOf(quoted) })),
      groupOffers: await groupOffersFor(routed, postcode, separate.totalMinor),
    },
  };
}
