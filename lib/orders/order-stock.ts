import { moveStock } from '#lib/catalog/stock.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { Order, OrderLine, Refund } from '#prisma/client/client.ts';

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

/**
 * Records that unsent units are about to leave the count with their refund. A beer kept by batches lists this and can
 * put it back, and one linked to Breww is warned about until Breww's count falls. The variants must be locked.
 */
export async function recordWriteOffs(tx: Transaction, order: Order, refund: Refund, parts: Part[]): Promise<void> {
  if (parts.length === 0) return;
  const request = await tx.orderEvent.findFirst({
    where: { orderId: order.id, type: { in: ['refund_requested', 'credited'] }, at: { gte: refund.createdAt } },
    orderBy: { id: 'asc' },
  });
  const variants = await tx.variant.findMany({
    where: { id: { in: parts.map(({ line }) => line.variantId) }, stock: { gt: 0 } },
    select: { id: true, stock: true },
  });
  await tx.stockMovement.createMany({
    data: variants.map(({ id, stock }) => ({
      variantId: id,
      kind: 'written_off',
      quantity: -Math.min(stock, parts.find(({ line }) => line.variantId === id)?.quantity ?? 0),
      reason: `Refunded on order ${order.number}`,
      actorName: request?.actorName ?? 'Brewski',
      at: now(),
    })),
  });
}
