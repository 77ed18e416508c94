import { z } from 'zod';
import { lockVariants, moveStock } from '#lib/catalog/stock.ts';
import { formatOf, MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { sha256 } from '#lib/core/text.ts';
import type { Prisma } from '#prisma/client/client.ts';
import type { stockMovement } from './schemas.ts';

export const movementParts = {
  variant: { include: { container: true } },
  batch: { select: { gyle: true } },
} satisfies Prisma.StockMovementInclude;

export function presentMovement(
  row: Prisma.StockMovementGetPayload<{ include: typeof movementParts }>,
): z.input<typeof stockMovement> {
  return { ...row, format: formatOf(row.variant), gyle: row.batch?.gyle ?? null };
}

export const idempotent = { headers: { idempotencyKey: 'Idempotency-Key' } };
export const idempotencyKey = z
  .string('Send an Idempotency-Key header, so that a retry cannot count twice.')
  .min(1)
  .max(255);

interface IdempotencyFields {
  idempotencyKey: string;
  requestHash: string;
}

/**
 * Returns the idempotency fields to store on a request's movements, or null if the request has already been carried
 * out. The caller must have locked the beer.
 */
export async function idempotencyFieldsIfNew(
  tx: Transaction,
  beerId: string,
  request: { idempotencyKey: string },
): Promise<IdempotencyFields | null> {
  const stamp = { idempotencyKey: request.idempotencyKey, requestHash: sha256(JSON.stringify(request)) };
  const earlier = await tx.stockMovement.findFirst({
    where: { variant: { beerId }, idempotencyKey: stamp.idempotencyKey },
  });
  if (!earlier) return stamp;
  if (earlier.requestHash === stamp.requestHash) return null;
  throw new AppError('conflict', 'This was already saved with different figures. Reload the page to see them.');
}

/** Changes stock and records why. Each variant may appear in `movements` only once. */
export async function recordMovements(
  tx: Transaction,
  movements: Omit<Prisma.StockMovementCreateManyInput, 'at'>[],
): Promise<void> {
  const ids = movements.map((movement) => movement.variantId);
  await lockVariants(tx, ids);
  for (const variant of await tx.variant.findMany({
    where: { id: { in: ids } },
    include: { container: true, beer: true },
  })) {
    const { quantity = 0, reason } = movements.find(({ variantId }) => variantId === variant.id) ?? {};
    const after = variant.stock + quantity;
    if (after < 0) {
      throw fieldError(
        'quantity',
        `That takes away more than the ${variant.stock} in stock (${formatOf(variant)}).`,
        'out_of_stock',
      );
    }
    if (after > MAX_STOCK) {
      throw fieldError(
        'quantity',
        `A format can have at most ${MAX_STOCK.toLocaleString('en-GB')} in stock.`,
        'limit_reached',
      );
    }
    const change = `${variant.beer.name} (${formatOf(variant)}) from ${variant.stock} to ${after}`;
    if (quantity !== 0)
      await audit(tx, variant.beer.teamId, 'stock', `Changed the stock of ${change}: ${reason ?? 'packaged'}`);
  }
  await moveStock(
    tx,
    movements.map(({ variantId, quantity }) => ({ variantId, stock: quantity })),
  );
  await tx.stockMovement.createMany({ data: movements.map((movement) => ({ ...movement, at: now() })) });
}
