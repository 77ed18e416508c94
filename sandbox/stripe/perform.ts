import { runBillingTimers } from './billing/run-timers.ts';
import { PaymentFailure } from './errors.ts';
import { lapseHolds } from './resources/payment-intent-lifecycle.ts';
import { expireUnfundedRefunds } from './resources/refunds.ts';
import type { World } from './world.ts';

/** Does one request's work on an up-to-date world. If it throws, nothing has changed, unless a payment failed. */
export function perform<Result>(world: World, work: () => Result): Result {
  catchUp(world);
  const outcome = world.store.transaction(() => {
    try {
      return work();
    } catch (error) {
      if (error instanceof PaymentFailure) return error;
      throw error;
    }
  });
  if (outcome instanceof PaymentFailure) throw outcome;
  return outcome;
}

/** Does whatever has fallen due. No request is its cause. */
export function catchUp(world: World): void {
  const unprompted = { ...world, request: { id: null, idempotency_key: null } };
  world.store.transaction(() => {
    lapseHolds(unprompted);
    expireUnfundedRefunds(unprompted);
    runBillingTimers(unprompted);
  });
}
