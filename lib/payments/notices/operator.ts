import { alertOperator, clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { PLATFORM_PAYMENTS } from '#lib/payments/follow-up-transfers.ts';
import { nameOf, type PaymentSubject } from '#lib/payments/payment-owner.ts';
import type { PaymentAction, Refund } from '#prisma/client/client.ts';

// Each alert names a cause and not a payment, so that many waiting refunds send one email.
const PLATFORM_FUNDS = 'platform-funds';
const DEBT_LIMIT = 'debt-limit:';
const REFUSED_PAYMENT = 'refused-payment:';

export function alertOfWaitingRefund(tx: Transaction, { team }: PaymentSubject, { waitingFor }: Refund): Promise<void> {
  if (waitingFor === 'platform_funds') {
    return alertOperator(tx, {
      key: PLATFORM_FUNDS,
      title: "Refunds are waiting, because the platform's Stripe balance is too low",
      advice:
        "Add funds in Stripe's dashboard, and set a minimum balance there so that payouts leave enough behind. " +
        'The refunds then go ahead by themselves. Stripe fails one that has waited 45 days.',
    });
  }
  return alertOperator(tx, {
    key: DEBT_LIMIT + team.id,
    title: `A refund by ${team.name} is waiting, because it would take them past their debt limit`,
    advice:
      'It goes ahead by itself once their new sales make room. To have the platform pay it now, raise their limit ' +
      'under Platform, then Debts. The platform loses what it pays if they never sell again.',
  });
}

export function alertOfRefusedPayment(
  tx: Transaction,
  owner: PaymentSubject,
  { kind, amountMinor }: PaymentAction,
  reason: string,
): Promise<void> {
  const payee = kind === 'hub_payout' ? (owner.hubName ?? 'the hub') : owner.team.name;
  return alertOperator(tx, {
    key: REFUSED_PAYMENT + owner.payment.id,
    title: `Stripe refused to pay ${payee} ${formatMoney(amountMinor)} for ${nameOf(owner)}`,
    advice: `Stripe says: ${reason} It is asked again hourly, and after a day daily. If the platform's Stripe balance is too low, add funds.`,
  });
}

/** Clears each of these alerts whose cause has gone. */
export async function clearMoneyAlerts(): Promise<void> {
  const open = await db().operatorAlert.findMany({
    where: { OR: [PLATFORM_FUNDS, DEBT_LIMIT, REFUSED_PAYMENT].map((startsWith) => ({ key: { startsWith } })) },
  });
  if (open.length === 0) return;
  const waiting = await db().refund.findMany({
    where: { status: { in: ['requested', 'pending'] }, waitingFor: { not: null } },
    select: { waitingFor: true, payment: { select: { teamId: true } } },
  });
  const refused = await db().paymentAction.findMany({
    where: { status: 'failed', kind: { in: PLATFORM_PAYMENTS } },
    select: { paymentId: true },
  });
  const current = new Set([
    ...waiting.map(({ waitingFor, payment }) =>
      waitingFor === 'platform_funds' ? PLATFORM_FUNDS : `${DEBT_LIMIT}${payment?.teamId}`,
    ),
    ...refused.map(({ paymentId }) => REFUSED_PAYMENT + paymentId),
  ]);
  for (const { key } of open) if (!current.has(key)) await clearOperatorAlert(db(), key);
}
