import { DAY, HOUR } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { loadCardOrder, type CardOrder } from '#lib/orders/order-record.ts';
import { settleOrder } from '#lib/orders/settle-order.ts';
import { syncOrder } from '#lib/orders/sync-order.ts';
import { wasJustRefused } from '#lib/payments/follow-up-transfers.ts';
import { hasPendingAction } from '#lib/payments/payment-record.ts';
import { openOrderIds, problemsOf } from './open-orders.ts';
import type { Problem } from './problem.ts';
import { READS_AT_ONCE, unreadable, type ReadPlan } from './read-plan.ts';

interface OrdersRead {
  ordersChecked: number;
  ordersRepaired: number;
  /** This maps an order's id to the reasons why it could not be read. */
  unread: Map<string, Problem[]>;
}

/**
 * Changes at Stripe arrive as events, so only an order with an unfinished call of ours needs reading more than daily.
 */
function needsReading(order: CardOrder, plan: ReadPlan): boolean {
  const { actions } = order.payment;
  const kinds = problemsOf(order).map(({ kind }) => kind);
  const isRetryDue = kinds.includes('refused_call') && !actions.some((call) => wasJustRefused(order.payment, call));
  return (
    hasPendingAction(order.payment) ||
    isRetryDue ||
    plan.isDue(order.id, kinds.includes('missing_transfer') ? HOUR : DAY)
  );
}

export async function readOpenOrders(plan: ReadPlan): Promise<OrdersRead> {
  const read: OrdersRead = { ordersChecked: 0, ordersRepaired: 0, unread: new Map() };
  const failures = await forEachSettled(await openOrderIds(), READS_AT_ONCE, async (orderId) => {
    if (!needsReading(await loadCardOrder(orderId), plan)) return read.unread.set(orderId, plan.leftUnread(orderId));
    read.ordersChecked++;
    if (await syncOrder(orderId)) read.ordersRepaired++;
    await settleOrder(orderId);
  });
  for (const { item, error } of failures) read.unread.set(item, [unreadable('The payment', error)]);
  return read;
}

/**
 * Problems are worked out from our own records, so every run lists them whether or not it read the order from Stripe.
 */
export async function orderProblems({ unread }: OrdersRead): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const orderId of await openOrderIds()) {
    const order = await loadCardOrder(orderId);
    const found = problemsOf(order);
    const failures = (unread.get(orderId) ?? []).map((one) => ({ ...one, orderId, orderNumber: order.number }));
    problems.push(...(found.length > 0 ? found : failures));
  }
  return problems;
}
