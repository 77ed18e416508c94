import { z } from 'zod';
import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import { arrayOf, boolean, integer, mergeMetadata, metadata, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, type ParamsOf, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { wantedParam } from './catalogue.ts';
import { discountsParam } from './discounts.ts';
import { saveSubscription } from './invoice-status.ts';
import { itemChangeParams, workOutChange } from './item-changes.ts';
import type { Subscription } from './objects.ts';
import { changeItems, endSubscription, setToEnd, startSubscription } from './subscription-lifecycle.ts';
import { taxRatesOf, taxRatesParam } from './tax-rates.ts';

const paymentSettings = z
  .strictObject({
    payment_method_types: arrayOf(z.literal('card')).optional(),
    save_default_payment_method: z.enum(['off', 'on_subscription']).optional(),
  })
  .optional();

const updateParams = {
  ...itemChangeParams,
  cancel_at: z.literal('').optional(),
  cancel_at_period_end: boolean.optional(),
  default_payment_method: text.optional(),
  default_tax_rates: z.union([z.literal('').transform(() => []), taxRatesParam]).optional(),
  metadata,
  payment_behavior: z.enum(['allow_incomplete', 'pending_if_incomplete']).optional(),
  payment_settings: paymentSettings,
};

function unended(world: World, id: string): Subscription {
  const subscription = existing(world.subscriptions, id);
  if (subscription.ended_at)
    throw invalidRequest(`This subscription is ${subscription.status}, and cannot be changed.`);
  return subscription;
}

function update(world: World, id: string, params: ParamsOf<typeof updateParams>): Subscription {
  const { default_payment_method: card, payment_settings: settings } = params;
  const cancels = params.cancel_at === '' ? false : params.cancel_at_period_end;
  const changesItems = Boolean(params.items ?? params.billing_cycle_anchor ?? params.trial_end);
  const waitsForPayment = params.payment_behavior === 'pending_if_incomplete';
  let subscription = unended(world, id);
  const unsupported =
    waitsForPayment &&
    (['default_payment_method', 'default_tax_rates', 'metadata', 'payment_settings'] as const).find(
      (param) => params[param],
    );
  if (unsupported)
    throw invalidRequest(`${unsupported} is not supported with pending_if_incomplete.`, { param: unsupported });
  if (subscription.schedule && (changesItems || cancels !== undefined)) {
    throw invalidRequest(
      `The subscription is managed by the subscription schedule ${subscription.schedule}. Update or release the schedule instead.`,
    );
  }
  if (card && existing(world.paymentMethods, card, 'default_payment_method').customer !== subscription.customer)
    throw invalidRequest('The payment method must be attached to the customer.', { param: 'default_payment_method' });

  if (card || settings || params.metadata || params.default_tax_rates)
    subscription = saveSubscription(world, {
      ...subscription,
      default_payment_method: card ?? subscription.default_payment_method,
      ...(params.default_tax_rates && { default_tax_rates: taxRatesOf(world, params.default_tax_rates) }),
      metadata: mergeMetadata(subscription.metadata, params.metadata),
      payment_settings: { ...subscription.payment_settings, ...settings },
    });
  if (cancels !== undefined) subscription = setToEnd(world, subscription, cancels, { withFlag: true });
  if (changesItems) changeItems(world, subscription, workOutChange(world, subscription, params), waitsForPayment);
  return existing(world.subscriptions, id);
}

export const subscriptionRoutes = [
  defineRoute({
    pattern: 'POST /v1/subscriptions',
    params: {
      customer: text,
      default_tax_rates: taxRatesParam,
      discounts: discountsParam,
      items: arrayOf(wantedParam),
      metadata,
      payment_behavior: z.literal('default_incomplete'),
      payment_settings: paymentSettings,
      trial_period_days: integer(1, 730).optional(),
      trial_settings: z
        .strictObject({
          end_behavior: z.strictObject({ missing_payment_method: z.enum(['cancel', 'create_invoice']) }),
        })
        .optional(),
    },
    returns: 'subscriptions',
    run: (world, { customer, items, ...params }) =>
      startSubscription(world, {
        customer,
        items,
        metadata: mergeMetadata(params.metadata),
        promotionCode: params.discounts,
        settings: params.payment_settings,
        taxRates: taxRatesOf(world, params.default_tax_rates),
        trialDays: params.trial_period_days,
        trialSettings: params.trial_settings,
      }),
  }),
  retrieveRoute('GET /v1/subscriptions/:id', 'subscriptions'),
  defineRoute({
    pattern: 'GET /v1/subscriptions',
    params: {
      ...listParams,
      customer: text.optional(),
      status: z.enum(['active', 'all', 'canceled', 'incomplete', 'incomplete_expired', 'past_due']).optional(),
    },
    returns: { data: 'subscriptions' },
    run(world, { customer, status, ...page }) {
      const list = listPage(world.subscriptions, '/v1/subscriptions', page, { customer });
      return {
        ...list,
        data: list.data.filter((one) =>
          status ? status === 'all' || one.status === status : one.status !== 'canceled',
        ),
      };
    },
  }),
  defineRoute({
    pattern: 'POST /v1/subscriptions/:id',
    params: updateParams,
    returns: 'subscriptions',
    run: (world, params, { id }) => update(world, id, params),
  }),
  defineRoute({
    pattern: 'DELETE /v1/subscriptions/:id',
    params: {},
    returns: 'subscriptions',
    run: (world, _params, { id }) => endSubscription(world, unended(world, id)),
  }),
];
