import { z } from 'zod';
import { now, SECOND } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import type { PaymentAction } from '#prisma/client/client.ts';

export type NewAction = Pick<PaymentAction, 'kind' | 'target'> &
  Partial<Pick<PaymentAction, 'amountMinor' | 'feeMinor' | 'reverseTransfer' | 'causeId'>>;

// The bodies of these jobs are in lib/settlement. Version 0.1.0 queued them for orders, so they keep its names, and
// `orderId` holds the payment's id.
const payload = z.object({ orderId: z.string() });

/** The job that makes a payment's pending calls. */
export const settlement = { name: 'settle-order', payload };

/** The job that reads a payment and plans its next call. */
export const paymentSync = { name: 'sync-order', payload };

// Whoever asked for the action usually makes the call at once. The job waits a moment so as not to race them.
export function enqueueSettlement(tx: Transaction, paymentId: string): Promise<void> {
  return enqueue(tx, settlement, { orderId: paymentId }, { key: paymentId, delayMs: SECOND });
}

export function enqueueSync(tx: Transaction, paymentId: string): Promise<void> {
  return enqueue(tx, paymentSync, { orderId: paymentId });
}

/** Stores a call together with its job, so that a crash cannot lose it. Stripe is called after the commit. */
export async function requestAction(tx: Transaction, paymentId: string, action: NewAction): Promise<void> {
  await tx.paymentAction.createMany({ data: { ...action, paymentId, createdAt: now() } });
  await enqueueSettlement(tx, paymentId);
}
