import { z } from 'zod';
import { addDays } from '#lib/core/calendar.ts';
import { calendarDate, line } from '#lib/core/fields.ts';
import { Prisma } from '#prisma/client/client.ts';
import { DeliveryMethod } from '#prisma/client/enums.ts';

const { sql } = Prisma;

/** The day that an order whose alias is `o` leaves its brewery. For a hub, that is before the day it is delivered. */
export const DUE_OUT_DATE = sql`CASE WHEN o."groupOrderId" IS NULL THEN o."deliveryDate" ELSE (
  SELECT CASE WHEN due."hubTeamId" = o."teamId" THEN due."deliveryDate" ELSE due."dropOffDate" END
  FROM "GroupOrder" due WHERE due.id = o."groupOrderId"
) END`;

/** Beer for Monday is due at the hub on Friday, and no gap is longer. */
const MAX_DAYS_AT_HUB = 3;

/** These are the filters that the tally of orders cannot count. */
export const workFilters = z.object({
  deliveryDate: calendarDate.optional(),
  dueOutFrom: calendarDate.optional().describe('The earliest `dueOutDate`'),
  dueOutTo: calendarDate.optional().describe('The latest `dueOutDate`'),
  dated: z.boolean().optional().describe('Whether it has a delivery day'),
  zone: line(120).optional().describe('Its `deliveryZoneName`'),
  deliveryMethod: z.enum(DeliveryMethod).optional(),
  shared: z.boolean().optional().describe('Whether it is part of a group’s shared delivery'),
  unanswered: z.boolean().optional().describe('Whether a message from the buyer is waiting for an answer'),
});

const isSet = (column: Prisma.Sql, wanted: boolean | undefined): Prisma.Sql | false =>
  wanted !== undefined && (wanted ? sql`${column} IS NOT NULL` : sql`${column} IS NULL`);

export function workConditions(filters: z.output<typeof workFilters>): Prisma.Sql[] {
  const { deliveryDate, dueOutFrom, dueOutTo, dated, zone, deliveryMethod, shared, unanswered } = filters;
  return [
    deliveryDate && sql`"deliveryDate" = ${deliveryDate}`,
    // The bounds on the delivery day change no result. They are there to be read from its index.
    dueOutFrom && sql`"deliveryDate" >= ${dueOutFrom} AND ${DUE_OUT_DATE} >= ${dueOutFrom}`,
    dueOutTo && sql`"deliveryDate" <= ${addDays(dueOutTo, MAX_DAYS_AT_HUB)} AND ${DUE_OUT_DATE} <= ${dueOutTo}`,
    zone && sql`"deliveryZoneName" = ${zone}`,
    deliveryMethod && sql`"deliveryMethod" = ${deliveryMethod}::"DeliveryMethod"`,
    isSet(sql`"deliveryDate"`, dated),
    isSet(sql`"groupOrderId"`, shared),
    isSet(sql`"unansweredSince"`, unanswered),
  ].filter((condition) => typeof condition === 'object');
}
