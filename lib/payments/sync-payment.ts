import { db, type Transaction } from '#lib/core/db.ts';
import { log } from '#lib/core/log.ts';
import { enqueueDebtRecovery } from './debts/debt-account.ts';
import { readBalance } from './debts/read-balance.ts';
import type { PaymentOwner, WithLockedOwner } from './payment-owner.ts';
import type { PaymentRecord } from './payment-record.ts';
import { planNextAction, planWithBalance } from './plan-next-action.ts';
import { readPayment } from './read-payment.ts';
import { hashOf, recordPayment } from './record-payment.ts';
import type { PaymentSnapshot } from './snapshot.ts';

const MAX_READS = 6;
const ANY_ONE = { select: { id: true }, take: 1 } as const;

/** Any movement of money can fill a balance or make room under a debt limit, which the brewery's other payments may need. */
function mayHaveFreedFunds(before: PaymentRecord, after: PaymentRecord): boolean {
  return after.state === 'captured' && (after.version !== before.version || after.owedMinor !== before.owedMinor);
}

/** Updates a payment, its ledger and its locked owner to match the snapshot. Applying it again changes nothing. */
export async function applySnapshot(
  tx: Transaction,
  before: PaymentOwner,
  snapshot: PaymentSnapshot,
): Promise<{ needsBalance: boolean }> {
  const changes = await recordPayment(tx, before.payment, snapshot);
  const owner = await before.apply(tx, changes, snapshot);
  const plan = await planNextAction(tx, owner, snapshot);
  const { teamId, hubTeamId } = changes.payment;
  if (mayHaveFreedFunds(before.payment, changes.payment)) await enqueueDebtRecovery(tx, [teamId, hubTeamId ?? teamId]);
  await owner.issueDocuments?.(tx);
  return plan;
}

/**
 * The one routine that reads a payment from Stripe and applies it. Webhooks, the buyer's return, the reply to a
 * call and the sweeps all come here, so duplicated, late and lost events need no handling of their own.
 * It returns whether Stripe showed anything new.
 *
 * Stripe is read before the lock is taken. If another sync was applied meanwhile, this read may be stale, so it is
 * repeated.
 */
export async function syncPayment(
  withOwner: WithLockedOwner,
  id: string,
  { onlyIfChanged = false } = {},
): Promise<boolean> {
  for (let reads = 0; reads < MAX_READS; reads++) {
    const known = await db().payment.findUnique({ where: { id }, include: { refunds: ANY_ONE, disputes: ANY_ONE } });
    if (!known?.paymentIntentId) return false;
    const hasHistory = known.refunds.length + known.disputes.length + known.hubPayoutMinor > 0;
    const snapshot = await readPayment(id, known.paymentIntentId, hasHistory);
    const hash = hashOf(snapshot);
    if (onlyIfChanged && hash === known.snapshotHash) return false;
    const outcome = await withOwner(id, async (tx, owner) => {
      const isNew = hash !== owner.payment.snapshotHash;
      if (isNew && owner.payment.version !== known.version) return 'overtaken';
      if (!isNew && onlyIfChanged) return { isNew, needsBalance: false };
      return { isNew, ...(await applySnapshot(tx, owner, snapshot)) };
    });
    if (outcome === 'overtaken') continue;
    if (outcome.needsBalance) {
      const balance = await readBalance(known.destination);
      await withOwner(id, async (tx, owner) => {
        // If a newer read has been applied meanwhile, that sync does the planning.
        if (hash === owner.payment.snapshotHash) await planWithBalance(tx, owner, snapshot, balance);
      });
    }
    return outcome.isNew;
  }
  throw new Error(`Payment ${id} kept changing while it was read.`);
}

/** Reads Stripe before an unpaid payment is given up, in case the card was held and its event was lost. It never throws. */
export async function syncBeforeGivingUp(withOwner: WithLockedOwner, paymentId: string): Promise<void> {
  try {
    await syncPayment(withOwner, paymentId, { onlyIfChanged: true });
  } catch (err) {
    log.warn({ err, paymentId }, 'giving up a payment without hearing from Stripe');
  }
}
