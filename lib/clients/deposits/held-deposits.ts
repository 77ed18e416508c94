import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { orderParts, toOrderRecord, type OrderRecord } from '#lib/orders/order-record.ts';
import { paying } from '#lib/orders/paying/payment-method.ts';
import { depositRefundMinor } from '#lib/orders/pricing.ts';
import { refundedUnits } from '#lib/orders/refunded-units.ts';
import { isActiveRefund } from '#lib/payments/payment-record.ts';
import type { OrderLine } from '#prisma/client/client.ts';

// Deposits are read from the orders and refunds that moved them, so there is no second record to fall out of step.

export interface HeldDeposit {
  line: OrderLine;
  refunded: number;
  /** Units whose deposit has not gone back. */
  outstanding: number;
}

/** Loads a client's sold orders that carry deposits, oldest first. */
export async function ordersWithDeposits(tx: Transaction, clientId: string): Promise<OrderRecord[]> {
  const orders = await tx.order.findMany({
    where: { clientId, soldAt: { not: null }, depositMinor: { gt: 0 } },
    include: orderParts,
    orderBy: { number: 'asc' },
  });
  return orders.map(toOrderRecord);
}

export function heldDeposits(order: OrderRecord): HeldDeposit[] {
  if (paying(order).keptMinor === 0) return [];
  return order.lines
    .filter((line) => line.unitDepositMinor > 0)
    .map((line) => {
      const refunded = refundedUnits(order.refunds.filter(isActiveRefund), line.id).depositQuantity;
      return { line, refunded, outstanding: line.quantity - refunded };
    })
    .filter(({ outstanding }) => outstanding > 0);
}

/** Gives an order's unreturned deposits with their VAT, capped at what the brewery has kept from the order. */
export function depositBalanceMinor(order: OrderRecord): number {
  const worthMinor = sumOf(heldDeposits(order), (held) =>
    depositRefundMinor(held.line, held.refunded, held.outstanding),
  );
  return Math.min(worthMinor, paying(order).keptMinor);
}

/** Empties can come back once the beer has gone out. */
export function hasGoneOut({ dispatchStatus }: OrderRecord): boolean {
  return dispatchStatus === 'dispatched' || dispatchStatus === 'delivered';
}
