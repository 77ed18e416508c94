import { z } from 'zod';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { cancelWaitingRefund, refundIsNotWaiting } from '#lib/payments/unsent-refunds.ts';
import { orderManager } from './access.ts';
import { subjectOf } from './notifications/payment-subject.ts';
import { withLockedOrder } from './order-record.ts';
import { viewOrder } from './present.ts';
import { orderReply } from './schemas.ts';

export const cancelRefund = defineOperation({
  route: 'POST /orders/:orderId/refunds/:refundId/cancel',
  summary: "Cancel a refund that is waiting for the brewery's funds",
  description:
    'For a buyer who has been repaid another way. The refund becomes `failed`, with the reason `cancelled`, and ' +
    'whatever was collected for it goes back to the brewery. Stock stays as it is. Repeating the request is harmless.',
  access: orderManager,
  input: z.object({ orderId: id, refundId: id }),
  output: orderReply,
  async run({ input: { orderId, refundId }, actor }) {
    await withLockedOrder(orderId, async (tx, order) => {
      if (order.payment) return cancelWaitingRefund(tx, subjectOf(order), refundId, actor.name);
      throw order.refunds.some((one) => one.id === refundId) ? refundIsNotWaiting() : notFound('refund');
    });
    return { order: await viewOrder(orderId, 'brewery') };
  },
});
