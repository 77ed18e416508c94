import Stripe from 'stripe';
import { expect, onTestFinished } from 'vitest';
import { startSandbox } from '#sandbox/server.ts';
import type { StripeOptions } from '#sandbox/stripe/world.ts';
import { payments } from './payments.ts';

export const STRIPE_OPTIONS: StripeOptions = {
  secretKey: 'sk_test_secret',
  publishableKey: 'pk_test_publishable',
  webhookUrl: null,
  webhookSecret: 'whsec_platform',
  connectWebhookSecret: 'whsec_connect',
};

export const EXPRESS_ACCOUNT = {
  contact_email: 'owner@brewery.example',
  dashboard: 'express',
  identity: { country: 'gb' },
  defaults: { currency: 'gbp', responsibilities: { fees_collector: 'application', losses_collector: 'application' } },
  configuration: {
    recipient: { capabilities: { stripe_balance: { stripe_transfers: { requested: true } } } },
    merchant: { capabilities: { card_payments: { requested: true } } },
  },
} satisfies Stripe.V2.Core.AccountCreateParams;

/** Clients for a stand-in that is already running. The SDK's retries are off, so that tests see each reply. */
export function connect(url: string) {
  const { hostname: host, port } = new URL(url);
  const sdkFor = (key: string) => new Stripe(key, { host, port, protocol: 'http', maxNetworkRetries: 0 });
  const clientFor = (key: string) => sdkFor(key).v1;
  const { v1: stripe, v2 } = sdkFor(STRIPE_OPTIONS.secretKey);

  async function post(path: string, body: object = {}) {
    const response = await fetch(url + path, { method: 'POST', body: JSON.stringify(body) });
    return { status: response.status, body: (await response.json()) as Record<string, unknown> };
  }

  async function control(path: string, body?: object) {
    const reply = await post(`/_control/${path}`, body);
    expect(reply).toMatchObject({ status: 200 });
    return reply.body;
  }

  async function onboardSeller() {
    const { id } = await v2.core.accounts.create(EXPRESS_ACCOUNT);
    await control(`accounts/${id}/onboard`);
    return id;
  }

  async function balance(stripeAccount?: string) {
    return (await stripe.balance.retrieve({}, { stripeAccount })).available[0]?.amount;
  }

  return { url, stripe, v2, clientFor, post, control, onboardSeller, balance };
}

/** A stand-in of the test's own, with one seller who can be paid. */
export async function startStandIn(options: Partial<StripeOptions> = {}) {
  const sandbox = await startSandbox({ port: 0, stripe: { ...STRIPE_OPTIONS, ...options } });
  onTestFinished(sandbox.close);
  const clients = connect(sandbox.url);
  const seller = await clients.onboardSeller();
  const balances = async () => ({ platform: await clients.balance(), seller: await clients.balance(seller) });
  return { ...clients, ...payments(clients.stripe, seller), seller, balances };
}
