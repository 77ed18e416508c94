// An account is stored once, in its v1 shape. These routes create it, and show it in v2's.
import type Stripe from 'stripe';
import { z } from 'zod';
import { email, integer, metadata, text } from '#sandbox/stripe/api/params.ts';
import type { ParamsOf } from '#sandbox/stripe/api/route.ts';
import { defineV2Route, v2Error, v2List } from '#sandbox/stripe/api/v2.ts';
import { DEFAULT_CURRENCY } from '#sandbox/stripe/money.ts';
import type { Account } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { openAccount } from './accounts.ts';
import { checkCanCreateAccounts, checkCanUseV2 } from './platform.ts';

type V2Account = Stripe.V2.Core.Account;
type Capability = Stripe.V2.Core.Account.Configuration.Merchant.Capabilities.CardPayments;

const include = z
  .array(
    z.enum([
      'configuration.customer',
      'configuration.merchant',
      'configuration.recipient',
      'defaults',
      'future_requirements',
      'identity',
      'requirements',
    ]),
  )
  .default([]);

const capability = z.strictObject({ requested: z.boolean() });
const collector = z.enum(['application', 'stripe']);

// Only Express accounts that receive transfers are covered.
const createParams = {
  contact_email: text.optional(),
  display_name: text.optional(),
  dashboard: z.literal('express'),
  identity: z.strictObject({ country: z.string().length(2).optional() }).optional(),
  defaults: z.strictObject({
    currency: z.literal(DEFAULT_CURRENCY).optional(),
    responsibilities: z.strictObject({ fees_collector: collector, losses_collector: collector }),
  }),
  configuration: z.strictObject({
    recipient: z.strictObject({
      capabilities: z.strictObject({ stripe_balance: z.strictObject({ stripe_transfers: capability }) }),
    }),
    merchant: z.strictObject({ capabilities: z.strictObject({ card_payments: capability }) }).optional(),
  }),
  metadata,
  include,
};

function createAccount(world: World, params: ParamsOf<typeof createParams>): object {
  checkCanCreateAccounts(world);
  const { contact_email: contactEmail = '', identity, defaults, configuration } = params;
  if (!email.safeParse(contactEmail).success) throw v2Error('email_invalid', 'Incorrect email address.');
  if (!identity?.country) {
    throw v2Error('identity_country_required', 'The identity.country value is required, but was not provided.');
  }
  if (Object.values(defaults.responsibilities).includes('stripe')) {
    throw v2Error(
      'account_controller_express_dash_without_application_losses_or_fees',
      'If dashboard is express, fees_collector and losses_collector must both be application.',
    );
  }
  // Some platforms may have transfers alone. The stand-in plays one that may not.
  const { stripe_transfers: transfers } = configuration.recipient.capabilities.stripe_balance;
  if (!transfers.requested || !configuration.merchant?.capabilities.card_payments.requested) {
    throw v2Error(
      'capability_not_available_without_other_capability',
      'The stripe_transfers and card_payments capabilities cannot be requested without each other.',
    );
  }
  const account = openAccount(world, {
    name: params.display_name,
    email: contactEmail,
    country: identity.country.toUpperCase(),
    metadata: params.metadata,
  });
  world.v2Accounts.save({ id: account.id });
  return present(account, params.include);
}

function capabilityOf(v1Status: string | undefined): Capability {
  if (v1Status === 'active') return { status: 'active', status_details: [] };
  return v1Status === 'pending'
    ? {
        status: 'pending',
        status_details: [{ code: 'requirements_pending_verification', resolution: 'no_resolution' }],
      }
    : { status: 'restricted', status_details: [{ code: 'requirements_past_due', resolution: 'provide_info' }] };
}

function requirementsOf(account: Account): V2Account['requirements'] {
  return {
    entries: (account.requirements?.past_due ?? []).map((description) => ({
      awaiting_action_from: 'user',
      description,
      errors: [],
      impact: {},
      minimum_deadline: { status: 'past_due' },
      requested_reasons: [{ code: 'routine_onboarding' }],
    })),
  };
}

/** What `include` does not name is null. */
function present(
  account: Account,
  included: z.output<typeof include>,
): { [Field in keyof V2Account]: V2Account[Field] | null } {
  const part = <Value>(name: (typeof included)[number], value: Value): Value | undefined =>
    included.includes(name) ? value : undefined;
  const { card_payments: cardPayments, transfers } = account.capabilities;
  const payouts = capabilityOf(account.payouts_enabled ? 'active' : 'inactive');
  const merchant = part('configuration.merchant', {
    applied: true,
    capabilities: { card_payments: capabilityOf(cardPayments), stripe_balance: { payouts } },
  });
  const recipient = part('configuration.recipient', {
    applied: true,
    capabilities: { stripe_balance: { stripe_transfers: capabilityOf(transfers), payouts } },
  });
  const defaults: V2Account['defaults'] = {
    currency: account.default_currency,
    responsibilities: {
      fees_collector: 'application',
      losses_collector: 'application',
      requirements_collector: 'stripe',
    },
  };
  return {
    id: account.id,
    object: 'v2.core.account',
    applied_configurations: ['merchant', 'recipient'],
    closed: false,
    configuration: merchant || recipient ? { merchant, recipient } : null,
    contact_email: account.email,
    created: new Date(account.created * 1000).toISOString(),
    dashboard: 'express',
    defaults: part('defaults', defaults) ?? null,
    display_name: account.business_profile.name,
    future_requirements: part('future_requirements', { entries: [] }) ?? null,
    identity: part('identity', { country: account.country }) ?? null,
    livemode: false,
    metadata: account.metadata,
    requirements: part('requirements', requirementsOf(account)) ?? null,
  };
}

export const accountV2Routes = [
  defineV2Route({ pattern: 'POST /v2/core/accounts', params: createParams, run: createAccount }),
  defineV2Route({
    pattern: 'GET /v2/core/accounts/:id',
    params: { include },
    run(world, params, { id }) {
      checkCanUseV2(world);
      const account = world.accounts.get(id);
      if (!account) throw v2Error('not_found', `The account '${id}' was not found.`, 404);
      if (!world.v2Accounts.get(id)) {
        throw v2Error('v1_account_instead_of_v2_account', 'V1 Account ID cannot be used in V2 Account APIs.');
      }
      return present(account, params.include);
    },
  }),
  defineV2Route({
    pattern: 'GET /v2/core/accounts',
    params: { limit: integer(1, 20).default(10) },
    run(world, { limit }) {
      checkCanUseV2(world);
      const accounts = world.v2Accounts.find({ limit }).flatMap(({ id }) => world.accounts.get(id) ?? []);
      return v2List(accounts.map((account) => present(account, [])));
    },
  }),
  // Of the thin events, only an account's creation is recorded, and none is sent.
  defineV2Route({
    pattern: 'GET /v2/core/events',
    params: { object_id: text },
    run(world, { object_id: id }) {
      const account = world.v2Accounts.get(id) && world.accounts.get(id);
      const event = account && {
        id: id.replace('acct', 'evt'),
        object: 'v2.core.event',
        created: new Date(account.created * 1000).toISOString(),
        livemode: false,
        related_object: { id, type: 'v2.core.account', url: `/v2/core/accounts/${id}` },
        type: 'v2.core.account.created',
      };
      return v2List(event ? [event] : []);
    },
  }),
];
