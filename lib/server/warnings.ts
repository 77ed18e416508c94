import { config as currentConfig, type Config, isLoopbackHost } from '#lib/core/config.ts';
import { hasOperator } from '#lib/operating/create-operator.ts';

/** What a real deployment runs without, a line each, naming the setting. */
export function startWarnings(config: Config, environment: NodeJS.Dict<string>): string[] {
  if (config.mode === 'demo') return [];
  const lacks = (name: string): boolean => !environment[name]?.trim();
  const { protocol, hostname } = new URL(config.appUrl);
  const { stripe } = config;
  return [
    !stripe && 'Payments are off: set STRIPE_SECRET_KEY and STRIPE_PUBLISHABLE_KEY.',
    stripe && !stripe.isLive && 'No real money moves: STRIPE_SECRET_KEY is a test key.',
    stripe &&
      lacks('STRIPE_WEBHOOK_SECRET') &&
      'Stripe’s events about payments are refused: set STRIPE_WEBHOOK_SECRET.',
    stripe &&
      lacks('STRIPE_CONNECT_WEBHOOK_SECRET') &&
      'Stripe’s events about breweries’ accounts are refused: set STRIPE_CONNECT_WEBHOOK_SECRET.',
    !config.smtpUrl && 'Mail is off, and with it invitations and password resets: set SMTP_URL.',
    lacks('OPENAI_API_KEY') && lacks('OPENAI_BASE_URL') && 'The assistant has no language model: set OPENAI_API_KEY.',
    !config.rateLimits && 'Nothing slows password guessing or card testing: RATE_LIMITS is off.',
    protocol === 'http:' && !isLoopbackHost(hostname) && 'Passwords travel in the clear: APP_URL is not https.',
    protocol === 'https:' &&
      config.trustedProxies === 0 &&
      'Every visitor behind your proxy shares one rate limit: set TRUST_PROXY.',
  ].filter((warning) => typeof warning === 'string');
}

export async function printWarnings(): Promise<void> {
  const warnings = startWarnings(currentConfig(), process.env);
  if (!(await hasOperator())) warnings.push('No one can manage the platform yet: run "brewski create-admin".');
  for (const warning of warnings) console.warn(`Warning: ${warning}`);
}
