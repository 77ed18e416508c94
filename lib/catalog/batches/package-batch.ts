import { z } from 'zod';
import { CATALOGUE_LIMITS, requireUnderLimit } from '#lib/catalog/limits.ts';
import { MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { calendarDate, id } from '#lib/core/fields.ts';
import { formatVolume } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import type { Batch } from '#prisma/client/client.ts';
import { batchManager } from './access.ts';
import { replyWithBatch, withLockedBatch } from './batch-record.ts';
import { requireManaged } from './managed-beer.ts';
import { idempotencyKey, idempotent, recordMovements, idempotencyFieldsIfNew } from './movements.ts';
import { batchReply, reason } from './schemas.ts';
import { packMlOf } from './vocabulary.ts';

async function drawFrom(tx: Transaction, batch: Batch, drawnMl: number, field: string): Promise<void> {
  const leftMl = batch.volumeMl - batch.packagedMl;
  if (drawnMl > leftMl) {
    const message = `That needs ${formatVolume(drawnMl)}, and the batch has only ${formatVolume(leftMl)} left.`;
    throw fieldError(field, message, 'conflict');
  }
  await tx.batch.update({ where: { id: batch.id }, data: { packagedMl: { increment: drawnMl } } });
}

function bestBeforeOf(day: string, batch: Batch): Date {
  if (new Date(day) <= batch.brewedOn) throw fieldError('bestBefore', 'Must be after the day it was brewed.');
  return new Date(day);
}

const lines = z
  .array(z.object({ variantId: id, quantity: z.int().min(1).max(MAX_STOCK) }))
  .min(1, 'Say how many of at least one format you filled.')
  .max(CATALOGUE_LIMITS.formats.max)
  .refine((all) => new Set(all.map((line) => line.variantId)).size === all.length, 'List each format once.');

export const packageBatch = defineOperation({
  route: 'POST /batches/:batchId/packagings',
  summary: "Package some of a batch into the beer's formats, which adds them to stock",
  description: 'Never more than is left of the batch. The same `Idempotency-Key` packages once.',
  status: 201,
  transport: idempotent,
  access: batchManager,
  input: z.object({
    batchId: id,
    idempotencyKey,
    lines,
    bestBefore: calendarDate,
    finish: z.boolean().default(false).describe('No more of the batch will be packaged'),
  }),
  output: batchReply,
  run: ({ input, actor, team }) =>
    withLockedBatch(input.batchId, async (tx, batch, beer) => {
      const batchId = batch.id;
      const stamp = await idempotencyFieldsIfNew(tx, beer.id, input);
      if (!stamp) return replyWithBatch(tx, batchId);
      requireManaged(beer);
      if (batch.finished) throw new AppError('wrong_state', 'This batch is finished. Reopen it to package more.');
      if (dayOf(batch.brewedOn, 'UTC') > dayOf(now(), team.timeZone)) {
        throw new AppError('wrong_state', 'The brew day of this batch is still to come. Change its date first.');
      }
      requireUnderLimit('packagings', await tx.packaging.count({ where: { batchId } }), input.lines.length);
      const bestBefore = bestBeforeOf(input.bestBefore, batch);
      const variants = await tx.variant.findMany({
        where: { beerId: beer.id, archivedAt: null },
        include: { container: true },
      });
      const data = input.lines.map((line, index) => {
        const variant = variants.find((one) => one.id === line.variantId);
        if (!variant) throw fieldError(`lines.${index}.variantId`, `Choose one of the formats of ${beer.name}.`);
        return { ...line, batchId, bestBefore, packMl: packMlOf(variant), packagedAt: now() };
      });
      const drawnMl = sumOf(data, (line) => line.quantity * line.packMl);
      await drawFrom(tx, batch, drawnMl, 'lines');
      await tx.packaging.createMany({ data });
      await recordMovements(
        tx,
        input.lines.map((line) => ({ ...line, ...stamp, batchId, kind: 'packaged', actorName: actor.name })),
      );
      const finished = input.finish || batch.packagedMl + drawnMl === batch.volumeMl;
      await tx.batch.update({ where: { id: batchId }, data: { finished } });
      return replyWithBatch(tx, batchId);
    }),
});

export const correctPackaging = defineOperation({
  route: 'PATCH /batches/:batchId/packagings/:packagingId',
  summary: 'Correct how many packs were filled, or their best-before date',
  description: 'Stock, and what is left of the batch, move by the difference. Repeating it is harmless.',
  access: batchManager,
  input: z.object({
    batchId: id,
    packagingId: id,
    quantity: z.int().min(0, 'Cannot be negative.').max(MAX_STOCK).optional(),
    bestBefore: calendarDate.optional(),
    reason,
  }),
  output: batchReply,
  run: ({ input, actor }) =>
    withLockedBatch(input.batchId, async (tx, batch, beer) => {
      const where = { id: input.packagingId, batchId: batch.id };
      const before = await tx.packaging.findUnique({ where });
      if (!before) throw notFound('packaging');
      requireManaged(beer);
      const bestBefore = input.bestBefore ? bestBeforeOf(input.bestBefore, batch) : before.bestBefore;
      const difference = (input.quantity ?? before.quantity) - before.quantity;
      if (difference !== 0 || bestBefore.getTime() !== before.bestBefore.getTime()) {
        await drawFrom(tx, batch, difference * before.packMl, 'quantity');
        await tx.packaging.update({ where, data: { quantity: input.quantity, bestBefore } });
        const { variantId, batchId } = before;
        await recordMovements(tx, [
          { variantId, batchId, kind: 'corrected', quantity: difference, reason: input.reason, actorName: actor.name },
        ]);
      }
      return replyWithBatch(tx, batch.id);
    }),
});
