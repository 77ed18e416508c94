import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { teamIdsOf } from '#lib/groups/access.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { shipLockedOrder } from '#lib/orders/dispatch-order.ts';
import { lockOrder } from '#lib/orders/order-record.ts';
import { groupOrderHub } from './access.ts';
import { lockGroupOrder, requireHub } from './lock.ts';
import { groupOrderReply, viewGroupOrder } from './present.ts';

export const receiveGroupOrderPart = defineOperation({
  route: 'POST /group-orders/:groupOrderId/parts/:orderId/receive',
  summary: "Record that a brewery's part has reached the hub",
  description: 'The part counts as dispatched, so its stock leaves its brewery’s count.',
  access: groupOrderHub,
  input: z.object({ groupOrderId: id, orderId: id }),
  output: groupOrderReply,
  async run({ input: { groupOrderId, orderId }, actor }) {
    await transaction(async (tx) => {
      const locked = await lockGroupOrder(tx, groupOrderId);
      const hub = requireHub(locked, actor);
      if (!locked.orders.some((order) => order.id === orderId)) throw notFound('part');
      const order = await lockOrder(tx, orderId);
      if (order.receivedAt) return;
      await shipLockedOrder(tx, order, 'dispatched', hub.name);
      await tx.order.updateMany({ where: { id: orderId }, data: { receivedAt: now() } });
      await recordOrderEvent(tx, order, {
        type: 'received',
        message: `Received by ${hub.name}, which makes the delivery`,
      });
    });
    return viewGroupOrder(groupOrderId, teamIdsOf(actor));
  },
});
