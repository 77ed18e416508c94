import { z } from 'zod';
import { line, money, time } from '#lib/core/fields.ts';
import { postcodeAreas } from '#lib/core/postcode-fields.ts';
import { cutOffDaysBefore, cutOffTime, weekdays } from '#lib/core/schedule-fields.ts';
import { DeliveryMethod } from '#prisma/client/enums.ts';

const OWN = 'Before VAT. Null: the brewery’s own.';

export const zoneFields = z.object({
  name: line(80),
  postcodeAreas: postcodeAreas.describe(
    'Areas such as LA, and districts such as LA1. None means everywhere that the other zones leave out.',
  ),
  deliveryDays: weekdays.optional().describe('1 is Monday. None means by courier, on no set day.'),
  cutOffDaysBefore: cutOffDaysBefore.optional().describe('1 at first'),
  cutOffTime: cutOffTime.optional().describe('In the team’s time zone. 12:00 at first.'),
  deliveryMinor: money(100_000).nullish().describe(OWN),
  minimumOrderMinor: money(1_000_000).nullish().describe(OWN),
  freeDeliveryFromMinor: money(10_000_000).nullish().describe(OWN),
  alwaysCharged: z.boolean().optional().describe('No order is delivered free, whatever the brewery’s own terms say'),
});

export const zone = z
  .object({
    id: z.string(),
    teamId: z.string(),
    name: z.string(),
    postcodeAreas: z.array(z.string()),
    deliveryDays: z.array(z.int()),
    cutOffDaysBefore: z.int(),
    cutOffTime: z.string(),
    deliveryMinor: z.int().nullable().describe(OWN),
    minimumOrderMinor: z.int().nullable().describe(OWN),
    freeDeliveryFromMinor: z.int().nullable().describe(OWN),
    alwaysCharged: z.boolean(),
  })
  .meta({ id: 'DeliveryZone' });

const terms = {
  deliveryMinor: z.int().describe('Before VAT'),
  minimumOrderMinor: z.int(),
  freeDeliveryFromMinor: z.int().nullable(),
};

const deliveryDay = z
  .object({ date: z.string(), cutOffAt: time, orderBy: time.describe('When the day stops being offered') })
  .meta({ id: 'DeliveryDay' });

export const deliveryOffer = z
  .object({
    method: z.enum(DeliveryMethod),
    zoneName: z.string().nullable(),
    ...terms,
    isDated: z.boolean().describe('If so, it can be ordered only for one of `days`'),
    days: z.array(deliveryDay).describe('Soonest first. A basket gives them all, and the shop only the next.'),
    timeZone: z.string(),
  })
  .meta({ id: 'DeliveryOffer' });

export const collection = deliveryOffer
  .extend({ address: z.string(), notes: z.string().nullable() })
  .meta({ id: 'CollectionOffer' });

export const deliveryOptions = z
  .object({
    teamId: z.string(),
    hasZones: z.boolean().describe('Without any, it delivers everywhere'),
    direct: deliveryOffer
      .nullable()
      .describe('Null if the brewery does not go to the postcode, or has zones and no postcode was given'),
    groups: z
      .array(deliveryOffer.extend({ id: z.string(), slug: z.string(), name: z.string() }).meta({ id: 'GroupDelivery' }))
      .describe('Its groups that go to the postcode, cheapest first'),
    collection: collection.nullable(),
  })
  .meta({ id: 'DeliveryOptions' });

export const shopZone = zone
  .pick({ id: true, name: true, postcodeAreas: true, deliveryDays: true, cutOffDaysBefore: true, cutOffTime: true })
  .extend(terms)
  .meta({ id: 'ShopZone' });

export type Zone = z.output<typeof zone>;
export type ShopZone = z.output<typeof shopZone>;
export type DeliveryOffer = z.output<typeof deliveryOffer>;
export type DeliveryOptions = z.output<typeof deliveryOptions>;
