import { z } from 'zod';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { callFor } from '#lib/payments/brewery-shares.ts';
import { OWN_FAILURES } from '#lib/payments/payment-record.ts';
import { orderManager } from './access.ts';
import { withLockedOrder } from './order-record.ts';
import { viewOrder } from './present.ts';
import { orderReply } from './schemas.ts';
import { failRefund } from './unsent-refunds.ts';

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
      const refund = order.refunds.find((one) => one.id === refundId);
      if (!refund) throw notFound('refund');
      if (refund.failureReason === OWN_FAILURES.cancelled) return;
      if (refund.origin === 'automatic') {
        throw new AppError(
          'wrong_state',
          'The client should not have been charged, so this refund cannot be cancelled.',
        );
      }
      if (!order.payment || refund.waitingFor !== 'brewery_funds' || callFor(refund, order.payment)) {
        throw new AppError('wrong_state', 'This refund is not waiting for your balance, so it cannot be cancelled.');
      }
      await failRefund(tx, order, refund, OWN_FAILURES.cancelled, actor.name);
    });
    return { order: await viewOrder(orderId, 'brewery') };
  },
});
