import { z } from 'zod';
import { clientReply } from '#lib/clients/schemas.ts';
import { time } from '#lib/core/fields.ts';
import { DeliveryMethod } from '#prisma/client/enums.ts';

const format = z
  .object({
    variantId: z.string(),
    beerName: z.string(),
    format: z.string(),
    otherNames: z.string().describe('Its style, its SKU, and what the trade calls its container'),
    available: z.int(),
    isArchived: z.boolean(),
    listPriceMinor: z.int().describe('Before any price list'),
    unitPriceMinor: z.int().describe('What this client pays, before VAT'),
    vatRateBps: z.int(),
    unitDepositMinor: z.int(),
    depositVatRateBps: z.int(),
  })
  .meta({ id: 'OrderSheetFormat' });

const delivery = z
  .object({
    method: z.enum(DeliveryMethod),
    zoneName: z.string().nullable(),
    deliveryMinor: z.int(),
    freeDeliveryFromMinor: z.int().nullable(),
    minimumOrderMinor: z.int().describe('It does not bind staff'),
    deliveryDays: z.array(z.int()),
    nextDays: z.array(z.string()).describe('The next few days whose cut-off has not passed'),
  })
  .meta({ id: 'OrderSheetDelivery' });

export const orderSheet = z.object({
  client: clientReply.shape.client,
  formats: z.array(format),
  hasMoreFormats: z.boolean().describe('If so, `search` finds the rest'),
  usuals: z.array(z.object({ variantId: z.string(), timesOrdered: z.int(), quantity: z.int() })),
  lastOrder: z
    .object({
      id: z.string(),
      number: z.int(),
      placedAt: time,
      totalMinor: z.int(),
      lines: z.array(z.object({ variantId: z.string(), beerName: z.string(), format: z.string(), quantity: z.int() })),
    })
    .nullable(),
  siteDeliveries: z.array(z.object({ siteId: z.string(), delivery })),
  otherDelivery: delivery.describe('To `postcode`, or without one on the brewery’s own terms'),
  deliveryVatRateBps: z.int(),
  today: z.string(),
  closedDates: z.array(z.string()),
});

export type OrderSheet = z.output<typeof orderSheet>;
export type SheetFormat = z.output<typeof format>;
export type SheetDelivery = z.output<typeof delivery>;
