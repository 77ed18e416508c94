import { z } from 'zod';
import { variantManager } from '#lib/catalog/access.ts';
import { presentVariant } from '#lib/catalog/present.ts';
import { variant } from '#lib/catalog/schemas.ts';
import { MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockBeer, requireManaged } from './managed-beer.ts';
import { idempotencyKey, idempotent, recordMovements, idempotencyFieldsIfNew } from './movements.ts';
import { reason } from './schemas.ts';

/** This beer's stock comes only from batches, so no more can be put back than was written off. */
async function requireWrittenOff(tx: Transaction, variantId: string, quantity: number): Promise<void> {
  const { _sum } = await tx.stockMovement.aggregate({ where: { variantId, batchId: null }, _sum: { quantity: true } });
  const writtenOff = Math.abs(_sum.quantity ?? 0);
  if (quantity <= writtenOff) return;
  const message = `You have written off ${writtenOff} of these, so no more can be put back. If more were filled, correct the batch.`;
  throw fieldError('quantity', message, 'conflict');
}

export const adjustStock = defineOperation({
  route: 'POST /variants/:variantId/adjustments',
  summary: "Write off some of a managed beer's stock, or put back what was written off",
  description: 'The same `Idempotency-Key` counts once.',
  status: 201,
  transport: idempotent,
  access: variantManager,
  input: z.object({
    variantId: id,
    idempotencyKey,
    kind: z.enum(['write_off', 'put_back']),
    quantity: z.int().min(1).max(MAX_STOCK),
    reason,
  }),
  output: z.object({ variant }),
  run: ({ input, actor }) =>
    transaction(async (tx) => {
      const { variantId, quantity } = input;
      const where = { id: variantId };
      const beer = await lockBeer(tx, (await tx.variant.findUniqueOrThrow({ where })).beerId);
      const stamp = await idempotencyFieldsIfNew(tx, beer.id, input);
      if (stamp) {
        requireManaged(beer);
        if (input.kind === 'put_back') await requireWrittenOff(tx, variantId, quantity);
        const change =
          input.kind === 'put_back'
            ? { kind: 'corrected' as const, quantity }
            : { kind: 'written_off' as const, quantity: -quantity };
        await recordMovements(tx, [{ ...stamp, ...change, variantId, reason: input.reason, actorName: actor.name }]);
      }
      return { variant: presentVariant(await tx.variant.findUniqueOrThrow({ where, include: { container: true } })) };
    }),
});
