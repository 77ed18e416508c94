import { z } from 'zod';
import { id, line, optionalEmail, optionalLine, optionalText, time } from '#lib/core/fields.ts';
import { address, addressFields } from '#lib/orders/schemas.ts';
import { creditFields, termsFields } from '#lib/receivables/schemas.ts';
import { MAX_NOTES, QUIET_RULE, SALES_RULE } from './vocabulary.ts';

const FIRST_LOGIN = "As the brewery entered it, or else that of the client's first login. Empty if there is neither.";

export const client = z
  .object({
    id: z.string(),
    teamId: z.string(),
    name: z.string().describe('As the brewery set it. Until it does, the business name on their latest order.'),
    accountCode: z.string().nullable(),
    contactName: z.string().describe(FIRST_LOGIN),
    email: z.string().describe(FIRST_LOGIN),
    phone: z.string().nullable().describe("Their own, or else their main site's"),
    deliveryAddress: address.nullable().describe("Their main site's"),
    billingName: z.string().nullable(),
    billingAddress: address.nullable().describe('With none, an invoice has the address of its delivery'),
    loginCount: z.int().describe('People who order for them in the shop'),
    isInvited: z.boolean().describe('Someone has an open invitation to order for them'),
    priceListId: z.string().nullable(),
    priceList: z.object({ id: z.string(), name: z.string() }).nullable(),
    orderCount: z.int().describe('Without cancelled orders'),
    spendMinor: z.int().describe(SALES_RULE),
    depositBalanceMinor: z.int().describe('With any VAT'),
    ...creditFields,
    lastOrderAt: time.nullable(),
    daysSinceOrder: z.int().nullable(),
    usualGapDays: z.int().nullable().describe('The median of their recent gaps between orders'),
    goneQuiet: z.boolean().describe(QUIET_RULE),
    archivedAt: time.nullable(),
    createdAt: time,
  })
  .meta({ id: 'Client' });

const site = z
  .object({
    id: z.string(),
    label: z.string().nullable().describe("The name over the door. With none, it is the client's."),
    address,
    phone: z.string().nullable(),
    instructions: z.string().nullable(),
    lastUsedAt: time.nullable(),
  })
  .meta({ id: 'ClientSite' });

const contact = z
  .object({
    id: z.string(),
    name: z.string(),
    role: z.string().nullable(),
    email: z.string().nullable(),
    phone: z.string().nullable(),
  })
  .meta({ id: 'ClientContact' });

const clientDetail = client
  .extend({
    notes: z.string().nullable().describe("The brewery's own. The buyer never sees them."),
    phones: z.array(z.string()).describe('From their orders, latest first'),
    addresses: z
      .array(z.object({ businessName: z.string(), address, lastUsedAt: time }))
      .describe('From their orders, latest first'),
    sites: z.array(site).describe('The main one first'),
    contacts: z.array(contact).describe('Besides the main contact'),
    licenceNumber: z.string().nullable(),
    licenceCheck: z.object({ checkedOn: z.string(), checkedBy: z.string() }).nullable(),
  })
  .meta({ id: 'ClientDetail' });

export const clientReply = z.object({ client: clientDetail }).meta({ id: 'ClientReply' });

export type Client = z.output<typeof client>;
export type ClientDetail = z.output<typeof clientDetail>;
export type ClientSite = z.output<typeof site>;
export type ClientContact = z.output<typeof contact>;

/** What the brewery can enter about a client. In an edit, null or empty text clears a field. */
export const clientFields = z.object({
  name: line(160),
  accountCode: optionalLine(40).describe('Your own code for them. No two clients share one.'),
  contactName: optionalLine(120),
  email: optionalEmail.describe('Emails about their account go here. It signs no one in.'),
  phone: optionalLine(40),
  deliveryAddress: addressFields.nullish().describe('The address of their main site. Null removes that site.'),
  billingName: optionalLine(160),
  billingAddress: addressFields.nullish(),
  priceListId: id.nullish().describe('Null puts them on the usual prices'),
  licenceNumber: optionalLine(60).describe('Their premises licence, or their AWRS number if they sell on to the trade'),
  notes: optionalText(MAX_NOTES),
  ...termsFields,
});

export const siteFields = z.object({
  label: optionalLine(160),
  address: addressFields,
  phone: optionalLine(40),
  instructions: optionalText(1000),
  isMain: z.literal(true).optional().describe('Make it the site that a new order starts with'),
});
