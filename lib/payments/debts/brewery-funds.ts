import type { Transaction } from '#lib/core/db.ts';
import { isRecentRefusal } from '#lib/payments/follow-up-transfers.ts';
import type { PaymentRecord } from '#lib/payments/payment-record.ts';
import { debtLimitOf } from './debt-account.ts';
import type { BreweryBalance } from './read-balance.ts';

/** What one payment can draw on: its brewery's balance, and what the platform will pay on the brewery's behalf. */
export interface BreweryFunds {
  /** The part of the balance that is worth asking Stripe for. */
  usableMinor: number;
  /** What the brewery owes, over all its payments. */
  owedMinor: number;
  /** How much more it may owe. */
  headroomMinor: number;
  /** Another payment is drawing on the balance, so `usableMinor` may be too low. */
  isContended: boolean;
}

/**
 * Stripe does not say whether a reversal can use unsettled funds, so they are tried once. After a refusal only available
 * funds count, and for an hour only if that makes for a smaller request than the one refused.
 */
function worthTryingMinor({ actions }: PaymentRecord, { availableMinor, pendingMinor }: BreweryBalance): number {
  const last = actions.findLast(({ kind, reverseTransfer }) => kind === 'reversal' || reverseTransfer);
  if (last?.status !== 'failed') return availableMinor + pendingMinor;
  if (isRecentRefusal(last) && availableMinor >= last.amountMinor) return 0;
  return availableMinor + Math.min(0, pendingMinor);
}

/** Whoever acts on the answer must hold the lock of the brewery's debt account. */
export async function fundsFor(
  tx: Transaction,
  payment: PaymentRecord,
  balance: BreweryBalance,
): Promise<BreweryFunds> {
  const { teamId } = payment;
  // Both sums are in one statement, so a reversal that finishes meanwhile is seen by both or by neither.
  const [{ owedMinor, drawnMinor }] = await tx.$queryRaw<[{ owedMinor: number; drawnMinor: number }]>`
    SELECT (
      SELECT coalesce(sum(p."owedMinor"), 0)::float8 FROM "Payment" p
      WHERE p."owedMinor" > 0 AND p."teamId" = ${teamId}::uuid
    ) AS "owedMinor", (
      SELECT coalesce(sum(a."amountMinor"), 0)::float8 FROM "PaymentAction" a JOIN "Payment" p ON p.id = a."paymentId"
      WHERE (a.status = 'pending' OR (a.status = 'done' AND a."finishedAt" >= ${balance.readAt}))
        AND (a.kind = 'reversal' OR a."reverseTransfer") AND p."teamId" = ${teamId}::uuid AND p.id <> ${payment.id}::uuid
    ) AS "drawnMinor"`;
  // The platform is liable for an overdrawn account, so that counts against the limit too.
  const overdrawnMinor = Math.max(0, -(balance.availableMinor + balance.pendingMinor));
  return {
    usableMinor: Math.max(0, worthTryingMinor(payment, balance) - drawnMinor),
    owedMinor,
    headroomMinor: Math.max(0, (await debtLimitOf(tx, teamId)) - owedMinor - overdrawnMinor),
    isContended: drawnMinor > 0,
  };
}
