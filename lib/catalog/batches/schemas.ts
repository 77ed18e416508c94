import { z } from 'zod';
import { calendarDate, line, optionalText, time } from '#lib/core/fields.ts';
import { StockMovementKind } from '#prisma/client/enums.ts';
import { MAX_BATCH_ML } from './vocabulary.ts';

export const batchFields = z.object({
  gyle: line(40),
  brewedOn: calendarDate,
  volumeMl: z.int().min(1000, 'Must be at least 1 litre.').max(MAX_BATCH_ML, 'Must be at most 200,000 litres.'),
  notes: optionalText(2000),
});

export const reason = line(200);

export const batchStatus = z.enum(['open', 'finished']).meta({ id: 'BatchStatus' });

export const batch = z
  .object({
    id: z.string(),
    teamId: z.string(),
    beerId: z.string(),
    beerName: z.string(),
    gyle: z.string(),
    brewedOn: z.iso.date(),
    volumeMl: z.int(),
    packagedMl: z.int(),
    remainingMl: z.int().describe('Still to package or, once finished, lost'),
    status: batchStatus,
    notes: z.string().nullable(),
  })
  .meta({ id: 'Batch' });

export const stockMovement = z
  .object({
    id: z.string(),
    kind: z.enum(StockMovementKind),
    variantId: z.string(),
    format: z.string(),
    quantity: z.int().describe('Signed, in packs'),
    gyle: z.string().nullable(),
    reason: z.string().nullable(),
    actorName: z.string(),
    at: time,
  })
  .meta({ id: 'StockMovement' });

const packaging = z
  .object({
    id: z.string(),
    variantId: z.string(),
    format: z.string(),
    quantity: z.int(),
    volumeMl: z.int(),
    bestBefore: z.iso.date(),
    packagedAt: time,
  })
  .meta({ id: 'Packaging' });

const batchDetail = batch
  .extend({ packagings: z.array(packaging), movements: z.array(stockMovement) })
  .meta({ id: 'BatchDetail' });
export const batchReply = z.object({ batch: batchDetail }).meta({ id: 'BatchReply' });

export type Batch = z.output<typeof batch>;
export type BatchDetail = z.output<typeof batchDetail>;
export type StockMovement = z.output<typeof stockMovement>;
