import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { AccountOrder, OrderRecord } from '#lib/orders/order-record.ts';
import { wrongState } from '#lib/orders/wrong-state.ts';
import type { Client } from '#prisma/client/client.ts';

/** An order's lock includes its client's. */
export function clientOf(tx: Transaction, { id }: OrderRecord): Promise<Client> {
  return tx.client.findFirstOrThrow({ where: { orders: { some: { id } } } });
}

/** An invoice stands even when its dispatch is undone, so this goes by the invoice and not by the dispatch. */
export function requireNotInvoiced(order: AccountOrder, attempt: string): void {
  if (order.status === 'cancelled') throw wrongState(order, attempt);
  if (!order.dueDate) return;
  const how = order.dispatchStatus === 'waiting' ? 'invoiced' : 'dispatched and invoiced';
  throw new AppError(
    'wrong_state',
    `Order ${order.number} cannot be ${attempt}: it has been ${how}. Issue a credit note instead.`,
  );
}
