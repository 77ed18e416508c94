import { z } from 'zod';

export const agedBalance = z
  .object({
    notDueMinor: z.int(),
    days1To30Minor: z.int().describe('Days past the due date'),
    days31To60Minor: z.int(),
    days61To90Minor: z.int(),
    olderMinor: z.int(),
    overdueMinor: z.int().describe('The last four together'),
    creditMinor: z.int().describe('Unallocated credit, as a positive amount'),
    balanceMinor: z.int().describe('Every age, less the credit. It is the sum of the ledger up to that day'),
  })
  .meta({ id: 'AgedBalance' });

export const debtor = agedBalance
  .extend({
    clientId: z.string(),
    name: z.string(),
    accountCode: z.string().nullable(),
    email: z.string().nullable().describe('Where reminders and statements go'),
    phone: z.string().nullable(),
    daysOverdue: z.int().describe('Of their oldest invoice'),
    queriedMinor: z.int().describe('The part that is on invoices which are marked as queried now'),
    getsReminders: z.boolean(),
  })
  .meta({ id: 'Debtor' });

export const unpaidInvoice = z
  .object({
    orderId: z.string(),
    number: z.string(),
    date: z.string(),
    dueDate: z.string(),
    openMinor: z.int(),
    isQueried: z.boolean(),
  })
  .meta({ id: 'UnpaidInvoice' });

export type AgedBalance = z.output<typeof agedBalance>;
export type Debtor = z.output<typeof debtor>;
export type UnpaidInvoice = z.output<typeof unpaidInvoice>;
