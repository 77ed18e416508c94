import Stripe from 'stripe';

const {
  RateLimitError,
  StripeError,
  StripeCardError,
  StripeIdempotencyError,
  StripeInvalidRequestError,
  StripeRateLimitError,
} = Stripe.errors;

export function isStripeError(error: unknown): error is InstanceType<typeof StripeError> {
  return error instanceof StripeError;
}

export function isRateLimit(error: unknown): boolean {
  // The second is v2's.
  return error instanceof StripeRateLimitError || error instanceof RateLimitError;
}

/** Stripe understood the request, did nothing, and will say the same again. Any other failure leaves the outcome open. */
export function isRefusal(error: unknown): boolean {
  return error instanceof StripeInvalidRequestError || error instanceof StripeCardError;
}

/** The request under this key has finished, and Stripe is only repeating its stored error. */
export function isReplayedError(error: unknown): boolean {
  return isStripeError(error) && error.headers?.['idempotent-replayed'] === 'true';
}

/** The key was used before with other parameters. On v2, a request that is still under way has the same class of error. */
export function isKeyMismatch(error: unknown): boolean {
  return error instanceof StripeIdempotencyError && error.code !== 'idempotency_key_in_use';
}
