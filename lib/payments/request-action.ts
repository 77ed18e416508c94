import { z } from 'zod';
import { now, SECOND } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import type { PaymentAction } from '#prisma/client/client.ts';

export type NewAction = Pick<PaymentAction, 'kind' | 'target'> &
  Partial<Pick<PaymentAction, 'amountMinor' | 'feeMinor' | 'reverseTransfer' | 'causeId'>>;

/** The job that makes an order's pending calls. Its body is in lib/orders, which applies the results. */
export const settlement = { name: 'settle-order', payload: z.object({ orderId: z.string() }) };

/** The job that reads an order's payment and plans its next call. Its body is in lib/orders too. */
export const orderSync = { name: 'sync-order', payload: settlement.payload };

// Whoever asked for the action usually makes the call at once. The job waits a moment so as not to race them.
export function enqueueSettlement(tx: Transaction, orderId: string): Promise<void> {
  return enqueue(tx, settlement, { orderId }, { key: orderId, delayMs: SECOND });
}

/** Stores a call together with its job, so that a crash cannot lose it. Stripe is called after the commit. */
export async function requestAction(tx: Transaction, orderId: string, action: NewAction): Promise<void> {
  await tx.paymentAction.createMany({ data: { ...action, orderId, createdAt: now() } });
  await enqueueSettlement(tx, orderId);
}
