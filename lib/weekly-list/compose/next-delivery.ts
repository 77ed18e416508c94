import { formatMoney } from '#lib/core/format.ts';
import { collectionOffer, offerFor, usualOffer, type Offer } from '#lib/delivery/offer.ts';
import { openDays } from '#lib/delivery/schedule.ts';
import { shortDay, shortMoment } from '#lib/delivery/words.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { ClientSite, DeliveryZone, Team } from '#prisma/client/client.ts';

type ListingTeam = Team & { deliveryZones: DeliveryZone[] };

function nextDay({ method, schedule }: Offer, place: string | null): string[] {
  const day = schedule && openDays(schedule).next().value;
  if (!day) return [];
  const what =
    method === 'collection'
      ? 'The next day to collect'
      : place
        ? `The next delivery to ${place}`
        : 'Your next delivery';
  return [`${what} is ${shortDay(day.date)}. Order by ${shortMoment(day.orderBy, schedule.timeZone)}.`];
}

function thresholds({ minimumOrderMinor, deliveryMinor, freeDeliveryFromMinor }: Offer): string {
  return [
    minimumOrderMinor > 0 && `The minimum order is ${formatMoney(minimumOrderMinor)}.`,
    deliveryMinor > 0 && freeDeliveryFromMinor && `Delivery is free from ${formatMoney(freeDeliveryFromMinor)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Gives a line for the next day at each of a client's sites, and one for the terms at the first. */
export function deliveryLines(team: ListingTeam, sites: ClientSite[], tidy: (text: string) => string): string[] {
  const served = sites.flatMap(({ label, address }) => {
    const { line1, postcode } = address as Address;
    const offer = offerFor(team, postcode) ?? collectionOffer(team);
    return offer ? { offer, place: sites.length > 1 ? tidy(label ?? line1) : null } : [];
  });
  // With zones, the terms depend on an address.
  const main = served[0]?.offer ?? (team.deliveryZones.length === 0 ? usualOffer(team) : null);
  const days = new Set(served.flatMap(({ offer, place }) => nextDay(offer, place)));
  return [...days, main ? thresholds(main) : ''].filter(Boolean);
}
