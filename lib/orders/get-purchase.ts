import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { Prisma } from '#prisma/client/client.ts';
import { orderBuyer } from './access.ts';
import { visibleToSql } from './client/visible-orders.ts';
import { documentContent } from './documents/content.ts';
import { howToPay } from './documents/how-to-pay.ts';
import { viewOrder, viewOrders } from './present.ts';
import { order } from './schemas.ts';

export const getPurchase = defineOperation({
  route: 'GET /orders/:orderId/purchase',
  summary: 'Get an order as its buyer sees it, with the others from the same checkout',
  description: 'Anyone who orders for its client may, whoever placed it. They get only the others that they may see.',
  access: orderBuyer,
  input: z.object({ orderId: id }),
  output: z.object({
    order,
    others: z.array(order),
    howToPay: z.array(z.string()).describe('Where to send the money, while any is owed on its invoice'),
  }),
  async run({ input: { orderId }, actor }) {
    const numbers = Prisma.sql`
      SELECT number FROM "Order" o
      WHERE "checkoutId" = (SELECT "checkoutId" FROM "Order" WHERE id = ${orderId}::uuid) AND id <> ${orderId}::uuid
        AND "placedAt" IS NOT NULL AND ${visibleToSql('o', actor.id)}
      ORDER BY number`;
    const [own, others] = await Promise.all([viewOrder(orderId, 'buyer'), viewOrders(numbers, 'buyer')]);
    const invoice =
      own.outstandingMinor > 0 && (await db().document.findFirst({ where: { orderId, kind: 'invoice' } }));
    const lines = invoice ? howToPay(invoice.number, documentContent.parse(invoice.content)) : [];
    return { order: own, others, howToPay: lines };
  },
});
