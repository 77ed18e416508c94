import { feeFor } from '#lib/billing/fee.ts';
import { fieldError } from '#lib/core/errors.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MIN_PAYMENT_MINOR } from '#lib/core/money.ts';
import { accepted } from '#lib/orders/notifications/progress.ts';
import { moveOrder, type CardOrder } from '#lib/orders/order-record.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { wrongState } from '#lib/orders/wrong-state.ts';
import { refundRequested } from '#lib/payments/notices/refunds.ts';
import { keptMinor } from '#lib/payments/payment-record.ts';
import { requestAction } from '#lib/payments/request-action.ts';
import { requestRefund, requireUndisputed } from '#lib/payments/request-refund.ts';
import type { Paying } from './payment-method.ts';

/** Each step writes a call to Stripe, which is made after the commit. */
export function byCard(order: CardOrder): Paying {
  const { payment } = order;
  return {
    keptMinor: keptMinor(payment),

    requireRefundable() {
      if (order.status !== 'paid') throw wrongState(order, 'refunded');
      requireUndisputed(payment);
    },

    async accept(tx, totals, staff) {
      const { totalMinor } = totals;
      const feeMinor = feeFor(totalMinor, { percentBps: order.feePercentBps, fixedMinor: order.feeFixedMinor });
      const keptBackMinor = feeMinor + payment.hubShareMinor;
      if (totalMinor <= keptBackMinor || totalMinor < MIN_PAYMENT_MINOR) {
        throw fieldError(
          'lines',
          `That leaves a total of ${formatMoney(totalMinor)}, which does not cover the fee${order.groupOrderId ? ' and shared delivery' : ''} of ${formatMoney(keptBackMinor)}.`,
        );
      }
      const moved = await moveOrder(tx, order, 'accepted', { ...totals, feeMinor });
      const target = payment.paymentIntentId ?? '';
      await requestAction(tx, order.id, { kind: 'capture', target, amountMinor: totalMinor, feeMinor: keptBackMinor });
      await recordOrderEvent(tx, moved, accepted(moved), staff.name);
    },

    requireCancellable() {
      throw wrongState(order, 'rejected');
    },

    // It was invoiced when the card was charged.
    onShipped: async () => undefined,

    async release(tx) {
      const { paymentIntentId, state, amountMinor } = payment;
      await tx.payment.updateMany({ where: { orderId: order.id }, data: { calledOff: true } });
      if (paymentIntentId && (state === 'unpaid' || state === 'held')) {
        await requestAction(tx, order.id, { kind: 'cancel', target: paymentIntentId });
      }
      return `The hold of ${formatMoney(amountMinor)} on your card ${state === 'released' ? 'has been' : 'is being'} released. Your bank may take a few days to show that.`;
    },

    async refund(tx, refund, actorName) {
      const created = await requestRefund(tx, payment, refund);
      await recordOrderEvent(tx, order, refundRequested(created), actorName);
      return created.id;
    },
  };
}
