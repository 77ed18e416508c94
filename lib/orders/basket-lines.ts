import type { Transaction } from '#lib/core/db.ts';
import { Prisma } from '#prisma/client/client.ts';
import type { OrderRecord } from './order-record.ts';
import { MAX_ORDER_LINES } from './schemas.ts';

/** Takes out only what was ordered, because the buyer may have raised a line since checking out. */
export async function removeFromBasket(tx: Transaction, buyerId: string, lines: OrderRecord['lines']): Promise<void> {
  const ordered = Prisma.sql`"Cart" cart, "OrderLine" line
    WHERE cart.id = item."cartId" AND cart."userId" = ${buyerId}::uuid
      AND line.id = ANY(${lines.map(({ id }) => id)}::uuid[]) AND line."variantId" = item."variantId"`;
  // The items are locked in the order in which `returnToBasket` writes them.
  await tx.$executeRaw`SELECT 1 FROM "CartItem" item, ${ordered} ORDER BY item."variantId" FOR UPDATE OF item`;
  await tx.$executeRaw`
    WITH emptied AS (DELETE FROM "CartItem" item USING ${ordered} AND item.quantity <= line.quantity)
    UPDATE "CartItem" item SET quantity = item.quantity - line.quantity FROM ${ordered} AND item.quantity > line.quantity`;
}

/**
 * Puts one buyer's orders back in their basket, as far as it has room. A line that they have already put back is raised
 * and never added to, so that they do not order it twice. The cart must be locked.
 */
export async function returnToBasket(tx: Transaction, orders: OrderRecord[]): Promise<void> {
  const [first] = orders;
  const userId = first?.buyerId;
  const cart = userId && (await tx.cart.findUnique({ where: { userId }, include: { items: true } }));
  if (!cart) return;
  const inBasket = new Map(cart.items.map(({ variantId, quantity }) => [variantId, quantity]));
  const lines = orders.flatMap((order) => order.lines).sort((a, b) => (a.variantId < b.variantId ? -1 : 1));
  for (const { variantId, orderedQuantity: quantity } of lines) {
    if ((inBasket.get(variantId) ?? 0) >= quantity) continue;
    if (!inBasket.has(variantId) && inBasket.size >= MAX_ORDER_LINES) continue;
    inBasket.set(variantId, quantity);
    await tx.cartItem.upsert({
      where: { cartId_variantId: { cartId: cart.id, variantId } },
      create: { cartId: cart.id, variantId, quantity },
      update: { quantity },
    });
  }
}
