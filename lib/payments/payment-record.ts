import { sumOf } from '#lib/core/money.ts';
import type { Dispute, Prisma, Refund } from '#prisma/client/client.ts';

export const paymentParts = {
  actions: { orderBy: { id: 'asc' } },
  refunds: { include: { lines: true }, orderBy: { id: 'asc' } },
  disputes: { orderBy: { id: 'asc' } },
} satisfies Prisma.PaymentInclude;

export type PaymentRecord = Prisma.PaymentGetPayload<{ include: typeof paymentParts }>;

/** As much of a payment as says what has gone back. */
export interface MoneyBack {
  capturedMinor: number;
  refunds: Pick<Refund, 'status' | 'amountMinor'>[];
  disputes: Pick<Dispute, 'status' | 'outcome' | 'recoverMinor'>[];
}

/** Stripe has taken the money for it. */
export function isPaidOut({ status }: Pick<Refund, 'status'>): boolean {
  return status === 'pending' || status === 'succeeded';
}

/** Paid out, or about to be. */
export function isActiveRefund({ status }: Pick<Refund, 'status'>): boolean {
  return status !== 'failed';
}

export function lostToDisputesMinor(payment: MoneyBack): number {
  return sumOf(payment.disputes, (dispute) => (dispute.outcome === 'lost' ? dispute.recoverMinor : 0));
}

/** What was captured and has not gone back, or started to. */
export function keptMinor(payment: MoneyBack): number {
  const refunded = sumOf(payment.refunds.filter(isActiveRefund), (refund) => refund.amountMinor);
  return Math.max(0, payment.capturedMinor - refunded - lostToDisputesMinor(payment));
}

/** An inquiry (`warning_…`) takes no money, and can still be settled with a refund. */
export function hasOpenChargeback(payment: MoneyBack): boolean {
  return payment.disputes.some(({ outcome, status }) => outcome === 'open' && !status.startsWith('warning_'));
}

export function hasPendingAction(payment: PaymentRecord): boolean {
  return payment.actions.some((action) => action.status === 'pending');
}
