import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { viewOrders } from '#lib/orders/present.ts';
import { order } from '#lib/orders/schemas.ts';
import { Prisma } from '#prisma/client/client.ts';

const checkout = z
  .object({
    id: z.string(),
    cartId: z.string(),
    totalMinor: z.int(),
    groupOrderId: z.string().nullable(),
    payBy: time.describe('Orders still unpaid by then are cancelled'),
    orders: z.array(order),
  })
  .meta({ id: 'Checkout' });

export const checkoutReply = z.object({ checkout }).meta({ id: 'CheckoutReply' });
export type Checkout = z.output<typeof checkout>;

export async function viewCheckout(checkoutId: string): Promise<z.input<typeof checkoutReply>> {
  const [row, orders] = await Promise.all([
    db().checkout.findUniqueOrThrow({ where: { id: checkoutId } }),
    viewOrders(
      Prisma.sql`SELECT number FROM "Order" WHERE "checkoutId" = ${checkoutId}::uuid ORDER BY number`,
      'buyer',
    ),
  ]);
  return {
    checkout: {
      ...row,
      totalMinor: sumOf(orders, (one) => one.totalMinor),
      groupOrderId: orders[0]?.groupOrderId ?? null,
      orders,
    },
  };
}
