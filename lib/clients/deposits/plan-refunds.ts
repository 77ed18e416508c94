import { plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { eachKind, type Empties } from '#lib/clients/empties/vocabulary.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { refundableMinor } from '#lib/orders/present.ts';
import { depositRefundMinor } from '#lib/orders/pricing.ts';
import type { NewRefund } from '#lib/payments/request-refund.ts';
import { heldDeposits } from './held-deposits.ts';

export interface RefundPlan {
  refunds: { order: OrderRecord; refund: NewRefund }[];
  amountMinor: number;
  /** The part of the amount that is for orders on account, and so becomes credit notes. */
  creditMinor: number;
  /** The empties that found no deposit to refund. */
  withoutDeposit: Empties;
}

/** The oldest deposits go back first, each to the order that it came from. A pack's goes back with its first keg. */
export function planRefunds(orders: OrderRecord[], empties: Empties): RefundPlan {
  const left = eachKind((kind) => empties[kind]);
  const refunds = orders
    .filter((order) => refundableMinor(order) > 0)
    .map((order) => {
      const taken = heldDeposits(order).map(({ line, kind, refunded, outstanding }) => {
        const containers = Math.min(outstanding * line.packSize, left[kind]);
        const units = Math.ceil(containers / line.packSize);
        left[kind] -= containers;
        return { orderLineId: line.id, containers, units, worthMinor: depositRefundMinor(line, refunded, units) };
      });
      const worthMinor = sumOf(taken, (one) => one.worthMinor);
      const containers = sumOf(taken, (one) => one.containers);
      const refund: NewRefund = {
        origin: 'brewery',
        amountMinor: Math.min(refundableMinor(order), worthMinor),
        reason: `Deposit on ${plural(containers, 'returned empty', 'returned empties')}`,
        lines: taken
          .filter(({ units }) => units > 0)
          .map(({ orderLineId, units }) => ({ orderLineId, quantity: 0, depositQuantity: units })),
      };
      return { order, refund };
    })
    .filter(({ refund }) => refund.amountMinor > 0);
  return {
    refunds,
    amountMinor: sumOf(refunds, ({ refund }) => refund.amountMinor),
    creditMinor: sumOf(refunds, ({ order, refund }) => (order.paymentMethod === 'account' ? refund.amountMinor : 0)),
    withoutDeposit: left,
  };
}
