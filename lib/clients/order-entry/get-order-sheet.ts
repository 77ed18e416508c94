import { z } from 'zod';
import { withoutApiTokens } from '#lib/accounts/access.ts';
import { pricesOf } from '#lib/catalog/prices.ts';
import { matchingFormat, readCatalogueSearch } from '#lib/catalog/search-beers.ts';
import { tradeNamesOf } from '#lib/catalog/trade-names.ts';
import { availableOf, formatOf } from '#lib/catalog/vocabulary.ts';
import { clientManager } from '#lib/clients/access.ts';
import { viewClient } from '#lib/clients/get-client.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id, idList } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields } from '#lib/core/paging.ts';
import { uncheckedPostcode } from '#lib/core/postcode-fields.ts';
import { tidyPostcode } from '#lib/core/postcodes.ts';
import { matching } from '#lib/core/search/filters.ts';
import type { Offer } from '#lib/delivery/offer.ts';
import { openDays } from '#lib/delivery/schedule.ts';
import { lineTermsOf, vatRateOf } from '#lib/orders/new-lines.ts';
import { staffOffer, withZones } from '#lib/orders/on-account/staff-offer.ts';
import { MAX_ORDER_LINES } from '#lib/orders/schemas.ts';
import { findLastOrder, findUsuals } from '#lib/orders/usuals.ts';
import type { Team } from '#prisma/client/client.ts';
import { orderSheet, type OrderSheet, type SheetDelivery } from './schemas.ts';

const MAX_FORMATS = 500;
const DAYS_OFFERED = 3;

async function formatsFor(
  team: Team,
  clientId: string,
  wantedIds: string[],
  search: string | undefined,
): Promise<Pick<OrderSheet, 'formats' | 'hasMoreFormats'>> {
  const include = { beer: true, container: true };
  const terms = await readCatalogueSearch(search, team.id);
  const [listed, wanted] = await Promise.all([
    db().variant.findMany({
      where: {
        archivedAt: null,
        beer: { teamId: team.id, archivedAt: null },
        AND: terms.map((term) => ({ OR: [{ beer: matching(term) }, matchingFormat(term)] })),
      },
      include,
      orderBy: [{ beer: { sortName: 'asc' } }, { id: 'asc' }],
      take: MAX_FORMATS + 1,
    }),
    db().variant.findMany({ where: { id: { in: wantedIds }, beer: { teamId: team.id } }, include }),
  ]);
  const variants = [...new Map([...listed.slice(0, MAX_FORMATS), ...wanted].map((one) => [one.id, one])).values()];
  const priceOf = await pricesOf(db(), { id: clientId }, variants);
  return {
    hasMoreFormats: listed.length > MAX_FORMATS,
    formats: variants.map((variant) => ({
      ...lineTermsOf(team, variant, 1, priceOf(team.id, variant)),
      variantId: variant.id,
      beerName: variant.beer.name,
      format: formatOf(variant),
      otherNames: [variant.beer.style, variant.sku, ...tradeNamesOf(variant)].filter(Boolean).join(' '),
      available: availableOf(variant),
      isArchived: variant.archivedAt !== null,
      listPriceMinor: variant.priceMinor,
    })),
  };
}

function describeOffer({ schedule, ...offer }: Offer): SheetDelivery {
  const nextDays = schedule ? [...openDays(schedule).take(DAYS_OFFERED)].map(({ date }) => date) : [];
  return { ...offer, deliveryDays: schedule?.deliveryDays ?? [], nextDays };
}

export const getOrderSheet = defineOperation({
  route: 'GET /clients/:clientId/order-sheet',
  summary: 'Get all that staff need to take an order from a client',
  description: `Their credit, usuals, last order and delivery terms, and up to ${MAX_FORMATS} formats at their prices, with the stock of each.`,
  access: withoutApiTokens(clientManager),
  input: z.object({
    clientId: id,
    search: listFields.search,
    variantIds: idList(MAX_ORDER_LINES).optional().describe('Formats to give as well, with commas between them'),
    postcode: uncheckedPostcode.optional().describe('Of a place that is not one of their sites'),
  }),
  output: orderSheet,
  async run({ input: { clientId, search, variantIds, postcode = '' }, team: actorTeam }) {
    const [{ client }, team, usuals, last] = await Promise.all([
      viewClient(actorTeam, clientId),
      withZones(db(), actorTeam.id),
      findUsuals({ clientId }),
      findLastOrder(clientId),
    ]);
    const wantedIds = [...usuals, ...(last?.lines ?? [])].map((one) => one.variantId);

    // Working out a zone's days is slow, and a chain can have hundreds of sites in a few zones.
    const byZone = new Map<string | null, SheetDelivery>();
    function deliveryTo(place: string): SheetDelivery {
      const offer = staffOffer(team, { postcode: tidyPostcode(place) });
      const delivery = byZone.get(offer.zoneName) ?? describeOffer(offer);
      byZone.set(offer.zoneName, delivery);
      return delivery;
    }

    return {
      ...(await formatsFor(team, clientId, [...wantedIds, ...(variantIds?.split(',') ?? [])], search)),
      client,
      usuals,
      lastOrder: last && {
        ...last,
        placedAt: last.placedAt ?? last.createdAt,
        lines: last.lines.map((line) => ({ ...line, quantity: line.orderedQuantity })),
      },
      siteDeliveries: client.sites.map((site) => ({ siteId: site.id, delivery: deliveryTo(site.address.postcode) })),
      otherDelivery: deliveryTo(postcode),
      deliveryVatRateBps: vatRateOf(team),
      today: dayOf(now(), team.timeZone),
      closedDates: team.closedDates,
    };
  },
});
