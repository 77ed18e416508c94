import { z } from 'zod';
import { time } from '#lib/core/fields.ts';
import { address } from '#lib/orders/schemas.ts';
import { QUIET_RULE, SALES_RULE } from './vocabulary.ts';

export const client = z
  .object({
    id: z.string(),
    teamId: z.string(),
    name: z.string().describe('The business name on their latest order'),
    contactName: z.string(),
    email: z.string(),
    priceList: z.object({ id: z.string(), name: z.string() }).nullable(),
    orderCount: z.int().describe('Without cancelled orders'),
    spendMinor: z.int().describe(SALES_RULE),
    depositBalanceMinor: z.int().describe('With any VAT'),
    lastOrderAt: time.nullable(),
    daysSinceOrder: z.int().nullable(),
    usualGapDays: z.int().nullable().describe('The median of their recent gaps between orders'),
    goneQuiet: z.boolean().describe(QUIET_RULE),
    createdAt: time,
  })
  .meta({ id: 'Client' });

const clientDetail = client
  .extend({
    notes: z.string().nullable().describe("The brewery's own. The buyer never sees them."),
    phones: z.array(z.string()).describe('From their orders, latest first'),
    addresses: z.array(z.object({ businessName: z.string(), address, lastUsedAt: time })).describe('Latest first'),
  })
  .meta({ id: 'ClientDetail' });

export const clientReply = z.object({ client: clientDetail }).meta({ id: 'ClientReply' });

export type Client = z.output<typeof client>;
export type ClientDetail = z.output<typeof clientDetail>;
