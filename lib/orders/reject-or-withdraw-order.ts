import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id, optionalText } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { orderCanceller, orderManager } from './access.ts';
import { cancelLockedOrder } from './cancel.ts';
import { withLockedOrder } from './order-record.ts';
import { paying } from './paying/payment-method.ts';
import { viewOrder } from './present.ts';
import { orderReply } from './schemas.ts';
import { settleForUser } from './order-payment.ts';
import { withdrawDelivery } from './shared-delivery/cancel-whole.ts';
import { wrongState } from './wrong-state.ts';

const input = z.object({ orderId: id, reason: optionalText(500) });

async function rejectOrWithdraw(
  { orderId, reason }: z.output<typeof input>,
  how: 'rejected' | 'withdrawn',
  name: string,
): Promise<void> {
  await withLockedOrder(orderId, async (tx, order) => {
    if (order.status === 'cancelled') return;
    if (how === 'rejected' && (order.status === 'accepted' || order.status === 'paid')) {
      paying(order).requireCancellable();
      return void (await cancelLockedOrder(tx, order, 'called_off', { name, comment: reason }));
    }
    const isUndecided = order.status === 'review' || (order.status === 'pending' && how === 'withdrawn');
    if (!isUndecided) throw wrongState(order, how);
    await cancelLockedOrder(tx, order, how, { name, comment: reason });
  });
  await settleForUser(orderId);
}

export const rejectOrder = defineOperation({
  route: 'POST /orders/:orderId/reject',
  summary: 'Reject an order, and release the hold on the card',
  description:
    'The buyer is told the reason. An order on account can be cancelled in this way until it is dispatched. Repeating the request is harmless.',
  access: orderManager,
  input,
  output: orderReply,
  async run({ input, actor }) {
    await rejectOrWithdraw(input, 'rejected', actor.name);
    return { order: await viewOrder(input.orderId, 'brewery') };
  },
});

export const withdrawOrder = defineOperation({
  route: 'POST /orders/:orderId/cancel',
  summary: 'Withdraw an order that the brewery has not yet accepted or, as the brewery, cancel an order on account',
  description:
    'This also drops an unpaid part from a checkout. Its lines stay in the basket. A shared delivery is withdrawn ' +
    'whole, and its beer returns to the basket. That is refused once any of its parts has been accepted.',
  access: orderCanceller,
  input,
  output: orderReply,
  async run({ input, actor, audience }) {
    const { orderId, reason: comment } = input;
    const { groupOrderId, buyerId } = await db().order.findUniqueOrThrow({
      where: { id: orderId },
      select: { groupOrderId: true, buyerId: true },
    });
    if (groupOrderId) {
      // Its other parts are with breweries where a colleague may be a stranger.
      if (buyerId !== actor.id) {
        throw new AppError('forbidden', 'Only the person who placed a shared delivery can withdraw it.');
      }
      const partIds = await withdrawDelivery(groupOrderId, orderId, { name: actor.name, comment });
      await Promise.all(partIds.map(settleForUser));
    } else await rejectOrWithdraw(input, audience === 'buyer' ? 'withdrawn' : 'rejected', actor.name);
    return { order: await viewOrder(orderId, audience) };
  },
});
