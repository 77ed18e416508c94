import { existing } from '#sandbox/stripe/errors.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { expireSession } from './checkout-sessions.ts';
import { voidInvoice } from './collect.ts';
import { chargeWithRetries, endPeriod } from './subscription-lifecycle.ts';
import type { Timer } from './tables.ts';

const ACTIONS: Record<Timer['action'], (world: World, id: string) => unknown> = {
  end_period: (world, id) => endPeriod(world, existing(world.subscriptions, id)),
  retry_invoice: (world, id) => chargeWithRetries(world, existing(world.invoices, id)),
  void_invoice: (world, id) => voidInvoice(world, existing(world.invoices, id)),
  expire_session: (world, id) => expireSession(world, existing(world.checkoutSessions, id)),
};

/** Each runs as at the moment it fell due, so a jump of a year makes twelve invoices with twelve dates. */
export function runBillingTimers(world: World): void {
  for (;;) {
    const [timer] = world.billingTimers.find({ until: world.clock.now(), oldestFirst: true, limit: 1 });
    if (!timer) return;
    world.billingTimers.remove(timer.id);
    ACTIONS[timer.action]({ ...world, clock: { ...world.clock, now: () => timer.dueAt } }, timer.id);
  }
}
