import { fromNow, MINUTE } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { CardOrder } from '#lib/orders/order-record.ts';
import { overchargedMinor } from '#lib/orders/plan-next-action.ts';
import type { PaymentAction } from '#prisma/client/client.ts';
import type { Problem } from './problem.ts';

const STUCK_AFTER = 10 * MINUTE;

/** Finds the orders whose money may still move. */
export async function openOrderIds(): Promise<string[]> {
  const rows = await db().$queryRaw<{ orderId: string }[]>`
    SELECT "orderId" FROM "Payment" WHERE state IN ('unpaid', 'held') AND "paymentIntentId" IS NOT NULL
    UNION SELECT "orderId" FROM "PaymentAction" WHERE status = 'pending'
    UNION SELECT "orderId" FROM "PaymentAction" WHERE status = 'failed' AND kind NOT IN ('capture', 'refund', 'reversal')
    UNION SELECT "orderId" FROM "Refund" WHERE status = 'pending'
    UNION SELECT "orderId" FROM "Dispute" WHERE outcome = 'open'
    UNION SELECT p."orderId" FROM "Payment" p JOIN "Order" o ON o.id = p."orderId" WHERE p.state = 'captured' AND (
      (p."feeMinor" = 0 AND o."feeMinor" > 0)
      OR p."capturedMinor" - p."refundedMinor" > CASE WHEN p."calledOff" THEN 0 ELSE o."totalMinor" END
    ) AND NOT EXISTS (SELECT FROM "Refund" WHERE "orderId" = o.id AND "waitingFor" IS NOT NULL)`;
  return rows.map((row) => row.orderId);
}

const callName = ({ kind, amountMinor }: PaymentAction): string =>
  `${kind.replace('_', ' ')}${amountMinor > 0 ? ` of ${formatMoney(amountMinor)}` : ''}`;

/** A refused capture or refund is final, and a refused reversal is a debt. Other refusals leave money in the wrong place. */
function isStillRefused(action: PaymentAction, actions: PaymentAction[]): boolean {
  const latest = actions.findLast(({ kind, causeId }) => kind === action.kind && causeId === action.causeId);
  return action.status === 'failed' && action === latest && !['capture', 'refund', 'reversal'].includes(action.kind);
}

export function problemsOf(order: CardOrder): Problem[] {
  const { payment } = order;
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
  if (overchargedMinor(order) > 0) {
    found.push({
      kind: 'money_owed',
      message: `${formatMoney(overchargedMinor(order))} is owed to the buyer, and could not be refunded to their card.`,
    });
  }
  if (payment.state === 'captured' && payment.feeMinor === 0 && order.feeMinor > 0) {
    found.push({
      kind: 'missing_transfer',
      message: "The card was charged, but Stripe shows no fee. Check that the brewery's transfer was made.",
    });
  }
  return found.map((one) => ({ ...one, orderId: order.id, orderNumber: order.number }));
}
