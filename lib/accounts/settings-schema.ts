import { z } from 'zod';
import {
  calendarDate,
  clearable,
  hexColour,
  line,
  money,
  optionalEmail,
  optionalLine,
  optionalText,
} from '#lib/core/fields.ts';
import { closedDates, cutOffDaysBefore, cutOffTime, someWeekdays } from '#lib/core/schedule-fields.ts';
import { ordersOnClosedDates } from './closed-dates.ts';
import { standing } from './schemas.ts';

function isTimeZone(timeZone: string): boolean {
  try {
    // Offsets such as +01:00 are refused: PostgreSQL reads their sign the other way round.
    return /^(UTC|[A-Z][a-z]+\/[\w/-]+)$/.test(timeZone) && Boolean(new Intl.DateTimeFormat('en-GB', { timeZone }));
  } catch {
    return false;
  }
}

const website = z
  .string()
  .trim()
  .max(200)
  .overwrite((value) => (!value || /^[a-z]+:/i.test(value) ? value : `https://${value}`))
  .refine((value) => !value || z.httpUrl().safeParse(value).success, 'Must be a web address such as example.com.');

export const settingsEdit = z.object({
  name: line(120).optional(),
  description: optionalText(2000),
  colour: hexColour.optional(),
  website: clearable(website),
  contactEmail: optionalEmail,
  phone: optionalLine(40),
  addressLine1: optionalLine(120),
  addressLine2: optionalLine(120),
  city: optionalLine(80),
  postcode: optionalLine(12),
  timeZone: z.string().max(60).refine(isTimeZone, 'Must be a time zone such as Europe/London.').optional(),
  vatRegistered: z.boolean().optional(),
  vatRateBps: z.int().min(0, 'Cannot be negative.').max(5000, 'Must be at most 50%.').optional(),
  vatNumber: optionalLine(20),
  vatRegisteredOn: calendarDate.nullish().describe('Sales from before this day get no corrected copy'),
  awrsNumber: optionalLine(24),
  termsConfirmed: z.boolean().optional().describe("True ticks off the set-up checklist's step for terms"),
  minimumOrderMinor: money(1_000_000).optional().describe('Goods, before VAT'),
  deliveryMinor: money(100_000).optional().describe('Before VAT'),
  kegDepositMinor: money(50_000).optional().describe('On each returnable keg. Zero is off.'),
  caskDepositMinor: money(50_000).optional().describe('On each returnable cask. Zero is off.'),
  vatOnDeposits: z.boolean().optional(),
  freeDeliveryFromMinor: money(10_000_000).nullish().describe('Goods, before VAT. Null: delivery is always charged.'),
  closedDates: closedDates.optional(),
  offersCollection: z.boolean().optional().describe('Buyers may collect from the brewery’s address, free of charge'),
  collectionDays: someWeekdays.optional(),
  collectionCutOffDaysBefore: cutOffDaysBefore.optional(),
  collectionCutOffTime: cutOffTime.optional(),
  collectionMinimumMinor: money(1_000_000).nullish().describe('Goods, before VAT. Null: `minimumOrderMinor`.'),
  collectionNotes: optionalText(300).describe('Opening hours, and which door to come to'),
});

const text = z.string().nullable();

const settings = z
  .object({
    id: z.string(),
    slug: z.string(),
    name: z.string(),
    description: text,
    colour: z.string(),
    logoUrl: text,
    coverUrl: text,
    website: text,
    contactEmail: text,
    phone: text,
    addressLine1: text,
    addressLine2: text,
    city: text,
    postcode: text,
    timeZone: z.string(),
    vatRegistered: z.boolean(),
    vatRateBps: z.int(),
    vatNumber: text,
    vatRegisteredOn: text,
    awrsNumber: text,
    termsConfirmed: z.boolean(),
    minimumOrderMinor: z.int(),
    deliveryMinor: z.int(),
    freeDeliveryFromMinor: z.int().nullable(),
    closedDates: z.array(z.string()),
    offersCollection: z.boolean(),
    collectionDays: z.array(z.int()),
    collectionCutOffDaysBefore: z.int(),
    collectionCutOffTime: z.string(),
    collectionMinimumMinor: z.int().nullable(),
    collectionNotes: text,
    kegDepositMinor: z.int(),
    caskDepositMinor: z.int(),
    vatOnDeposits: z.boolean(),
    depositVatChosen: z.boolean().describe('False until `vatOnDeposits` has been sent, either way'),
    takesPayments: z.boolean(),
    standing,
    standingReason: text.describe('Why it is suspended'),
  })
  .meta({ id: 'Settings' });

export const settingsReply = z.object({ settings, ordersOnClosedDates });

export type Settings = z.output<typeof settings>;
