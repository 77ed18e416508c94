// What a change to a subscription's items does and costs. Nothing here is stored, so previews use it too.
import { z } from 'zod';
import type { ParamsOf } from '#sandbox/stripe/api/route.ts';
import { invalidRequest, missingParam } from '#sandbox/stripe/errors.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { type Bill, discountOf, linesFor, prorationLines, usageLines } from './invoice-lines.ts';
import { changedItems, inPeriod, itemChangesParam, monthsOf, periodFrom } from './items.ts';
import type { Subscription, SubscriptionItem } from './objects.ts';

export const itemChangeParams = {
  billing_cycle_anchor: z.strictObject({ type: z.literal('now') }).optional(),
  items: itemChangesParam.optional(),
  proration_behavior: z.enum(['always_invoice', 'none']).optional(),
  trial_end: z.literal('now').optional(),
};

export interface ItemChangeOutcome {
  items: SubscriptionItem[];
  /** It is set when the change starts a new period. */
  anchor: number | null;
  /** It is null when the change makes no invoice now. */
  bill: Pick<Bill, 'discount' | 'lines'> | null;
}

export function workOutChange(
  world: World,
  subscription: Subscription,
  params: ParamsOf<typeof itemChangeParams>,
): ItemChangeOutcome {
  if (!params.proration_behavior) throw missingParam('proration_behavior');
  const prorates = params.proration_behavior === 'always_invoice';
  const isTrialing = subscription.status === 'trialing';
  if (isTrialing && params.billing_cycle_anchor && !params.trial_end)
    throw invalidRequest('The trial cannot end after billing_cycle_anchor.', { param: 'billing_cycle_anchor' });
  const items = changedItems(world, subscription, params.items ?? []);

  if (params.billing_cycle_anchor || (isTrialing && params.trial_end)) {
    const anchor = world.clock.now();
    const credits = prorates ? prorationLines(world, subscription, []) : [];
    const lines = [...credits, ...linesFor(world, items), ...usageLines(world, subscription)];
    return {
      items: inPeriod(items, periodFrom(anchor, monthsOf(items))),
      anchor,
      bill: { lines, discount: discountOf(world, subscription) },
    };
  }
  // In flexible billing mode, Stripe never resets the anchor by itself. The stand-in does not model what it does instead.
  if (!isTrialing && monthsOf(items) !== monthsOf(subscription.items.data))
    throw invalidRequest('The stand-in changes the interval only with a new anchor.', {
      param: 'billing_cycle_anchor',
    });
  return { items, anchor: null, bill: prorates ? { lines: prorationLines(world, subscription, items) } : null };
}
