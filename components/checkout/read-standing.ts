import { errorMessage, isSignedOut } from '#components/ui/form-error.ts';
import { api, ApiError } from '#lib/api/client.ts';
import type { Checkout } from '#lib/checkout/view-checkout.ts';
import type { Order } from '#lib/orders/schemas.ts';

export type Standing = { checkout: Checkout } & (
  | { step: 'loading' | 'finished' | 'signed_out' }
  /** Stripe has not said whether the unpaid orders are held. */
  | { step: 'confirming' }
  /** Stripe shows that the first unpaid order can be paid. */
  | { step: 'card'; clientSecret: string }
  | { step: 'blocked'; message: string }
);

export function cardOrders(checkout: Checkout): Order[] {
  return checkout.orders.filter((order) => order.paymentMethod === 'card');
}

export function unpaidOrders(checkout: Checkout): Order[] {
  return checkout.orders.filter((order) => order.status === 'pending');
}

/** The order is no longer waiting for a card: it has been paid, or it has lapsed. */
export const isOvertaken = (error: unknown): boolean => error instanceof ApiError && error.code === 'wrong_state';

const willPass = (error: unknown): boolean =>
  error instanceof ApiError &&
  ['network', 'upstream', 'unavailable', 'internal', 'rate_limited', 'wrong_state'].includes(error.code);

/** Asks the server, which asks Stripe, what is left to pay. It never throws. */
export async function readStanding(known: Checkout): Promise<Standing> {
  const checkoutId = known.id;
  let checkout = known;
  try {
    ({ checkout } = await api.syncCheckout({ checkoutId }));
    const [next] = unpaidOrders(checkout);
    if (!next) return { step: 'finished', checkout };
    const { clientSecret } = await api.createPaymentIntent({ cartId: checkout.cartId, orderId: next.id });
    return { step: 'card', checkout, clientSecret };
  } catch (error) {
    if (isSignedOut(error)) return { step: 'signed_out', checkout };
    if (!willPass(error)) return { step: 'blocked', checkout, message: errorMessage(error) };
    // A webhook may have brought the answer that Stripe will not give now.
    ({ checkout } = await api.getCheckout({ checkoutId }).catch(() => ({ checkout })));
    return { step: unpaidOrders(checkout).length > 0 ? 'confirming' : 'finished', checkout };
  }
}
