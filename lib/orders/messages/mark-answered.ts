import { z } from 'zod';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { orderManager } from '#lib/orders/access.ts';
import { withLockedOrder } from '#lib/orders/order-record.ts';

export const markOrderAnswered = defineOperation({
  route: 'POST /orders/:orderId/messages/answered',
  summary: 'Say that the buyer’s messages need no answer, or have had one some other way',
  status: 204,
  access: orderManager,
  input: z.object({
    orderId: id,
    messageCount: z.int().min(0).max(10_000).optional().describe('How many you have read. A 409 if more have come.'),
  }),
  output: noContent,
  run: ({ input: { orderId, messageCount } }) =>
    withLockedOrder(orderId, async (tx, order) => {
      if (order.messageCount > (messageCount ?? order.messageCount))
        throw new AppError('conflict', 'Another message has just come. Read it first.');
      await tx.order.updateMany({ where: { id: orderId }, data: { unansweredSince: null } });
    }),
});
