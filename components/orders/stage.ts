import type { Tone } from '#components/ui/tone.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { isSold } from '#lib/orders/states.ts';

/** Status and dispatch, as the one word that a brewer would use. */
export const STAGES = {
  pending: { label: 'Not paid yet', tone: 'neutral' },
  review: { label: 'To accept', tone: 'accent' },
  accepted: { label: 'Confirming', tone: 'info' },
  waiting: { label: 'To dispatch', tone: 'warning' },
  dispatched: { label: 'On the way', tone: 'info' },
  delivered: { label: 'Delivered', tone: 'success' },
  returned: { label: 'Not sent', tone: 'neutral' },
  cancelled: { label: 'Cancelled', tone: 'neutral' },
} satisfies Record<string, { label: string; tone: Tone }>;

export type Stage = keyof typeof STAGES;

export function stageOf(order: Pick<Order, 'status' | 'paymentMethod' | 'dispatchStatus'>): Stage {
  const { status, dispatchStatus } = order;
  if (status !== 'paid' && !isSold(order)) return status;
  return dispatchStatus === 'cancelled' ? 'returned' : dispatchStatus;
}
