import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { orderReader } from '#lib/orders/access.ts';
import { orderMessage, presentMessage } from './schemas.ts';

export const listOrderMessages = defineOperation({
  route: 'GET /orders/:orderId/messages',
  summary: 'List the messages between an order’s buyer and its brewery, oldest first',
  access: orderReader,
  input: z.object({ orderId: id }),
  output: z.object({ messages: z.array(orderMessage) }),
  async run({ input: { orderId }, audience }) {
    const rows = await db().orderMessage.findMany({ where: { orderId }, orderBy: { position: 'asc' } });
    return { messages: rows.map((row) => presentMessage(row, audience)) };
  },
});
