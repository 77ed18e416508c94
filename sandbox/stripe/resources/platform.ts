// The steps that a platform's owner takes in Stripe's dashboard, and what Stripe says while one is left undone.
import { defineRoute } from '#sandbox/stripe/api/route.ts';
import { v2Error } from '#sandbox/stripe/api/v2.ts';
import type { SetUpRefusal } from '#sandbox/stripe/records.ts';
import type { World } from '#sandbox/stripe/world.ts';

const MAX_DESCRIPTOR_LENGTH = 22;

const MESSAGES: Record<SetUpRefusal, string> = {
  accounts_v2_access_blocked: 'Accounts v2 is not enabled for your platform.',
  non_connect_platform_accounts_v2_access_blocked: 'Accounts v2 is available only to platforms that use Connect.',
  connect_profile_not_submitted: 'You must complete your platform profile to create connected accounts.',
  account_creation_liability_unacknowledged:
    'Review the responsibilities of managing losses for connected accounts in your platform profile.',
};

export function checkCanUseV2(world: World): void {
  const code = world.setUpRefusal.get();
  if (code?.endsWith('accounts_v2_access_blocked')) throw v2Error(code, MESSAGES[code]);
}

export function checkCanCreateAccounts(world: World): void {
  const code = world.setUpRefusal.get();
  if (code) throw v2Error(code, MESSAGES[code]);
}

/** What a card statement shows. Stripe cuts it short, and does not refuse it. */
export function statementDescriptor(world: World, suffix: string | null): string {
  const prefix = world.platformAccount.get().descriptorPrefix ?? 'STRIPE';
  return (suffix ? `${prefix}* ${suffix}` : prefix).slice(0, MAX_DESCRIPTOR_LENGTH);
}

export const platformRoutes = [
  defineRoute({
    pattern: 'GET /v1/account',
    params: {},
    returns: {},
    run(world) {
      const { country, chargesEnabled, descriptorPrefix } = world.platformAccount.get();
      return {
        id: 'acct_platform',
        object: 'account',
        charges_enabled: chargesEnabled,
        country,
        settings: { card_payments: { statement_descriptor_prefix: descriptorPrefix } },
      };
    },
  }),
];
