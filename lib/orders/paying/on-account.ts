import { now } from '#lib/core/clock.ts';
import { AppError } from '#lib/core/errors.ts';
import { sumOf } from '#lib/core/money.ts';
import { acceptedOnAccount, credited } from '#lib/orders/notifications/on-account.ts';
import { clientOf, requireNotInvoiced } from '#lib/orders/on-account/account-order.ts';
import { bookCredits, invoiceOrder } from '#lib/orders/on-account/invoice-order.ts';
import { recordOverride, requireCredit } from '#lib/orders/on-account/require-credit.ts';
import { loadOrder, moveOrder, type AccountOrder } from '#lib/orders/order-record.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { isForEmpties } from '#lib/orders/refunded-units.ts';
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

    async accept(tx, totals, staff) {
      // The order is in the client's figures already, at the total that it was placed for.
      const overridden = await requireCredit(
        tx,
        await clientOf(tx, order),
        totals.totalMinor - order.totalMinor,
        staff,
      );
      const moved = await moveOrder(tx, order, 'accepted', totals);
      await recordOrderEvent(tx, moved, acceptedOnAccount(moved), staff.name);
      await recordOverride(tx, moved, overridden, staff);
    },

    requireCancellable: () => requireNotInvoiced(order, 'cancelled'),

    async onShipped(tx, actorName) {
      if (!order.dueDate) await invoiceOrder(tx, order, actorName);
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
      // Empties credit several orders in one transaction, which must not wait for a variant once it holds a number series.
      if (!isForEmpties({ lines })) await restockRefunds(tx, current, order.totalMinor);
      await bookCredits(tx, current, refund.reason, actorName);
      return refund.id;
    },
  };
}
