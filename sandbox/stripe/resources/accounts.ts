import type Stripe from 'stripe';
import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import { mergeMetadata } from '#sandbox/stripe/api/params.ts';
import { type ApiRoute, defineRoute, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { DEFAULT_CURRENCY } from '#sandbox/stripe/money.ts';
import type { Account } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { emit } from './events.ts';

interface AccountDetails {
  name?: string;
  email?: string;
  country?: string;
  metadata?: Record<string, string>;
}

/** An Express account, for which the platform pays fees and bears losses. It can do nothing until it onboards. */
export function openAccount(world: World, params: AccountDetails): Account {
  return world.accounts.save({
    id: newId('acct'),
    object: 'account',
    business_profile: { mcc: null, name: params.name ?? null, product_description: null, url: null },
    business_type: null,
    capabilities: { card_payments: 'inactive', transfers: 'inactive' },
    charges_enabled: false,
    controller: {
      fees: { payer: 'application' },
      is_controller: true,
      losses: { payments: 'application' },
      requirement_collection: 'stripe',
      stripe_dashboard: { type: 'express' },
      type: 'application',
    },
    country: params.country ?? 'GB',
    created: world.clock.now(),
    default_currency: DEFAULT_CURRENCY,
    details_submitted: false,
    email: params.email ?? null,
    metadata: mergeMetadata(params.metadata),
    payouts_enabled: false,
    requirements: requirements(['external_account', 'tos_acceptance.date', 'tos_acceptance.ip']),
    type: 'none',
  });
}

/** Also lifts a restriction. Stripe can show transfers as active while it is still checking card payments. */
export function onboardAccount(world: World, account: Account, cardPayments: 'active' | 'pending' = 'active'): Account {
  return updateAccount(world, {
    ...account,
    capabilities: { card_payments: cardPayments, transfers: 'active' },
    charges_enabled: true,
    details_submitted: true,
    payouts_enabled: true,
    requirements: requirements([]),
  });
}

export function restrictAccount(world: World, account: Account): Account {
  return updateAccount(world, {
    ...account,
    capabilities: { card_payments: 'inactive', transfers: 'inactive' },
    charges_enabled: false,
    payouts_enabled: false,
    requirements: requirements(['company.verification.document']),
  });
}

/** Either capability being inactive disables both. */
export function checkCanReceiveTransfers(world: World, accountId: string, param: string): void {
  const { capabilities } = existing(world.accounts, accountId, param);
  if (capabilities.transfers === 'active' && capabilities.card_payments === 'active') return;
  const message = 'Your destination account needs to have the transfers capability enabled.';
  throw invalidRequest(message, { code: 'insufficient_capabilities_for_transfer', param });
}

function updateAccount(world: World, account: Account): Account {
  emit(world, 'account.updated', account, account.id);
  return world.accounts.save(account);
}

function requirements(due: string[]): Stripe.Account.Requirements {
  return {
    alternatives: [],
    current_deadline: null,
    currently_due: due,
    disabled_reason: due.length > 0 ? 'requirements.past_due' : null,
    errors: [],
    eventually_due: due,
    past_due: due,
    pending_verification: [],
  };
}

const refuseCreation: ApiRoute = {
  pattern: 'POST /v1/accounts',
  prepare() {
    throw invalidRequest(
      'Stripe no longer recommends Accounts v1 for new Connect integrations. Create connected accounts with POST /v2/core/accounts.',
    );
  },
};

export const accountRoutes = [
  refuseCreation,
  retrieveRoute('GET /v1/accounts/:id', 'accounts'),
  defineRoute({
    pattern: 'GET /v1/accounts',
    params: listParams,
    returns: { data: 'accounts' },
    run(world, params) {
      const page = listPage(world.accounts, '/v1/accounts', params);
      return { ...page, data: page.data.filter(({ id }) => !world.unlistedAccounts.get(id)) };
    },
  }),
];
