import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { readBalance } from '#lib/payments/debts/read-balance.ts';
import { readPayment } from '#lib/payments/read-payment.ts';
import { hashOf } from '#lib/payments/record-payment.ts';
import { orderSync } from '#lib/payments/request-action.ts';
import { applyPayment } from './apply-payment.ts';
import { withLockedCardOrder } from './order-record.ts';
import { planWithBalance } from './plan-next-action.ts';

const MAX_READS = 6;
const ANY_ONE = { select: { id: true }, take: 1 } as const;

/**
 * The one routine that reads a payment from Stripe and applies it. Webhooks, the buyer's return, the reply to a
 * call and the sweeps all come here, so duplicated, late and lost events need no handling of their own.
 * It returns whether Stripe showed anything new.
 *
 * Stripe is read before the lock is taken. If another sync was applied meanwhile, this read may be stale, so it is
 * repeated.
 */
export async function syncOrder(orderId: string, { onlyIfChanged = false } = {}): Promise<boolean> {
  for (let reads = 0; reads < MAX_READS; reads++) {
    const known = await db().payment.findUnique({
      where: { orderId },
      include: { order: { select: { refunds: ANY_ONE } }, disputes: ANY_ONE },
    });
    if (!known?.paymentIntentId) return false;
    const hasHistory = known.order.refunds.length + known.disputes.length + known.hubPayoutMinor > 0;
    const snapshot = await readPayment(orderId, known.paymentIntentId, hasHistory);
    const hash = hashOf(snapshot);
    if (onlyIfChanged && hash === known.snapshotHash) return false;
    const outcome = await withLockedCardOrder(orderId, async (tx, order) => {
      const isNew = hash !== order.payment.snapshotHash;
      if (isNew && order.payment.version !== known.version) return 'overtaken';
      if (!isNew && onlyIfChanged) return { isNew, needsBalance: false };
      return { isNew, ...(await applyPayment(tx, order, snapshot)) };
    });
    if (outcome === 'overtaken') continue;
    if (outcome.needsBalance) {
      const balance = await readBalance(known.destination);
      await withLockedCardOrder(orderId, async (tx, order) => {
        // If a newer read has been applied meanwhile, that sync does the planning.
        if (hash === order.payment.snapshotHash) await planWithBalance(tx, order, snapshot, balance);
      });
    }
    return outcome.isNew;
  }
  throw new Error(`The payment of order ${orderId} kept changing while it was read.`);
}

export const syncOrderJob = defineJob({ ...orderSync, run: async ({ orderId }) => void (await syncOrder(orderId)) });
