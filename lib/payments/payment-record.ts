import type { Transaction } from '#lib/core/db.ts';
import { CURRENCY, sumOf } from '#lib/core/money.ts';
import type { Dispute, Prisma, Refund } from '#prisma/client/client.ts';
import type { PaymentSnapshot } from './snapshot.ts';

export const paymentParts = {
  actions: { orderBy: { id: 'asc' } },
  disputes: { orderBy: { id: 'asc' } },
} satisfies Prisma.PaymentInclude;

export const allRefunds = { include: { lines: true }, orderBy: { id: 'asc' } } satisfies Prisma.RefundFindManyArgs;

export type RefundRecord = Prisma.RefundGetPayload<typeof allRefunds>;

/** Refunds are read with their payment, because every sum here needs them. */
export type PaymentRecord = Prisma.PaymentGetPayload<{ include: typeof paymentParts }> & { refunds: RefundRecord[] };

export const wholePayment = { include: { ...paymentParts, refunds: allRefunds } } satisfies Prisma.PaymentDefaultArgs;

export function loadPayment(tx: Transaction, id: string): Promise<PaymentRecord> {
  return tx.payment.findUniqueOrThrow({ where: { id }, ...wholePayment });
}

/** A refund of an order's payment belongs to the order too. */
export function refundKeysOf({ id, orderId }: PaymentRecord): Pick<Refund, 'paymentId' | 'orderId'> {
  return { paymentId: id, orderId };
}

/** The fields of a payment that say how much has gone back to the buyer. */
export interface PaymentAmounts {
  capturedMinor: number;
  refunds: Pick<Refund, 'status' | 'amountMinor'>[];
  disputes: Pick<Dispute, 'status' | 'outcome' | 'recoverMinor'>[];
}

/** The failure reasons of refunds that are given up without asking Stripe. */
export const OWN_FAILURES = {
  cancelled: 'cancelled',
  disputed: 'payment_disputed',
  alreadyRefunded: 'payment_already_refunded',
};

type RefundState = Pick<Refund, 'status' | 'waitingFor'>;

/** Stripe has taken the refund from the platform's balance and sent it to the card. */
export function isSentToCard({ status, waitingFor }: RefundState): boolean {
  return status === 'succeeded' || (status === 'pending' && !waitingFor);
}

/** The buyer has been told of the refund, so its beer is no longer theirs, even if the money is still waiting. */
export function isPromised(refund: RefundState): boolean {
  return isSentToCard(refund) || refund.waitingFor !== null;
}

/** The refund has been made, or is still expected to be. */
export function isActiveRefund({ status }: Pick<Refund, 'status'>): boolean {
  return status !== 'failed';
}

export function lostToDisputesMinor(payment: PaymentAmounts): number {
  return sumOf(payment.disputes, (dispute) => (dispute.outcome === 'lost' ? dispute.recoverMinor : 0));
}

/** What was captured, less active refunds and lost disputes. */
export function keptMinor(payment: PaymentAmounts): number {
  const refunded = sumOf(payment.refunds.filter(isActiveRefund), (refund) => refund.amountMinor);
  return Math.max(0, payment.capturedMinor - refunded - lostToDisputesMinor(payment));
}

/** The statuses in which a dispute takes evidence. An appeal takes another kind, which is left to Stripe's dashboard. */
export const AWAITING_EVIDENCE = ['warning_needs_response', 'needs_response'];

/** An inquiry (`warning_…`) takes no money, and can still be settled with a refund. */
export function hasOpenChargeback(payment: PaymentAmounts): boolean {
  return payment.disputes.some(({ outcome, status }) => outcome === 'open' && !status.startsWith('warning_'));
}

export function hasPendingAction(payment: PaymentRecord): boolean {
  return payment.actions.some((action) => action.status === 'pending');
}

/** Stripe shows the amount, currency and destination that we asked for. */
export function isAsAgreed(payment: PaymentRecord, snapshot: PaymentSnapshot): boolean {
  return (
    snapshot.amountMinor === payment.amountMinor &&
    snapshot.currency === CURRENCY &&
    snapshot.destination === payment.destination
  );
}
