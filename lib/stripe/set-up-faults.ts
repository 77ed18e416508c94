import Stripe from 'stripe';
import { isStripeError } from './failures.ts';

/** Something that only the platform's operator can put right, in Stripe's dashboard or in the settings. */
export interface SetUpFault {
  problem: string;
  remedy: string;
}

const PLATFORM_PROFILE = 'https://dashboard.stripe.com/settings/connect/platform-profile';

/** By the start of Stripe's error code, because the one about losses also comes with suffixes. */
const FAULTS: Record<string, SetUpFault> = {
  non_connect_platform_accounts_v2_access_blocked: {
    problem: 'Connect is not turned on for this Stripe account.',
    remedy: 'Set it up at https://dashboard.stripe.com/connect, as a marketplace.',
  },
  accounts_v2_access_blocked: {
    problem: 'Accounts v2 is not turned on for this Stripe account.',
    remedy: 'Turn it on in Stripe’s Connect settings, or ask Stripe’s support to. With test keys, use a sandbox.',
  },
  connect_profile_not_submitted: {
    problem: 'The platform profile at Stripe is unfinished.',
    remedy: `Finish and submit it at ${PLATFORM_PROFILE}.`,
  },
  account_creation_liability_unacknowledged: {
    problem: 'The platform has not told Stripe that it bears its breweries’ losses.',
    remedy: `Accept responsibility for losses at ${PLATFORM_PROFILE}.`,
  },
};

export function setUpFaultOf(error: unknown): SetUpFault | null {
  if (!isStripeError(error)) return null;
  const known = Object.entries(FAULTS).find(([code]) => error.code?.startsWith(code));
  if (known) return known[1];
  if (error instanceof Stripe.errors.StripeAuthenticationError) {
    return {
      problem: 'Stripe does not accept STRIPE_SECRET_KEY.',
      remedy: 'Copy the secret key again from https://dashboard.stripe.com/apikeys, and restart Brewski.',
    };
  }
  if (error instanceof Stripe.errors.StripePermissionError) {
    return {
      problem: 'STRIPE_SECRET_KEY is not allowed to do this.',
      remedy: 'Give the key the permission at https://dashboard.stripe.com/apikeys, or use the standard secret key.',
    };
  }
  return null;
}
