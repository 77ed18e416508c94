import { now } from '#lib/core/clock.ts';
import { AppError } from '#lib/core/errors.ts';
import { sumOf } from '#lib/core/money.ts';
import { issueDocuments } from '#lib/orders/documents/issue-documents.ts';
import { acceptedOnAccount, credited } from '#lib/orders/notifications/on-account.ts';
import { loadOrder, moveOrder, type AccountOrder } from '#lib/orders/order-record.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { restockRefunds } from '#lib/orders/restock-refunds.ts';
import { isSold } from '#lib/orders/states.ts';
import { closeUndoWindow } from '#lib/orders/undo-window.ts';
import { wrongState } from '#lib/orders/wrong-state.ts';
import type { Paying } from './payment-method.ts';

/** No money moves in any of these steps, so each is whole when its transaction commits. */
export function onAccount(order: AccountOrder): Paying {
  return {
    keptMinor: isSold(order) ? order.totalMinor - sumOf(order.refunds, (refund) => refund.amountMinor) : 0,

    requireRefundable() {
      if (!isSold(order)) throw wrongState(order, 'credited');
      if (!order.dueDate) {
        throw new AppError(
          'wrong_state',
          `Order ${order.number} has no invoice to credit until it is dispatched. Amend or cancel it instead.`,
        );
      }
    },

    async accept(tx, totals, actorName) {
      const moved = await moveOrder(tx, order, 'accepted', totals);
      await recordOrderEvent(tx, moved, acceptedOnAccount(moved), actorName);
    },

    release: async () => 'There is nothing to pay for it.',

    async refund(tx, { lines = [], ...fields }, actorName) {
      await closeUndoWindow(tx, order);
      const refund = await tx.refund.create({
        data: {
          ...fields,
          orderId: order.id,
          status: 'succeeded',
          lines: { createMany: { data: lines } },
          createdAt: now(),
        },
      });
      const current = await loadOrder(order.id, tx);
      await recordOrderEvent(tx, current, credited(current, refund), actorName);
      await restockRefunds(tx, current, order.totalMinor);
      await issueDocuments(tx, current, { taxPoint: now(), card: null });
      return refund.id;
    },
  };
}
