import { formatMoney } from '#lib/core/format.ts';
import type { CancelReason, DispatchStatus, DisputeOutcome } from '#prisma/client/enums.ts';

/**
 * A client's usual gap between orders is the median of its `recentGaps` latest gaps. It has none until it has ordered
 * on `minOrderDays` different days.
 */
export const ORDER_FREQUENCY = { minOrderDays: 3, recentGaps: 10 } as const;

export const UNDO_DISPATCH_MINUTES = 2;
export const MAX_BULK_ORDERS = 100;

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
