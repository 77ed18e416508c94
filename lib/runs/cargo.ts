import { sumOf } from '#lib/core/money.ts';
import { loadOf } from '#lib/groups/orders/load-estimate.ts';
import { isShippable } from '#lib/orders/dispatch-order.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { refundedUnits } from '#lib/orders/refunded-units.ts';
import { isSold } from '#lib/orders/states.ts';
import { isPromised } from '#lib/payments/payment-record.ts';
import type { OrderLine } from '#prisma/client/client.ts';

export type CargoLine = OrderLine & { weightKg: number };

/**
 * Gives what a van carries for an order: its lines, less what has been refunded. Pass the time of a delivery that has
 * been made, so that later refunds do not rewrite it.
 */
export function cargoOf(order: OrderRecord, deliveredAt: Date | null = null): CargoLine[] {
  if (order.dispatchStatus === 'cancelled') return [];
  // Beer that is refunded in full on the van is not handed over, just as it would not have been loaded.
  if (!deliveredAt && isSold(order) && !isShippable({ ...order, dispatchStatus: 'waiting' })) return [];
  const refunds = order.refunds.filter((one) => isPromised(one) && (!deliveredAt || one.createdAt <= deliveredAt));
  return order.lines
    .map((line) => ({ ...line, quantity: line.quantity - refundedUnits(refunds, line.id).quantity }))
    .filter(({ quantity }) => quantity > 0)
    .map((line) => ({ ...line, weightKg: loadOf(line).weightKg }));
}

export const weightOf = (lines: CargoLine[]): number => sumOf(lines, (line) => line.weightKg);
