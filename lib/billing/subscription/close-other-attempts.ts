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

/** The fingerprint is kept in the attempt's metadata, so that a repeat of the same request finds that attempt. */
export const fingerprintOf = (request: object): string => sha256(JSON.stringify(request));

const alreadySubscribed = (): AppError =>
  new AppError('wrong_state', 'Your team already has a subscription. Change its plan instead.');

/** Stripe refuses to expire a session or void an invoice that has just been paid. A refusal therefore means that the team subscribed. */
async function close(call: () => Promise<unknown>): Promise<void> {
  try {
    await withBackoff(call);
  } catch (error) {
    throw isRefusal(error) ? alreadySubscribed() : error;
  }
}

/**
 * Closes every unpaid attempt to subscribe, in Checkout or the Payment Element, so that a team cannot pay twice.
 * An attempt or a trial with this fingerprint is kept, and returned. The caller holds the billing lease.
 */
export function closeOtherAttempts(customer: string, fingerprint: string): Promise<Attempt> {
  return askStripe(async () => {
    const attempt: Attempt = {};
    // Sessions are listed first, so one that is paid meanwhile shows up below as a subscription.
    for (const session of await allOf(stripe().checkout.sessions.list({ customer, status: 'open', limit: 100 }))) {
      if (session.mode !== 'subscription') continue;
      if (session.metadata?.fingerprint === fingerprint) attempt.session = session;
      else await close(() => stripe().checkout.sessions.expire(session.id));
    }
    const { current } = await readSubscription(customer);
    if (!current) return attempt;
    const { raw, openInvoice } = current;
    if (raw.status === 'trialing' && raw.metadata.fingerprint === fingerprint) return { subscription: current };
    if (raw.status !== 'incomplete' || !openInvoice) throw alreadySubscribed();
    if (raw.metadata.fingerprint === fingerprint) return { subscription: current };
    await close(() => stripe().invoices.voidInvoice(openInvoice.id));
    return attempt;
  });
}
