import Stripe from 'stripe';
import { payments } from '#tests/sandbox/support/payments.ts';
import { startStandIn } from '#tests/sandbox/support/stand-in.ts';

type Environment = Record<string, string | undefined>;

/** Real Stripe takes the mode and a test key. In any other mode the environment is ignored. */
export function realStripeSettings(mode: string, environment: Environment) {
  if (mode !== 'real-stripe') return null;
  const { STRIPE_CONTRACT_KEY: key, STRIPE_CONTRACT_ACCOUNT: seller } = environment;
  if (!key) throw new Error('Set STRIPE_CONTRACT_KEY to test against Stripe.');
  if (!key.startsWith('sk_test_')) throw new Error('STRIPE_CONTRACT_KEY must be a test key, starting sk_test_.');
  return { key, seller };
}

/** The public API and nothing else, so that a test cannot tell which of the two it is talking to. */
export async function connectToPlatform() {
  const { MODE } = (import.meta as ImportMeta & { env: { MODE: string } }).env;
  const real = realStripeSettings(MODE, process.env);
  if (!real) {
    const { stripe, v2, seller } = await startStandIn();
    return { stripe, v2, seller };
  }
  const { v1: stripe, v2 } = new Stripe(real.key);
  return { stripe, v2, seller: real.seller };
}

/** The same, with a seller who can be paid. */
export async function connectToTarget() {
  const { stripe, seller } = await connectToPlatform();
  if (!seller) throw new Error('Set STRIPE_CONTRACT_ACCOUNT to an onboarded account. accounts.test.ts makes one.');
  return { stripe, seller, ...payments(stripe, seller) };
}

/** A call's result, or Stripe's refusal in words to print. Any other failure fails the test. */
export async function tryCall<T>(call: Promise<T>): Promise<{ result?: T; refusal?: string }> {
  try {
    return { result: await call };
  } catch (error) {
    if (!(error instanceof Stripe.errors.StripeInvalidRequestError)) throw error;
    return { refusal: `Refused with ${error.code ?? 'no code'}: ${error.message}` };
  }
}

/** Stripe makes a capture's transfer and fee, and their reversals, a moment after it replies. */
export const EVENTUALLY = { timeout: 30_000, interval: 500 };

/** Other test cards' money stays pending for days, and a reversal needs money that is available. */
export const AVAILABLE_AT_ONCE = { payment_method: 'pm_card_bypassPending' };
