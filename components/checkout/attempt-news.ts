import type { PurchaseStatus } from '#components/purchases/describe.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { cardOrders, unpaidOrders } from './read-standing.ts';
import type { CheckoutPayment } from './use-checkout-payment.ts';

const NO_HOLD = 'The payment was interrupted, and Stripe shows no hold. Trying again cannot hold this order twice.';

export const isPlaced = ({ placedAt, status }: Order): boolean => placedAt !== null && status !== 'cancelled';

interface AttemptNews {
  status?: PurchaseStatus;
  problem?: string | null;
  /** The card has failed before it held anything, so leaving this order out would not help. */
  isCardsFault?: boolean;
}

/** What to say of an unpaid order: what this browser saw, or else what the server knows. */
export function attemptNews(order: Order, { attempts, busy, standing }: CheckoutPayment): AttemptNews {
  if (order.status !== 'pending') return {};
  const attempt = attempts[order.id];
  const isCardsFault = !cardOrders(standing.checkout).some(isPlaced);
  // With several orders waiting, a badge on the one that happened to be tried first would blame its brewery.
  const isOneOfMany = isCardsFault && unpaidOrders(standing.checkout).length > 1;
  const declined = (problem: string | null): AttemptNews => ({
    status: isOneOfMany ? undefined : { label: 'Card not accepted', tone: 'danger' },
    problem,
    isCardsFault,
  });
  switch (attempt?.outcome) {
    case 'trying':
      return { status: { label: 'Asking your bank', tone: 'info' } };
    case 'declined':
      return declined(attempt.message);
    case 'not_tried':
      return { problem: attempt.message };
    case 'confirmed':
    case 'unknown':
      return standing.step === 'card' && !busy
        ? { problem: NO_HOLD, isCardsFault }
        : { status: { label: 'Confirming', tone: 'info' } };
    default:
      if (standing.step === 'confirming') return { status: { label: 'Checking', tone: 'info' } };
      return order.payment.declineMessage && !busy ? declined(order.payment.declineMessage) : {};
  }
}
