import { AppError } from '#lib/core/errors.ts';
import type { Order } from '#prisma/client/client.ts';
import { cancelReasonInWords } from './notifications/progress.ts';
import { isSold } from './states.ts';

/** Builds the 409 error for an action that the order's current state does not allow. */
export function wrongState(
  order: Pick<Order, 'number' | 'status' | 'cancelReason' | 'paymentMethod'> & { placedAt: unknown },
  attempt: string,
): AppError {
  const because = {
    pending: 'the client has not paid for it yet',
    review: 'it has not been accepted yet',
    accepted: `it has been accepted${isSold(order) ? '' : ', and its payment is still being confirmed with Stripe'}`,
    paid: 'it has been accepted and paid for',
    cancelled: `it is cancelled${order.cancelReason ? `. ${cancelReasonInWords(order, order.cancelReason)}` : ''}`,
  }[order.status];
  return new AppError('wrong_state', `Order ${order.number} cannot be ${attempt}: ${because}.`);
}
