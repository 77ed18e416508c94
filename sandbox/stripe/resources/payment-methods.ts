import { z } from 'zod';
import { listPage, pageParams } from '#sandbox/stripe/api/lists.ts';
import { text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import type { PaymentIntent, PaymentMethod } from '#sandbox/stripe/objects.ts';
import type { CardBehaviour } from '#sandbox/stripe/records.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { emit } from './events.ts';

interface TestToken {
  last4: string;
  behaviour: CardBehaviour;
}

const TEST_TOKENS = new Map<string, TestToken>([
  ['pm_card_visa', { last4: '4242', behaviour: 'pays' }],
  ['pm_card_bypassPending', { last4: '0077', behaviour: 'pays' }],
  ['pm_card_visa_chargeDeclined', { last4: '0002', behaviour: 'declines' }],
  ['pm_card_threeDSecure2Required', { last4: '3220', behaviour: 'challenges' }],
  ['pm_card_createDispute', { last4: '0259', behaviour: 'disputes' }],
  ['pm_card_pendingRefund', { last4: '7726', behaviour: 'delays_refunds' }],
  ['pm_card_refundFail', { last4: '5126', behaviour: 'fails_refunds' }],
]);

export const allowRedisplay = z.enum(['always', 'limited', 'unspecified']);

/** Turns a test token into a new payment method, or checks that an existing one may pay this intent. */
export function paymentMethodFor(world: World, intent: PaymentIntent, idOrToken: string): PaymentMethod {
  const param = 'payment_method';
  const token = TEST_TOKENS.get(idOrToken);
  if (token) return mint(world, token, intent.id);

  const method = existing(world.paymentMethods, idOrToken, param);
  if (method.customer && method.customer !== intent.customer) {
    const message = `The PaymentMethod ${method.id} belongs to the Customer ${method.customer}. Include that Customer in the customer parameter of the PaymentIntent.`;
    throw invalidRequest(message, { param });
  }
  if (!method.customer && existing(world.testCards, method.id).firstIntent !== intent.id) {
    const message =
      'The provided PaymentMethod was previously used with a PaymentIntent without Customer attachment. It may not be used again. To use a PaymentMethod multiple times, you must attach it to a Customer first.';
    throw invalidRequest(message, { param });
  }
  return method;
}

/** Makes the payment method for a card that was typed into a form, as Stripe.js does with `payment_method_data`. */
export function enterCard(
  world: World,
  intent: PaymentIntent,
  token: string,
  redisplay: z.output<typeof allowRedisplay>,
): PaymentMethod {
  if (!TEST_TOKENS.has(token)) throw invalidRequest('You cannot pass both payment_method and payment_method_data.');
  return world.paymentMethods.save({ ...paymentMethodFor(world, intent, token), allow_redisplay: redisplay });
}

export function behaviourOf(world: World, paymentMethodId: string): CardBehaviour {
  return existing(world.testCards, paymentMethodId).behaviour;
}

function mint(world: World, { last4, behaviour }: TestToken, firstIntent: string): PaymentMethod {
  const id = newId('pm');
  const created = world.clock.now();
  const nextYear = new Date(created * 1000).getUTCFullYear() + 1;
  world.testCards.save({ id, behaviour, firstIntent });
  return world.paymentMethods.save({
    id,
    object: 'payment_method',
    allow_redisplay: 'unspecified',
    card: { brand: 'visa', exp_month: 12, exp_year: nextYear, funding: 'credit', last4 },
    created,
    customer: null,
    livemode: false,
    type: 'card',
  });
}

export function attach(world: World, method: PaymentMethod, customer: string): PaymentMethod {
  const attached = world.paymentMethods.save({ ...method, customer });
  emit(world, 'payment_method.attached', attached);
  return attached;
}

/** Saves a card that pays, without charging it. */
export function saveNewCard(world: World, customer: string): PaymentMethod {
  return attach(world, mint(world, { last4: '4242', behaviour: 'pays' }, ''), customer);
}

export function setSavedCards(world: World, customer: string, behaviour: CardBehaviour): void {
  for (const { id } of world.paymentMethods.find({ where: { customer } })) {
    world.testCards.save({ ...existing(world.testCards, id), behaviour });
  }
}

function detach(world: World, method: PaymentMethod): PaymentMethod {
  if (!method.customer)
    throw invalidRequest('The payment method you provided is not attached to a customer so detachment is impossible.');
  const customer = existing(world.customers, method.customer);
  if (customer.invoice_settings.default_payment_method === method.id) {
    world.customers.save({ ...customer, invoice_settings: { default_payment_method: null } });
  }
  for (const subscription of world.subscriptions.find({ where: { customer: customer.id } })) {
    if (subscription.default_payment_method === method.id)
      world.subscriptions.save({ ...subscription, default_payment_method: null });
  }
  const detached = world.paymentMethods.save({ ...method, customer: null });
  emit(world, 'payment_method.detached', detached);
  return detached;
}

export const paymentMethodRoutes = [
  retrieveRoute('GET /v1/payment_methods/:id', 'paymentMethods'),
  defineRoute({
    pattern: 'GET /v1/payment_methods',
    params: {
      ...pageParams,
      customer: text,
      type: z.literal('card').optional(),
      allow_redisplay: allowRedisplay.optional(),
    },
    returns: { data: 'paymentMethods' },
    run: (world, { customer, allow_redisplay: redisplay, ...page }) =>
      listPage(world.paymentMethods, '/v1/payment_methods', page, { customer, allow_redisplay: redisplay }),
  }),
  defineRoute({
    pattern: 'POST /v1/payment_methods/:id/detach',
    params: {},
    returns: 'paymentMethods',
    run: (world, _params, { id }) => detach(world, existing(world.paymentMethods, id)),
  }),
];
