import type { z } from 'zod';
import type { settingsEdit } from '#lib/accounts/settings-schema.ts';
import { updateSettings } from '#lib/accounts/update-settings.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import type { zoneFields } from '#lib/delivery/schemas.ts';
import { createDeliveryZone } from '#lib/delivery/zones.ts';
import { updateGroupDelivery } from '#lib/groups/update-group.ts';
import { ownerOf } from './act-as.ts';
import { teamIdOf } from './seed-groups.ts';

interface DemoDelivery {
  zones: z.input<typeof zoneFields>[];
  collection?: z.input<typeof settingsEdit>;
}

// The demo's buyer is in LA1. They get a van from Swallow Hole, a courier from Nine Wells and Tŷ Gwyn, and Hare & Harrow's
// beer through Ridings Dray or by collecting it.
// prettier-ignore
const DELIVERIES: Record<string, DemoDelivery> = {
  'swallow-hole': {
    zones: [
      { name: 'Lune Valley', postcodeAreas: ['LA1', 'LA2', 'LA3', 'LA4', 'LA5', 'LA6'], deliveryDays: [2, 5], cutOffTime: '15:00', deliveryMinor: 600, minimumOrderMinor: 5000, freeDeliveryFromMinor: 15_000 },
      { name: 'Lakes and Dales', postcodeAreas: ['LA', 'CA', 'BD23', 'BD24', 'DL8'], deliveryDays: [3] },
      { name: 'Lancashire and Manchester', postcodeAreas: ['BB', 'FY', 'M', 'PR'], deliveryDays: [4], cutOffDaysBefore: 2, minimumOrderMinor: 12_000 },
    ],
    collection: { offersCollection: true, collectionMinimumMinor: 0, collectionNotes: 'From 9 to 4, at the green door by the sidings.' },
  },
  'nine-wells': {
    zones: [
      { name: 'Sheffield', postcodeAreas: ['S'], deliveryDays: [1, 3, 5], cutOffTime: '16:00', deliveryMinor: 0 },
      { name: 'West Yorkshire and Manchester', postcodeAreas: ['BD', 'HD', 'LS', 'M', 'WF'], deliveryDays: [2, 4] },
      { name: 'Pallet network', postcodeAreas: [], deliveryMinor: 4500, alwaysCharged: true },
    ],
  },
  'hare-and-harrow': {
    zones: [{ name: 'North Yorkshire', postcodeAreas: ['HG', 'YO'], deliveryDays: [4], cutOffDaysBefore: 2 }],
    collection: { offersCollection: true, collectionDays: [5, 6], collectionNotes: 'Mornings only. Sound your horn in the yard.' },
  },
  'bragdy-ty-gwyn': {
    zones: [
      { name: 'North Wales and Chester', postcodeAreas: ['CH', 'LL'], deliveryDays: [2, 4] },
      { name: 'North West, by courier', postcodeAreas: ['CA', 'L', 'LA', 'M', 'PR', 'WA'], deliveryMinor: 2800 },
    ],
  },
};

/** This comes after the past orders, which were placed when these breweries delivered everywhere. */
export async function seedZones(): Promise<void> {
  const year = now().getUTCFullYear();
  const closedDates = [`${year}-12-25`, `${year}-12-26`, `${year + 1}-01-01`];
  for (const [slug, { zones, collection }] of Object.entries(DELIVERIES)) {
    const [act, teamId] = await Promise.all([ownerOf(slug), teamIdOf(slug)]);
    await act(updateSettings, { teamId, closedDates, ...collection });
    const alreadyMade = await db().deliveryZone.count({ where: { teamId } });
    for (const zone of zones.slice(alreadyMade)) await act(createDeliveryZone, { teamId, ...zone });
  }
  const dray = await db().group.findUniqueOrThrow({ where: { slug: 'ridings-dray' } });
  await (
    await ownerOf('nine-wells')
  )(updateGroupDelivery, { groupId: dray.id, closedDates });
}
