import { z } from 'zod';
import { time } from '#lib/core/fields.ts';
import { AccountEntryKind, ReceiptMethod } from '#prisma/client/enums.ts';

export const accountEntry = z
  .object({
    id: z.string(),
    clientId: z.string(),
    kind: z.enum(AccountEntryKind),
    amountMinor: z.int().describe('Positive when it raises what the client owes'),
    openMinor: z.int().describe('Still owed on an invoice or, negative, still unallocated of a credit'),
    date: z.string(),
    dueDate: z.string().nullable(),
    orderId: z.string().nullable(),
    documentId: z.string().nullable(),
    method: z.enum(ReceiptMethod).nullable(),
    reference: z.string().nullable().describe('A document’s number, or the reference on a payment'),
    note: z.string().nullable(),
    reversesId: z.string().nullable(),
    invoicePaymentId: z.string().nullable().describe('The card payment that it belongs to'),
    actorName: z.string().nullable(),
    createdAt: time,
  })
  .meta({ id: 'AccountEntry' });

export const entryReply = z.object({ entry: accountEntry }).meta({ id: 'AccountEntryReply' });

export const receipt = z
  .object({
    id: z.string().describe('Its entry in the ledger'),
    clientId: z.string(),
    amountMinor: z.int(),
    method: z.enum(ReceiptMethod),
    date: z.string(),
    reference: z.string().nullable(),
    allocations: z.array(z.object({ orderId: z.string(), invoiceNumber: z.string(), amountMinor: z.int() })),
    unallocatedMinor: z.int().describe('What is left as credit'),
    reversed: z.boolean(),
    createdAt: time,
  })
  .meta({ id: 'Receipt' });

export type AccountEntryView = z.output<typeof accountEntry>;
