import { AppError } from '#lib/core/errors.ts';
import type { Order } from '#prisma/client/client.ts';
import { CANCEL_REASONS } from './notifications/progress.ts';

/** Says why something cannot be done, from the state that the order is in. */
export function wrongState(order: Pick<Order, 'number' | 'status' | 'cancelReason'>, attempt: string): AppError {
  const because = {
    pending: 'the buyer has not paid for it yet',
    review: 'it has not been accepted yet',
    accepted: 'it has been accepted, and its payment is still being confirmed with Stripe',
    paid: 'it has been accepted and paid for',
    cancelled: `it is cancelled${order.cancelReason ? `. ${CANCEL_REASONS[order.cancelReason]}` : ''}`,
  }[order.status];
  return new AppError('wrong_state', `Order ${order.number} cannot be ${attempt}: ${because}.`);
}
