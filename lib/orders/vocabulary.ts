import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { OWN_FAILURES } from '#lib/payments/payment-record.ts';
import type { CancelReason, DispatchStatus, DisputeOutcome, RefundStatus, RefundWait } from '#prisma/client/enums.ts';

/**
 * A client's usual gap between orders is the median of its `recentGaps` latest gaps. It has none until it has ordered
 * on `minOrderDays` different days.
 */
export const ORDER_FREQUENCY = { minOrderDays: 3, recentGaps: 10 } as const;

export const UNDO_DISPATCH_MINUTES = 2;
export const MAX_BULK_ORDERS = 100;

const OWN_REASONS = new Map([
  [OWN_FAILURES.cancelled, 'The brewery cancelled it.'],
  [OWN_FAILURES.disputed, 'The payment has been disputed.'],
  [OWN_FAILURES.alreadyRefunded, 'The money has already been refunded, in Stripe’s dashboard.'],
]);

/** Stripe's reason is a code such as `expired_or_canceled_card`, or else a sentence. */
export function whyRefundFailed({ failureReason }: { failureReason: string | null }): string {
  if (!failureReason || failureReason === 'unknown') return 'Stripe gave no reason.';
  return OWN_REASONS.get(failureReason) ?? `Stripe’s reason: ${failureReason.replaceAll('_', ' ').replace(/\.$/, '')}.`;
}

export const WHY_REFUND_WAITS: Record<RefundWait, string> = {
  brewery_funds:
    'The brewery’s Stripe balance cannot cover it, and the rest is more than the platform will pay on its behalf. ' +
    'It goes ahead by itself once new sales make room, or the platform’s operator raises the brewery’s limit.',
  platform_funds:
    'Stripe is holding it until the platform’s own balance can pay it. The platform’s operator has been told, ' +
    'and it goes ahead by itself once they add funds.',
};

/** Says in one sentence how far the refunds that were just requested have got. */
export function refundProgress(refunds: { amountMinor: number; status: RefundStatus; delayed: boolean }[]): string {
  const amountOf = (some: typeof refunds): string => formatMoney(sumOf(some, (refund) => refund.amountMinor));
  const delayed = refunds.filter((refund) => refund.delayed);
  if (delayed.length > 0) return `A refund of ${amountOf(delayed)} is waiting for funds, and will go ahead by itself`;
  if (refunds.every(({ status }) => status === 'succeeded')) return `${amountOf(refunds)} refunded`;
  return `The refund of ${amountOf(refunds)} is still confirming with Stripe`;
}

/** Warns a brewery that is about to send beer whose payment is disputed. */
export function dispatchWarning({
  dispatchStatus,
  disputes,
}: {
  dispatchStatus: DispatchStatus;
  disputes?: { outcome: DisputeOutcome; amountMinor: number }[];
}): string | null {
  const open = disputes?.find(({ outcome }) => outcome === 'open');
  if (!open || dispatchStatus !== 'waiting') return null;
  return `The cardholder has disputed ${formatMoney(open.amountMinor)} of this order. If the dispute is lost, you lose both the beer and the money.`;
}

export const REST_UNPAID = 'Another part of its shared delivery was not paid for';

/** Speaks to the buyer. */
export function whyCancelled(
  {
    cancelReason,
    placedAt,
    team,
  }: {
    cancelReason: CancelReason | null;
    placedAt: unknown;
    team: { name: string };
  },
  { withdrawnBy, whoseCard = 'your' }: { withdrawnBy?: string | null; whoseCard?: string } = {},
): string {
  const reasons: Record<CancelReason, string> = {
    unpaid: placedAt ? `${REST_UNPAID}.` : 'It was not paid for in time.',
    replaced: 'A newer checkout took its place.',
    released: `${team.name} took the beer back before it was paid for.`,
    rejected: `${team.name} could not take this order.`,
    withdrawn: `${withdrawnBy ?? 'You'} withdrew this order.`,
    deadline: `${team.name} did not answer in time.`,
    hold_gone: `The hold on ${whoseCard} card ended before it could be charged.`,
    capture_refused: `${whoseCard === 'your' ? 'Your' : whoseCard} card could not be charged.`,
    unclaimed: 'No brewery in the group could take on the delivery.',
    suspended: 'The site’s operator cancelled this order.',
    called_off: `${team.name} cancelled this order.`,
    payment_mismatch: 'The payment did not match the order.',
  };
  return cancelReason ? reasons[cancelReason] : 'This order was cancelled.';
}
