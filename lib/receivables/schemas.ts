import { z } from 'zod';
import { money } from '#lib/core/fields.ts';
import { TermsKind } from '#prisma/client/enums.ts';
import { MAX_CREDIT_LIMIT_MINOR, MAX_TERMS_DAYS } from './terms.ts';

const kind = z.enum(TermsKind).describe('The days count from the invoice, or from the end of its month');

export const terms = z.object({ kind, days: z.int() }).meta({ id: 'CreditTerms' });

export const termsInput = z.object({ kind, days: z.int().min(0).max(MAX_TERMS_DAYS) }).meta({ id: 'CreditTermsInput' });

export const termsFields = {
  terms: termsInput
    .nullish()
    .describe('Null for none: by card in the shop, and on delivery for orders that staff enter'),
  creditLimitMinor: money(MAX_CREDIT_LIMIT_MINOR).nullish().describe('With VAT. Null for no limit.'),
};

export const bankDetails = z
  .object({ accountName: z.string(), sortCode: z.string(), accountNumber: z.string() })
  .meta({ id: 'BankDetails' });

/** Every client in a reply has these fields. */
export const creditFields = {
  terms: terms.nullable(),
  creditLimitMinor: z.int().nullable(),
  balanceMinor: z.int().describe('What is outstanding on invoices, less unallocated credit. Negative when in credit.'),
  overdueMinor: z
    .int()
    .describe('What is outstanding on invoices past their due date, and on money returned to a card'),
  daysOverdue: z.int().describe('Of the invoice that is furthest past its due date, or 0'),
  unallocatedMinor: z.int().describe('Credit that the next invoice will use'),
  onOrderMinor: z.int().describe('Orders on account that are not yet invoiced, including those still to be accepted'),
  availableCreditMinor: z
    .int()
    .nullable()
    .describe('The limit less the balance and what is on order. Negative when over.'),
  stop: z
    .enum(['by_hand', 'overdue'])
    .meta({ id: 'CreditStop' })
    .nullable()
    .describe('Why they are on stop, if they are'),
  stopReason: z.string().nullable().describe('What staff wrote when they put them on stop'),
};

export type BankDetails = z.output<typeof bankDetails>;
export type Credit = z.output<z.ZodObject<typeof creditFields>>;
