import type { DeliveryZone, Team } from '#prisma/client/client.ts';
import type { DeliveryMethod } from '#prisma/client/enums.ts';
import { zoneFor } from './areas.ts';
import type { Schedule } from './schedule.ts';

/** All three are before VAT, and the last two count only goods. */
export type Charges = Pick<Team, 'deliveryMinor' | 'minimumOrderMinor' | 'freeDeliveryFromMinor'>;

export type DeliveringTeam = Charges & Pick<Team, 'timeZone' | 'closedDates'> & { deliveryZones: DeliveryZone[] };

/** One way in which a brewery gets an order to a buyer. */
export interface Offer extends Charges {
  method: DeliveryMethod;
  zoneName: string | null;
  /** Null when the order has no set day. */
  schedule: Schedule | null;
}

export function zoneOffer(team: Omit<DeliveringTeam, 'deliveryZones'>, zone: Omit<DeliveryZone, 'searchText'>): Offer {
  const isDated = zone.deliveryDays.length > 0;
  return {
    method: isDated ? 'van' : 'courier',
    zoneName: zone.name,
    schedule: isDated ? { ...zone, timeZone: team.timeZone, closedDates: team.closedDates } : null,
    deliveryMinor: zone.deliveryMinor ?? team.deliveryMinor,
    minimumOrderMinor: zone.minimumOrderMinor ?? team.minimumOrderMinor,
    freeDeliveryFromMinor: zone.alwaysCharged ? null : (zone.freeDeliveryFromMinor ?? team.freeDeliveryFromMinor),
  };
}

/** Gives the brewery's own terms, with no zone and no day. */
export function usualOffer({ deliveryMinor, minimumOrderMinor, freeDeliveryFromMinor }: Charges): Offer {
  return { method: 'van', zoneName: null, schedule: null, deliveryMinor, minimumOrderMinor, freeDeliveryFromMinor };
}

/** Says how a brewery itself delivers to a postcode, or returns null if it does not. With no zones, it goes everywhere. */
export function offerFor(team: DeliveringTeam, postcode: string): Offer | null {
  if (team.deliveryZones.length === 0) return usualOffer(team);
  const zone = zoneFor(team.deliveryZones, postcode);
  return zone ? zoneOffer(team, zone) : null;
}

export function collectionOffer(team: Team): Offer | null {
  if (!team.offersCollection) return null;
  return {
    method: 'collection',
    zoneName: null,
    schedule: {
      deliveryDays: team.collectionDays,
      cutOffDaysBefore: team.collectionCutOffDaysBefore,
      cutOffTime: team.collectionCutOffTime,
      timeZone: team.timeZone,
      closedDates: team.closedDates,
    },
    deliveryMinor: 0,
    minimumOrderMinor: team.collectionMinimumMinor ?? team.minimumOrderMinor,
    freeDeliveryFromMinor: null,
  };
}

export function chargeFor({ deliveryMinor, freeDeliveryFromMinor }: Charges, goodsMinor: number): number {
  return goodsMinor >= (freeDeliveryFromMinor ?? Infinity) ? 0 : deliveryMinor;
}
