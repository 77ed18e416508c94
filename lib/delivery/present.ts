import type { z } from 'zod';
import type { Team } from '#prisma/client/client.ts';
import { collectionOffer, type Offer } from './offer.ts';
import { openDays, type DeliveryDay } from './schedule.ts';
import type { collection, deliveryOffer } from './schemas.ts';
import { collectionAddress } from './words.ts';

type Shown = 'all days' | 'next day';

export function daysShown(days: Generator<DeliveryDay, undefined>, shown: Shown): DeliveryDay[] {
  if (shown === 'all days') return [...days];
  const [next] = days;
  return next ? [next] : [];
}

export function presentOffer({ timeZone }: Team, offer: Offer, shown: Shown): z.input<typeof deliveryOffer> {
  const { schedule } = offer;
  return { ...offer, timeZone, isDated: schedule !== null, days: schedule ? daysShown(openDays(schedule), shown) : [] };
}

export function presentCollection(team: Team, shown: Shown): z.input<typeof collection> | null {
  const offer = collectionOffer(team);
  return (
    offer && { ...presentOffer(team, offer, shown), address: collectionAddress(team), notes: team.collectionNotes }
  );
}
