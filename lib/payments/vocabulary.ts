// Screens use these too, so this file must import no server code.
import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { RefundStatus, RefundWait } from '#prisma/client/enums.ts';
import { OWN_FAILURES } from './payment-record.ts';

export const FROM_DASHBOARD = ", from Stripe's dashboard";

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
