import { z } from 'zod';
import { LINE_STATUSES } from './vocabulary.ts';

const candidateFields = {
  clientId: z.string(),
  clientName: z.string(),
  orderIds: z.array(z.string()).describe('The orders whose invoices it pays'),
  invoiceNumbers: z.array(z.string()),
};

const candidate = z.object(candidateFields).meta({ id: 'BankCandidate' });

export const lineStatus = z.enum(LINE_STATUSES).meta({ id: 'BankLineStatus' });

export const bankLine = z
  .object({
    id: z.string(),
    date: z.string(),
    amountMinor: z.int(),
    text: z.string(),
    payerName: z.string().nullable().describe('The name that would be remembered'),
    status: lineStatus,
    match: z
      .object({
        ...candidateFields,
        by: z.enum(['reference', 'payer']).meta({ id: 'BankMatchedBy' }),
        sure: z.boolean(),
      })
      .meta({ id: 'BankMatch' })
      .nullable()
      .describe('For a waiting line that points to one client. Have a person check it unless it is `sure`.'),
    doubt: z.string().nullable().describe('Why a line is `to_check`'),
    suggestions: z.array(candidate).describe('Who it might be from, when there is no match'),
    receipt: z
      .object({ id: z.string(), clientId: z.string(), clientName: z.string(), date: z.string() })
      .meta({ id: 'BankLineReceipt' })
      .nullable()
      .describe("A confirmed line's receipt. For a waiting line, one entered by hand that may be the same money."),
  })
  .meta({ id: 'BankLine' });

export const tally = z.object({ count: z.int(), totalMinor: z.int() }).meta({ id: 'BankTally' });

export type BankLineView = z.output<typeof bankLine>;
export type BankCandidate = z.output<typeof candidate>;
export type Tally = z.output<typeof tally>;
