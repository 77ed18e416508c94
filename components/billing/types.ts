import type { listPlans } from '#lib/billing/plans/list-plans.ts';
import type { listPlatformPlans } from '#lib/billing/plans/manage-plans.ts';
import type { BillingView } from '#lib/billing/view-billing.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import type { OutputOf } from '#lib/core/operation.ts';

export type Catalogue = OutputOf<typeof listPlans>;
export type PlanOnOffer = Catalogue['plans'][number];
export type PlanListing = OutputOf<typeof listPlatformPlans>;
export type TeamSubscription = NonNullable<BillingView['subscription']>;

export interface BillingProps {
  team: ActorTeam;
  billing: BillingView;
  /** The viewer is an owner or admin, and payments are on. */
  editable: boolean;
}

export const BILLING_PATH = '/settings/billing';

/** Where Stripe's pages send someone back to. The page then reads Stripe before it shows anything. */
export const returnPath = (from: 'plan' | 'pack' | 'portal'): string => `${BILLING_PATH}?from=${from}`;
