import { moveStock } from '#lib/catalog/stock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { OrderLine } from '#prisma/client/client.ts';

type Part = { line: OrderLine; quantity: number };

export function allCommitted(lines: OrderLine[]): Part[] {
  return lines.map((line) => ({ line, quantity: line.committedQuantity }));
}

/**
 * Ends an order's claim on stock: `released` units can be sold again, and `gone` units leave the count as well.
 * Each line knows how much it still holds, so nothing is freed twice.
 */
export async function releaseCommittedStock(tx: Transaction, parts: Part[], how: 'released' | 'gone'): Promise<void> {
  const moving = parts.filter(({ quantity }) => quantity > 0);
  if (moving.length === 0) return;
  await tx.$executeRaw`
    UPDATE "OrderLine" l SET "committedQuantity" = l."committedQuantity" - part.quantity
    FROM unnest(${moving.map(({ line }) => line.id)}::uuid[], ${moving.map(({ quantity }) => quantity)}::int[]) AS part(id, quantity)
    WHERE l.id = part.id`;
  await moveStock(
    tx,
    moving.map(({ line, quantity }) => ({
      variantId: line.variantId,
      committed: -quantity,
      stock: how === 'gone' ? -quantity : 0,
    })),
  );
}
