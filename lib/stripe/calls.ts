import { setTimeout as sleep } from 'node:timers/promises';
import type Stripe from 'stripe';
import { AppError } from '#lib/core/errors.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { isKeyMismatch, isRateLimit, isRefusal, isReplayedError, isStripeError } from './failures.ts';

const RATE_LIMIT_WAITS_MS = [200, 600, 1500];
const MAX_KEYS = 20;

/** The SDK retries lost connections and server errors by itself, but not a 429. */
export async function withBackoff<T>(call: () => Promise<T>): Promise<T> {
  for (const wait of RATE_LIMIT_WAITS_MS) {
    try {
      return await call();
    } catch (error) {
      if (!isRateLimit(error)) throw error;
      await sleep(wait * (0.75 + Math.random() / 2));
    }
  }
  return call();
}

/** For a call that someone is waiting on: a failure becomes a 502 with a plain reason. */
export async function askStripe<T>(call: () => Promise<T>): Promise<T> {
  try {
    return await withBackoff(call);
  } catch (cause) {
    if (!isStripeError(cause)) throw cause;
    const message = isRefusal(cause)
      ? `Stripe refused the request: ${withoutSecrets(cause.message)}`
      : 'Stripe is not answering at the moment. Try again shortly.';
    throw new AppError('upstream', message, { cause });
  }
}

/**
 * Creates an object that holds no money until someone uses it: an intent, a customer or an account.
 * Calls with the same key get the same object. A key with a stored error is passed over, because the worst
 * that its request can have left behind is a spare object whose id no one has.
 */
export function createOnce<T>(key: string, create: (options: Stripe.RequestOptions) => Promise<T>): Promise<T> {
  return askStripe(async () => {
    for (let version = 0; ; version++) {
      try {
        return await create({ idempotencyKey: `${key}:${version}` });
      } catch (error) {
        const keyIsSpent = isReplayedError(error) || isKeyMismatch(error);
        if (!keyIsSpent || version === MAX_KEYS) throw error;
      }
    }
  });
}

/** Returns null if Stripe refuses the call, as it does for an id that it does not know. An outage still throws. */
export async function unlessRefused<T>(call: () => Promise<T>): Promise<T | null> {
  try {
    return await withBackoff(call);
  } catch (error) {
    if (isRefusal(error)) return null;
    throw error;
  }
}

export async function allOf<T>(list: AsyncIterable<T>): Promise<T[]> {
  return Array.fromAsync(list);
}

export function idOf(reference: string | { id: string } | null | undefined): string | null {
  return typeof reference === 'string' ? reference : (reference?.id ?? null);
}

export function expanded<T extends object>(reference: string | T | null | undefined): T | null {
  return typeof reference === 'object' ? reference : null;
}

export function dateOf(stripeSeconds: number): Date {
  return new Date(stripeSeconds * 1000);
}
