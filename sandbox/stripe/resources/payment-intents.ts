import { z } from 'zod';
import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import {
  arrayOf,
  boolean,
  currency,
  email,
  integer,
  mergeMetadata,
  metadata,
  text,
  url,
} from '#sandbox/stripe/api/params.ts';
import { type Call, defineRoute, type ParamsOf } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest, missingParam } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { checkChargeable } from '#sandbox/stripe/money.ts';
import type { PaymentIntent } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { checkCanReceiveTransfers } from './accounts.ts';
import { emit } from './events.ts';
import {
  cancelIntent,
  captureIntent,
  checkConfirmable,
  confirmIntent,
  throwIfFailed,
} from './payment-intent-lifecycle.ts';
import { paymentMethodFor } from './payment-methods.ts';

const SECRET_SEPARATOR = '_secret';

const confirmParams = {
  payment_method: text.optional(),
  return_url: url.optional(),
  use_stripe_sdk: boolean.optional(),
};

const createParams = {
  ...confirmParams,
  amount: integer(0),
  currency,
  allowed_payment_method_types: arrayOf(z.literal('card')).optional(),
  application_fee_amount: integer(0).optional(),
  capture_method: z.enum(['automatic', 'automatic_async', 'manual']).default('automatic_async'),
  confirm: boolean.optional(),
  customer: text.optional(),
  description: text.max(1000).optional(),
  metadata,
  receipt_email: email.optional(),
  setup_future_usage: z.enum(['off_session', 'on_session']).optional(),
  statement_descriptor_suffix: text
    .max(22)
    .regex(/^[ -~]*$/, 'must contain only Latin characters')
    .regex(/^[^<>\\'"*]*$/, `cannot contain < > \\ ' " or *`)
    .regex(/[a-z]/i, 'must contain at least one Latin letter')
    .optional(),
  transfer_data: z.strictObject({ destination: text }).optional(),
  transfer_group: text.optional(),
};

export function createIntent(world: World, params: ParamsOf<typeof createParams>): PaymentIntent {
  checkChargeable(params.amount, params.currency, 'amount');
  checkFeeHasDestination(params.application_fee_amount, params.transfer_data);
  if (params.customer) existing(world.customers, params.customer, 'customer');
  if (params.transfer_data) {
    checkCanReceiveTransfers(world, params.transfer_data.destination, 'transfer_data[destination]');
  }
  if (params.return_url && !params.confirm) {
    throw invalidRequest('return_url cannot be passed when creating a PaymentIntent unless confirm is true.', {
      param: 'return_url',
    });
  }

  const intent = blankIntent(world, params);
  if (params.payment_method) {
    intent.payment_method = paymentMethodFor(world, intent, params.payment_method).id;
    intent.status = 'requires_confirmation';
  }
  emit(world, 'payment_intent.created', world.intents.save(intent));
  return params.confirm ? throwIfFailed(confirmIntent(world, intent)) : intent;
}

function blankIntent(world: World, params: ParamsOf<typeof createParams>): PaymentIntent {
  const id = newId('pi');
  return {
    id,
    object: 'payment_intent',
    allowed_payment_method_types: params.allowed_payment_method_types ?? null,
    amount: params.amount,
    amount_capturable: 0,
    amount_received: 0,
    application_fee_amount: params.application_fee_amount ?? null,
    canceled_at: null,
    cancellation_reason: null,
    capture_method: params.capture_method,
    client_secret: newId(id + SECRET_SEPARATOR),
    created: world.clock.now(),
    currency: params.currency,
    customer: params.customer ?? null,
    description: params.description ?? null,
    last_payment_error: null,
    latest_charge: null,
    livemode: false,
    metadata: mergeMetadata(params.metadata),
    next_action: null,
    on_behalf_of: null,
    payment_method: null,
    payment_method_types: ['card'],
    receipt_email: params.receipt_email ?? null,
    setup_future_usage: params.setup_future_usage ?? null,
    statement_descriptor_suffix: params.statement_descriptor_suffix ?? null,
    status: 'requires_payment_method',
    transfer_data: params.transfer_data ?? null,
    transfer_group: params.transfer_group ?? (params.transfer_data ? `group_${id}` : null),
  };
}

function checkFeeHasDestination(fee: number | undefined, transferData: object | null | undefined): void {
  if (fee === undefined || transferData) return;
  throw invalidRequest('Can only apply an application_fee_amount to a payment with transfer_data[destination].', {
    param: 'application_fee_amount',
  });
}

export function intentForSecret(
  world: World,
  clientSecret: string,
  id = clientSecret.split(SECRET_SEPARATOR)[0],
): PaymentIntent {
  const intent = world.intents.get(id ?? '');
  if (intent?.client_secret === clientSecret) return intent;
  throw invalidRequest('The client_secret provided does not match any associated PaymentIntent on this account.', {
    code: 'payment_intent_invalid_parameter',
    param: 'client_secret',
  });
}

/** A publishable key reaches an intent only with its client secret. */
function intentOfCall(world: World, { id, isPublishable }: Call, secret: string | undefined): PaymentIntent {
  if (isPublishable && !secret) throw missingParam('client_secret');
  return secret ? intentForSecret(world, secret, id) : existing(world.intents, id);
}

export const paymentIntentRoutes = [
  defineRoute({ pattern: 'POST /v1/payment_intents', params: createParams, returns: 'intents', run: createIntent }),
  defineRoute({
    pattern: 'GET /v1/payment_intents/:id',
    takesPublishableKey: true,
    params: { client_secret: text.optional() },
    returns: 'intents',
    run: (world, { client_secret: secret }, call) => intentOfCall(world, call, secret),
  }),
  defineRoute({
    pattern: 'GET /v1/payment_intents',
    params: { ...listParams, customer: text.optional() },
    returns: { data: 'intents' },
    run: (world, { customer, ...page }) => listPage(world.intents, '/v1/payment_intents', page, { customer }),
  }),
  defineRoute({
    pattern: 'POST /v1/payment_intents/:id',
    params: { customer: createParams.customer, setup_future_usage: createParams.setup_future_usage },
    returns: 'intents',
    run(world, { customer, setup_future_usage: usage }, { id }) {
      const intent = existing(world.intents, id);
      checkConfirmable(intent);
      return world.intents.save({
        ...intent,
        customer: customer ? existing(world.customers, customer, 'customer').id : intent.customer,
        setup_future_usage: usage ?? intent.setup_future_usage,
      });
    },
  }),
  defineRoute({
    pattern: 'POST /v1/payment_intents/:id/confirm',
    takesPublishableKey: true,
    params: { ...confirmParams, client_secret: text.optional() },
    returns: 'intents',
    run: (world, { client_secret: secret, payment_method: method }, call) =>
      throwIfFailed(confirmIntent(world, intentOfCall(world, call, secret), method)),
  }),
  defineRoute({
    pattern: 'POST /v1/payment_intents/:id/capture',
    params: { amount_to_capture: integer(1).optional(), application_fee_amount: integer(0).optional(), metadata },
    returns: 'intents',
    run(world, params, { id }) {
      const intent = existing(world.intents, id);
      checkFeeHasDestination(params.application_fee_amount, intent.transfer_data);
      const amended = {
        ...intent,
        application_fee_amount: params.application_fee_amount ?? intent.application_fee_amount,
        metadata: mergeMetadata(intent.metadata, params.metadata),
      };
      return captureIntent(world, amended, params.amount_to_capture);
    },
  }),
  defineRoute({
    pattern: 'POST /v1/payment_intents/:id/cancel',
    params: {
      cancellation_reason: z.enum(['abandoned', 'duplicate', 'fraudulent', 'requested_by_customer']).optional(),
    },
    returns: 'intents',
    run(world, params, { id }) {
      if (world.invoiceIntents.get(id))
        throw invalidRequest('You cannot cancel a PaymentIntent created by an invoice. Void the invoice instead.');
      return cancelIntent(world, existing(world.intents, id), params.cancellation_reason ?? null);
    },
  }),
];
