import { fromNow, MINUTE } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { PaymentOwner } from '#lib/payments/payment-owner.ts';
import { overchargedMinor } from '#lib/payments/plan-next-action.ts';
import type { PaymentAction } from '#prisma/client/client.ts';
import type { Problem } from './problem.ts';

const STUCK_AFTER = 10 * MINUTE;

/** Finds the payments whose money may still move. */
export async function openPaymentIds(): Promise<string[]> {
  const rows = await db().$queryRaw<{ id: string }[]>`
    SELECT id FROM "Payment" WHERE state IN ('unpaid', 'held') AND "paymentIntentId" IS NOT NULL
    UNION SELECT "paymentId" FROM "PaymentAction" WHERE status = 'pending'
    UNION SELECT "paymentId" FROM "PaymentAction" WHERE status = 'failed' AND kind NOT IN ('capture', 'refund', 'reversal')
    UNION SELECT "paymentId" FROM "Refund" WHERE status = 'pending'
    UNION SELECT "paymentId" FROM "Dispute" WHERE outcome = 'open'
    UNION SELECT p.id FROM "Payment" p JOIN (
      SELECT id, "totalMinor", "feeMinor" FROM "Order" UNION ALL SELECT id, "totalMinor", "feeMinor" FROM "InvoicePayment"
    ) agreed USING (id) WHERE p.state = 'captured' AND (
      (p."feeMinor" = 0 AND agreed."feeMinor" > 0)
      OR p."capturedMinor" - p."refundedMinor" > CASE WHEN p."calledOff" THEN 0 ELSE agreed."totalMinor" END
    ) AND NOT EXISTS (SELECT FROM "Refund" WHERE "paymentId" = p.id AND "waitingFor" IS NOT NULL)`;
  return rows.map((row) => row.id);
}

/** Says which order or invoice payment a problem is with. */
export function placeOf({ payment: { id, orderId }, number }: PaymentOwner): Partial<Problem> {
  return orderId ? { orderId, orderNumber: number } : { invoicePaymentId: id, invoicePaymentNumber: number };
}

const callName = ({ kind, amountMinor }: PaymentAction): string =>
  `${kind.replace('_', ' ')}${amountMinor > 0 ? ` of ${formatMoney(amountMinor)}` : ''}`;

/** A refused capture or refund is final, and a refused reversal is a debt. Other refusals leave money in the wrong place. */
function isStillRefused(action: PaymentAction, actions: PaymentAction[]): boolean {
  const latest = actions.findLast(({ kind, causeId }) => kind === action.kind && causeId === action.causeId);
  return action.status === 'failed' && action === latest && !['capture', 'refund', 'reversal'].includes(action.kind);
}

export function problemsOf(owner: PaymentOwner): Problem[] {
  const { payment } = owner;
  const found: Pick<Problem, 'kind' | 'message'>[] = [];
  for (const action of payment.actions) {
    const why = action.lastError ?? 'No answer.';
    if (action.status === 'pending' && action.createdAt < fromNow(-STUCK_AFTER)) {
      found.push({ kind: 'stuck_call', message: `The ${callName(action)} has not got through to Stripe. ${why}` });
    } else if (isStillRefused(action, payment.actions)) {
      found.push({
        kind: 'refused_call',
        message: `Stripe refused the ${callName(action)}, which is asked again hourly, and after a day daily. ${why}`,
      });
    }
  }
  if (overchargedMinor(owner) > 0) {
    found.push({
      kind: 'money_owed',
      message: `${formatMoney(overchargedMinor(owner))} is owed to the buyer, and could not be refunded to their card.`,
    });
  }
  if (payment.state === 'captured' && payment.feeMinor === 0 && owner.feeMinor > 0) {
    found.push({
      kind: 'missing_transfer',
      message: "The card was charged, but Stripe shows no fee. Check that the brewery's transfer was made.",
    });
  }
  return found.map((one) => ({ ...one, ...placeOf(owner) }));
}
