/** It takes orders on this many days to have a usual gap, which is the median of the latest gaps between such days. */
export const ORDER_FREQUENCY = { minOrderDays: 3, recentGaps: 10 } as const;

/** Stripe's reason is a code such as `expired_or_canceled_card`, or else a sentence. */
export function whyRefundFailed({ failureReason }: { failureReason: string | null }): string {
  if (!failureReason || failureReason === 'unknown') return 'Stripe gave no reason.';
  return `Stripe’s reason: ${failureReason.replaceAll('_', ' ').replace(/\.$/, '')}.`;
}
