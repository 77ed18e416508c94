import type Stripe from 'stripe';
import { readSubscription, type LiveSubscription } from '#lib/billing/sync/read-subscription.ts';
import { AppError } from '#lib/core/errors.ts';
import { sha256 } from '#lib/core/text.ts';
import { allOf, askStripe, withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { isRefusal } from '#lib/stripe/failures.ts';

interface Attempt {
  session?: Stripe.Checkout.Session;
  subscription?: LiveSubscription;
}

/** Kept in an attempt's metadata, so that a repeat of the same request finds it. */
export const fingerprintOf = (request: object): string => sha256(JSON.stringify(request));

const alreadySubscribed = (): AppError =>
  new AppError('wrong_state', 'Your team already has a subscription. Change its plan instead.');

/** Stripe refuses to close what has just been paid, which is what makes closing safe against a payment in flight. */
async function close(call: () => Promise<unknown>): Promise<void> {
  try {
    await withBackoff(call);
  } catch (error) {
    throw isRefusal(error) ? alreadySubscribed() : error;
  }
}

/**
 * Leaves a customer with at most one way to pay for a first subscription: the unpaid attempt with this fingerprint,
 * which it gives back. Any other, in Checkout or the Payment Element, is closed. Call it within the team's turn.
 */
export function closeOtherAttempts(customer: string, fingerprint: string): Promise<Attempt> {
  return askStripe(async () => {
    const attempt: Attempt = {};
    // Sessions first: one that is paid before this list is made has its subscription by the next read.
    for (const session of await allOf(stripe().checkout.sessions.list({ customer, status: 'open', limit: 100 }))) {
      if (session.mode !== 'subscription') continue;
      if (session.metadata?.fingerprint === fingerprint) attempt.session = session;
      else await close(() => stripe().checkout.sessions.expire(session.id));
    }
    const { current } = await readSubscription(customer);
    if (!current) return attempt;
    const { source, openInvoice } = current;
    if (source.status !== 'incomplete' || !openInvoice) throw alreadySubscribed();
    if (source.metadata.fingerprint === fingerprint) return { subscription: current };
    await close(() => stripe().invoices.voidInvoice(openInvoice.id));
    return attempt;
  });
}
