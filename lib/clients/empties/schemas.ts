import { z } from 'zod';
import { MAX_EMPTIES } from '#lib/clients/vocabulary.ts';
import { money, time } from '#lib/core/fields.ts';
import { refund } from '#lib/orders/schemas.ts';
import { EmptiesMovementKind } from '#prisma/client/enums.ts';

export const returnedCount = z.int().min(0).max(MAX_EMPTIES);

export const expectedMinor = money()
  .optional()
  .describe('What the preview said. A 409 if the refund would now differ.');

export const empties = z.object({ kegs: z.int(), casks: z.int() }).meta({ id: 'Empties' });

export const refundAmounts = {
  amountMinor: z.int().describe('The deposits that would go back, with any VAT'),
  creditMinor: z.int().describe('The part of that which is for orders on account, and becomes credit notes'),
};

export const returnReply = z
  .object({
    refunds: z.array(refund.extend({ orderId: z.string() })),
    held: empties.describe('What the client holds now'),
  })
  .meta({ id: 'EmptiesReturn' });

export const holding = z
  .object({
    clientId: z.string(),
    clientName: z.string(),
    kegs: z.int(),
    casks: z.int(),
    outSince: time.nullable().describe('When the oldest of them went out, if the oldest always come back first'),
    daysOut: z.int().nullable(),
    toConfirm: empties.describe('Collected by a driver, and still in `kegs` and `casks`'),
    depositBalanceMinor: z.int().describe('With any VAT'),
  })
  .meta({ id: 'EmptiesHolding' });

export const collection = z
  .object({
    id: z.string(),
    clientId: z.string(),
    clientName: z.string(),
    kegs: z.int(),
    casks: z.int(),
    collectedBy: z.string(),
    collectedAt: time,
    ...refundAmounts,
  })
  .meta({ id: 'EmptiesCollection' });

export const movement = z
  .object({
    id: z.int(),
    kind: z
      .enum(EmptiesMovementKind)
      .describe('`zeroed` keeps the count at zero when an order comes back after its containers have left the count'),
    kegs: z.int().describe('The signed change in the count'),
    casks: z.int(),
    stated: empties.nullable().describe('What came back, or what was counted'),
    orderId: z.string().nullable(),
    orderNumber: z.int().nullable(),
    note: z.string().nullable(),
    actorName: z.string().nullable(),
    at: time,
  })
  .meta({ id: 'EmptiesMovement' });

export type Movement = z.output<typeof movement>;
export type Holding = z.output<typeof holding>;
export type Collection = z.output<typeof collection>;
export type ReturnReply = z.output<typeof returnReply>;
