import type { Transaction } from '#lib/core/db.ts';

export interface StockMove {
  variantId: string;
  stock?: number;
  committed?: number;
}

/** Every transaction locks variants in id order, and after any order or cart, so none can deadlock with another. */
export async function lockVariants(tx: Transaction, variantIds: string[]): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM "Variant" WHERE id = ANY(${variantIds}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
}

/** Commits stock to an order, and returns the variants that had too little. The caller must have locked them. */
export async function commitStock(
  tx: Transaction,
  lines: { variantId: string; quantity: number }[],
): Promise<string[]> {
  const ids = lines.map((line) => line.variantId);
  const committed = await tx.$queryRaw<{ id: string }[]>`
    UPDATE "Variant" v SET committed = v.committed + line.quantity
    FROM unnest(${ids}::uuid[], ${lines.map((line) => line.quantity)}::int[]) AS line(id, quantity)
    WHERE v.id = line.id AND v.stock - v.committed >= line.quantity
    RETURNING v.id`;
  return ids.filter((variantId) => !committed.some(({ id }) => id === variantId));
}

/**
 * Adds signed amounts to variants, each of which may appear only once. Stock never goes below zero, though a brewer may
 * have counted fewer than were sold.
 */
export async function moveStock(tx: Transaction, moves: StockMove[]): Promise<void> {
  if (moves.length === 0) return;
  const ids = moves.map((move) => move.variantId);
  await lockVariants(tx, ids);
  await tx.$executeRaw`
    UPDATE "Variant" v SET stock = greatest(0, v.stock + move.stock), committed = v.committed + move.committed
    FROM unnest(
      ${ids}::uuid[], ${moves.map((move) => move.stock ?? 0)}::int[], ${moves.map((move) => move.committed ?? 0)}::int[]
    ) AS move(id, stock, committed)
    WHERE v.id = move.id`;
}
