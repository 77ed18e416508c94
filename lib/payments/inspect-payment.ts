import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { ActionKind, ActionStatus } from '#prisma/client/enums.ts';
import { ledgerEntry } from './get-statement.ts';

const action = z.object({
  id: z.string(),
  kind: z.enum(ActionKind),
  status: z.enum(ActionStatus),
  amountMinor: z.int(),
  tries: z.int(),
  lastError: z.string().nullable(),
  createdAt: time,
  finishedAt: time.nullable(),
});

export const paymentInspection = z.object({
  actions: z.array(action).describe('Every call to Stripe that moves its money'),
  ledger: z.array(ledgerEntry.extend({ amountMinor: z.int(), platformMinor: z.int() })),
  stripeFeeMinor: z.int().nullable().describe('What Stripe charged the platform for the capture, once it is known'),
});

export type PaymentInspection = z.output<typeof paymentInspection>;

/** An order on account has no payment, and so has nothing to show. */
export async function inspectPayment(id: string): Promise<z.input<typeof paymentInspection>> {
  const inOrder = { orderBy: { id: 'asc' } } as const;
  const payment = await db().payment.findUnique({
    where: { id },
    include: { actions: inOrder, ledgerEntries: inOrder },
  });
  return {
    actions: payment?.actions ?? [],
    ledger: payment?.ledgerEntries ?? [],
    stripeFeeMinor: payment?.stripeFeeMinor ?? null,
  };
}
