import { z } from 'zod';
import { DAY } from '#sandbox/clock.ts';
import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import { arrayOf, boolean, mergeMetadata, metadata, text, url } from '#sandbox/stripe/api/params.ts';
import { defineRoute, type ParamsOf, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { HOSTED_PREFIX } from '#sandbox/stripe/hosted/page.ts';
import { emit } from '#sandbox/stripe/resources/events.ts';
import { confirmIntent } from '#sandbox/stripe/resources/payment-intent-lifecycle.ts';
import { saveNewCard } from '#sandbox/stripe/resources/payment-methods.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { forSale, wantedParam } from './catalogue.ts';
import { issueInvoice } from './collect.ts';
import { discountsParam, offeredDiscount } from './discounts.ts';
import { fresh } from './fresh.ts';
import { intentOf } from './invoice-intents.ts';
import { type Bill, draftInvoice, linesFor } from './invoice-lines.ts';
import { checkOneInterval } from './items.ts';
import type { CheckoutSession } from './objects.ts';
import { startSubscription } from './subscription-lifecycle.ts';
import type { Basket } from './tables.ts';
import { taxRatesOf, taxRatesParam } from './tax-rates.ts';

const createParams = {
  allowed_payment_method_types: arrayOf(z.literal('card')).optional(),
  cancel_url: url.optional(),
  customer: text,
  discounts: discountsParam,
  invoice_creation: z.strictObject({ enabled: boolean }).optional(),
  line_items: arrayOf(wantedParam.extend({ tax_rates: taxRatesParam })),
  metadata,
  mode: z.enum(['payment', 'subscription']),
  subscription_data: z.strictObject({ default_tax_rates: taxRatesParam, metadata }).optional(),
  success_url: url,
};

export function billOf(
  world: World,
  { customer, mode }: Pick<CheckoutSession, 'customer' | 'mode'>,
  basket: Basket,
): Bill {
  const items = basket.items.map((item) => forSale(world, item, mode === 'payment' ? 'one_time' : 'recurring'));
  checkOneInterval(items);
  return {
    customer,
    reason: 'manual',
    lines: linesFor(world, items),
    discount: offeredDiscount(world, basket.promotionCode, customer),
    taxRates: basket.taxRates,
  };
}

function create(world: World, params: ParamsOf<typeof createParams>): CheckoutSession {
  const { customer, mode } = params;
  const misplaced = mode === 'payment' ? 'subscription_data' : 'invoice_creation';
  if (params[misplaced]) throw invalidRequest(`You cannot pass ${misplaced} in ${mode} mode.`, { param: misplaced });
  if (mode === 'payment' && !params.invoice_creation?.enabled)
    throw invalidRequest('The stand-in always makes an invoice.', { param: 'invoice_creation' });
  const itemRates = params.line_items[0]?.tax_rates;
  if (params.line_items.length > 1 && params.line_items.some((item) => item.tax_rates))
    throw invalidRequest('The stand-in takes tax rates only on a lone line item.', { param: 'line_items' });
  const base = fresh(world, 'cs_test', 'checkout.session');
  const basket = world.baskets.save({
    id: base.id,
    items: params.line_items,
    promotionCode: params.discounts,
    taxRates: taxRatesOf(world, itemRates ?? params.subscription_data?.default_tax_rates),
    subscriptionMetadata: params.subscription_data?.metadata,
  });
  const { total, currency } = draftInvoice(world, billOf(world, params, basket));
  const expiresAt = base.created + DAY;
  world.billingTimers.save({ id: base.id, dueAt: expiresAt, action: 'expire_session' });
  return world.checkoutSessions.save({
    ...base,
    amount_total: total,
    cancel_url: params.cancel_url ?? null,
    currency,
    customer,
    expires_at: expiresAt,
    invoice: null,
    metadata: mergeMetadata(params.metadata),
    mode,
    payment_intent: null,
    payment_status: 'unpaid',
    status: 'open',
    subscription: null,
    success_url: params.success_url,
    url: `${new URL(params.success_url).origin}${HOSTED_PREFIX}checkout/${base.id}`,
  });
}

function close(world: World, session: CheckoutSession, status: 'complete' | 'expired'): CheckoutSession {
  world.billingTimers.remove(session.id);
  const closed = world.checkoutSessions.save({ ...session, status, url: null });
  emit(world, status === 'complete' ? 'checkout.session.completed' : 'checkout.session.expired', closed);
  return closed;
}

export function expireSession(world: World, session: CheckoutSession): CheckoutSession {
  if (session.status !== 'open')
    throw invalidRequest(`Only an open Checkout Session can be expired. This one is ${session.status}.`);
  return close(world, session, 'expired');
}

/** Pays with a card that works. As at Stripe, there is no subscription until then. */
export function completeSession(world: World, session: CheckoutSession): CheckoutSession {
  const { customer, mode } = session;
  const basket = existing(world.baskets, session.id);
  const card = mode === 'subscription' ? saveNewCard(world, customer).id : 'pm_card_visa';
  const subscription =
    mode === 'subscription'
      ? startSubscription(world, { ...basket, customer, metadata: mergeMetadata(basket.subscriptionMetadata) })
      : null;
  if (subscription) world.subscriptions.save({ ...subscription, default_payment_method: card });
  const invoice = subscription?.latest_invoice ?? issueInvoice(world, billOf(world, session, basket)).id;
  const intent = intentOf(world, invoice);
  if (intent) confirmIntent(world, intent, card);
  const payment = subscription ? { subscription: subscription.id } : { payment_intent: intent?.id ?? null };
  return close(world, { ...session, ...payment, invoice, payment_status: 'paid' }, 'complete');
}

export const checkoutSessionRoutes = [
  defineRoute({
    pattern: 'POST /v1/checkout/sessions',
    params: createParams,
    returns: 'checkoutSessions',
    run: create,
  }),
  retrieveRoute('GET /v1/checkout/sessions/:id', 'checkoutSessions'),
  defineRoute({
    pattern: 'GET /v1/checkout/sessions',
    params: { ...listParams, customer: text.optional(), status: z.enum(['complete', 'expired', 'open']).optional() },
    returns: { data: 'checkoutSessions' },
    run: (world, { customer, status, ...page }) =>
      listPage(world.checkoutSessions, '/v1/checkout/sessions', page, { customer, status }),
  }),
  defineRoute({
    pattern: 'POST /v1/checkout/sessions/:id/expire',
    params: {},
    returns: 'checkoutSessions',
    run: (world, _params, { id }) => expireSession(world, existing(world.checkoutSessions, id)),
  }),
];
