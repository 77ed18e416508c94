import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { includeVatInSubscriptions } from '#lib/billing/subscription/include-vat.ts';
import { auditPlatform, describeChanges, type Watched } from '#lib/core/audit.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { calendarDate, line, optionalLine } from '#lib/core/fields.ts';
import { DEFAULT_TIME_ZONE, plural } from '#lib/core/format.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { formatMonth } from './months.ts';

const MAX_ADDRESS_LINES = 6;

// Each field is named as its column in PlatformSettings.
const business = z
  .object({
    businessName: z.string().nullable().describe('No fee invoice is issued until this and the address are given'),
    businessAddress: z.string().nullable(),
    vatNumber: z.string().nullable(),
    vatRegisteredOn: z.string().nullable().describe('Fees from this day on are treated as including VAT'),
    addVatToPlans: z.boolean().describe('New subscriptions and packs have VAT added to their prices'),
    feeInvoicesFrom: z.string().nullable().describe('The first month to invoice, such as 2026-12. Null for all'),
  })
  .meta({ id: 'PlatformBusiness' });

export type Business = z.output<typeof business>;

const AUDITED: Required<Watched<Business>> = {
  businessName: ['the name on fee invoices'],
  businessAddress: ['the address on fee invoices', (address) => address.replaceAll('\n', ', ')],
  vatNumber: ['the platform’s VAT number'],
  vatRegisteredOn: ['the day of the platform’s VAT registration'],
  addVatToPlans: ['VAT on new plans', (isAdded) => (isAdded ? 'added' : 'not added')],
  feeInvoicesFrom: ['the first month of fee invoices', formatMonth],
};

const address = z
  .string()
  .trim()
  .min(1)
  .max(400)
  .transform((text) => text.split(/\s*[\r\n]\s*/).join('\n'))
  .refine((text) => text.split('\n').length <= MAX_ADDRESS_LINES, `Use at most ${MAX_ADDRESS_LINES} lines.`);

async function check(tx: Transaction, before: Business, after: Business): Promise<void> {
  if (after.businessName && !after.businessAddress) throw fieldError('businessAddress', 'An invoice needs an address.');
  if (after.addVatToPlans && !after.vatNumber) throw fieldError('addVatToPlans', 'Give your VAT number to add VAT.');
  if (after.vatRegisteredOn && after.vatRegisteredOn > dayOf(now(), DEFAULT_TIME_ZONE))
    throw fieldError('vatRegisteredOn', 'Give your VAT number on or after the day that it starts.');
  const adding = before.vatNumber && !after.vatNumber && (await tx.subscription.count({ where: { vat: 'added' } }));
  if (adding) {
    const advice = 'Take the tax rate off each one in Stripe’s dashboard first.';
    throw fieldError('vatNumber', `VAT is still added to ${plural(adding, 'subscription')}. ${advice}`, 'wrong_state');
  }
}

export const getPlatformBusiness = defineOperation({
  route: 'GET /platform/business',
  summary: "Get the operator's name, address and VAT number, as fee invoices show them",
  access: platformStaff,
  input: z.object({}),
  output: z.object({ business }),
  run: async () => ({ business: await db().platformSettings.findFirstOrThrow() }),
});

export const updatePlatformBusiness = defineOperation({
  route: 'PUT /platform/business',
  summary: "Change the operator's name, address or VAT details. A field left out is unchanged",
  description:
    'With a VAT number, fees and running subscriptions are treated as including VAT, so no charge changes. Issued invoices stay as they are.',
  access: superUser,
  input: z.object({
    businessName: line(160).optional(),
    businessAddress: address.optional(),
    vatNumber: optionalLine(20),
    vatRegisteredOn: calendarDate.nullish().describe('Today, if a VAT number comes without it'),
    addVatToPlans: z.boolean().optional(),
    feeInvoicesFrom: z
      .string()
      .regex(/^2\d{3}-(0[1-9]|1[0-2])$/, 'Must be a month such as 2026-12.')
      .nullish(),
  }),
  output: z.object({ business }),
  run: ({ input }) =>
    transaction(async (tx) => {
      await tx.$executeRaw`SELECT 1 FROM "PlatformSettings" FOR NO KEY UPDATE`;
      const before = await tx.platformSettings.findFirstOrThrow();
      const { vatNumber = before.vatNumber, vatRegisteredOn: since = before.vatRegisteredOn } = input;
      const vatRegisteredOn = vatNumber ? (since ?? dayOf(now(), DEFAULT_TIME_ZONE)) : null;
      const after = await tx.platformSettings.update({ where: { id: before.id }, data: { ...input, vatRegisteredOn } });
      await check(tx, before, after);
      await auditPlatform(tx, 'money', ...describeChanges(AUDITED, before, after));
      if (before.vatNumber !== after.vatNumber) await enqueue(tx, includeVatInSubscriptions, {});
      return { business: after };
    }),
});
