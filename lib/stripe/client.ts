import { Agent } from 'node:http';
import Stripe from 'stripe';
import { SECOND } from '#lib/core/clock.ts';
import { config, type StripeConfig } from '#lib/core/config.ts';
import { AppError } from '#lib/core/errors.ts';

export const PAYMENTS_OFF = 'Payments are off: STRIPE_SECRET_KEY is not set.';

const clients = new WeakMap<StripeConfig, Stripe>();

export function stripeConfig(): StripeConfig {
  const settings = config().stripe;
  if (!settings) throw new AppError('not_configured', PAYMENTS_OFF);
  return settings;
}

function connect({ secretKey, standIn }: StripeConfig): Stripe {
  const url = standIn && new URL(standIn.url);
  return new Stripe(secretKey, {
    timeout: 15 * SECOND,
    maxNetworkRetries: 2,
    telemetry: false,
    ...(url && { protocol: 'http', host: url.hostname, port: url.port, httpAgent: new Agent({ keepAlive: true }) }),
  });
}

/** The API version is the one that the SDK is pinned to. */
function sdk(): Stripe {
  const settings = stripeConfig();
  const client = clients.get(settings) ?? connect(settings);
  clients.set(settings, client);
  return client;
}

export function stripe(): Stripe['v1'] {
  return sdk().v1;
}

/** Only for creating connected accounts. v1 reads them and links to them, whichever API made them. */
export function stripeV2(): Stripe['v2'] {
  return sdk().v2;
}
