import { z } from 'zod';
import type { BillingAccount } from '#prisma/client/client.ts';
import type { BillingSnapshot } from './read-billing.ts';

/** The job's body is in subscription/plan-card.ts, which imports `syncBilling` and so cannot be imported by it. */
export const portalCardSwitch = { name: 'switch-to-portal-card', payload: z.object({ teamId: z.string() }) };

/**
 * Returns the card that the plan should move to, if there is one. Stripe's portal sets the customer's default card,
 * and may leave the subscription's own card in place, which Stripe would then go on charging.
 */
export function portalCardToUse(before: BillingAccount, snapshot: BillingSnapshot): string | null {
  const { customerCardId, subscriptionCardId, subscription, cards } = snapshot;
  if (!customerCardId || !subscription || subscription.status === 'incomplete') return null;
  // A card that has paid an invoice since the last read also becomes the subscription's own. The newer card wins.
  const newest = cards.find(({ id }) => id === customerCardId || id === subscriptionCardId);
  if (subscriptionCardId !== before.subscriptionCardId && newest?.id !== customerCardId) return null;
  return customerCardId === before.customerCardId ? before.portalCardId : customerCardId;
}
