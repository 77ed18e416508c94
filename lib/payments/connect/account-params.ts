import type Stripe from 'stripe';
import { CURRENCY } from '#lib/core/money.ts';

/** A brewery's Express account. Stripe's onboarding asks for everything else, including the kind of business. */
export function accountParams(
  team: { id: string; name: string },
  email: string,
  metadata?: Record<string, string>,
): Stripe.V2.Core.AccountCreateParams {
  return {
    contact_email: email,
    display_name: team.name,
    dashboard: 'express',
    identity: { country: 'gb' },
    defaults: {
      currency: CURRENCY,
      responsibilities: { fees_collector: 'application', losses_collector: 'application' },
    },
    configuration: {
      recipient: { capabilities: { stripe_balance: { stripe_transfers: { requested: true } } } },
      // No charge is made in the brewery's name, but Stripe refuses some platforms transfers without this.
      merchant: { capabilities: { card_payments: { requested: true } } },
    },
    metadata: { ...metadata, teamId: team.id },
  };
}
