import type { Transaction } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { enqueueDebtRecovery } from '#lib/payments/debts/debt-account.ts';
import { orderSync } from '#lib/payments/request-action.ts';
import type { Refund } from '#prisma/client/client.ts';
import { applyRefundsAndDisputes } from './apply-refunds-and-disputes.ts';
import { refundChanged } from './notifications/refunds.ts';
import { loadCardOrder, type CardOrder } from './order-record.ts';
import { recordOrderEvent } from './record-order-event.ts';

/** Marks a refund as waiting for room under its brewery's debt limit, and tells everyone concerned. */
export async function delayRefund(tx: Transaction, order: CardOrder, before: Refund): Promise<void> {
  const refund = await tx.refund.update({ where: { id: before.id }, data: { waitingFor: 'brewery_funds' } });
  await applyRefundsAndDisputes(tx, await loadCardOrder(order.id, tx), { refunds: [{ refund, before }], disputes: [] });
  await enqueueDebtRecovery(tx, [order.teamId]);
}

/** Gives up a refund that Stripe does not have. The next sync gives back whatever was collected for it. */
export async function failRefund(
  tx: Transaction,
  order: CardOrder,
  before: Refund,
  failureReason: string,
  actorName?: string,
): Promise<void> {
  const refund = await tx.refund.update({
    where: { id: before.id },
    data: { status: 'failed', waitingFor: null, failureReason },
  });
  await recordOrderEvent(tx, order, refundChanged(order, refund, before), actorName);
  await enqueue(tx, orderSync, { orderId: order.id });
}
