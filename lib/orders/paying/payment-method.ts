import type { Transaction } from '#lib/core/db.ts';
import type { Staff } from '#lib/orders/on-account/require-credit.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { Totals } from '#lib/orders/pricing.ts';
import type { NewRefund } from '#lib/payments/request-refund.ts';
import { byCard } from './by-card.ts';
import { onAccount } from './on-account.ts';

/**
 * The steps of an order's life that depend on how it is paid, bound to one order. The rest of `orders` asks here, and
 * does not look at `paymentMethod`. The order must be locked for any step that takes a transaction.
 */
export interface Paying {
  /** What the sale is still worth, after refunds and lost disputes. */
  keptMinor: number;
  /** Throws unless money can be given back now. */
  requireRefundable(): void;
  /** Moves the order from `review` to `accepted`, with the totals of the lines that it now has. */
  accept(tx: Transaction, totals: Totals, staff: Staff): Promise<void>;
  /** Throws unless the brewery can still cancel the order, which it has accepted. */
  requireCancellable(): void;
  /** Runs each time that the beer leaves, once its stock has moved. */
  onShipped(tx: Transaction, actorName: string): Promise<void>;
  /** Lets go of the money of an order that has just been cancelled, and gives a sentence that tells its buyer so. */
  release(tx: Transaction): Promise<string>;
  /** Records a refund whose amount has been checked, and gives its id. Call `settleForUser` after the commit. */
  refund(tx: Transaction, refund: NewRefund, actorName: string): Promise<string>;
}

export function paying(order: OrderRecord): Paying {
  return order.paymentMethod === 'card' ? byCard(order) : onAccount(order);
}
