// Every change of a payment intent's status.
import type Stripe from 'stripe';
import { followIntent } from '#sandbox/stripe/billing/invoice-status.ts';
import { existing, invalidRequest, PaymentFailure, unexpectedState } from '#sandbox/stripe/errors.ts';
import { checkChargeable } from '#sandbox/stripe/money.ts';
import type { Charge, PaymentError, PaymentIntent, PaymentMethod } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { checkCanReceiveTransfers } from './accounts.ts';
import { captureCharge, createCharge, DECLINE, successfulChargeOf } from './charges.ts';
import { openDispute } from './disputes.ts';
import { emit } from './events.ts';
import { attach, behaviourOf, paymentMethodFor } from './payment-methods.ts';

const UNPAID: PaymentIntent['status'][] = ['requires_payment_method', 'requires_confirmation', 'requires_action'];

export function checkConfirmable(intent: PaymentIntent): void {
  if (!UNPAID.includes(intent.status)) throw unexpectedState(intent, 'confirmed');
}

export function confirmIntent(world: World, unconfirmed: PaymentIntent, idOrToken?: string): PaymentIntent {
  checkConfirmable(unconfirmed);
  const chosen = idOrToken ?? unconfirmed.payment_method;
  if (!chosen) {
    throw invalidRequest("You cannot confirm this PaymentIntent because it's missing a payment method.", {
      code: 'payment_intent_unexpected_state',
      payment_intent: unconfirmed,
    });
  }
  const method = paymentMethodFor(world, unconfirmed, chosen);
  const intent = { ...unconfirmed, last_payment_error: null, next_action: null, payment_method: method.id };

  const behaviour = world.intentsToDecline.get(intent.id) ? 'declines' : behaviourOf(world, method.id);
  world.intentsToDecline.remove(intent.id);
  if (behaviour === 'declines') return decline(world, intent, method);
  if (behaviour !== 'challenges') return authorise(world, intent, method);
  return announce(world, 'payment_intent.requires_action', {
    ...intent,
    next_action: { type: 'use_stripe_sdk', use_stripe_sdk: {} },
    status: 'requires_action',
  });
}

/** Answers the 3-D Secure challenge. */
export function authenticateIntent(world: World, intent: PaymentIntent, succeed: boolean): PaymentIntent {
  if (intent.status !== 'requires_action' || !intent.payment_method) throw unexpectedState(intent, 'authenticated');
  const method = existing(world.paymentMethods, intent.payment_method);
  if (succeed) return authorise(world, { ...intent, next_action: null }, method);
  return fail(world, intent, {
    type: 'invalid_request_error',
    code: 'payment_intent_authentication_failure',
    message: 'We are unable to authenticate your payment method. Please choose a different one and try again.',
    payment_method: method,
  });
}

/** For callers that report a failed attempt as an error, as Stripe does. */
export function throwIfFailed(intent: PaymentIntent): PaymentIntent {
  if (intent.last_payment_error) throw new PaymentFailure(intent, intent.last_payment_error);
  return intent;
}

export function captureIntent(world: World, intent: PaymentIntent, amount = intent.amount_capturable): PaymentIntent {
  if (intent.status !== 'requires_capture') throw unexpectedState(existing(world.intents, intent.id), 'captured');
  const param = 'amount_to_capture';
  if (amount > intent.amount_capturable) {
    throw invalidRequest('The amount to capture is greater than the amount that can be captured.', {
      code: 'amount_too_large',
      param,
    });
  }
  checkChargeable(amount, intent.currency, param);
  world.holds.remove(intent.id);
  return takePayment(world, intent, successfulChargeOf(world, intent), amount);
}

export function cancelIntent(
  world: World,
  intent: PaymentIntent,
  reason: PaymentIntent['cancellation_reason'],
): PaymentIntent {
  if (intent.status === 'succeeded' || intent.status === 'canceled') throw unexpectedState(intent, 'canceled');
  world.holds.remove(intent.id);
  return announce(world, 'payment_intent.canceled', {
    ...intent,
    amount_capturable: 0,
    canceled_at: world.clock.now(),
    cancellation_reason: reason,
    next_action: null,
    status: 'canceled',
  });
}

export function lapseHolds(world: World): void {
  for (const { id } of world.holds.find({ until: world.clock.now(), oldestFirst: true })) {
    const intent = cancelIntent(world, existing(world.intents, id), 'expired');
    emit(world, 'charge.expired', successfulChargeOf(world, intent));
  }
}

function authorise(world: World, intent: PaymentIntent, method: PaymentMethod): PaymentIntent {
  if (intent.setup_future_usage && intent.customer && !method.customer) {
    attach(world, method, intent.customer);
  }
  const charge = createCharge(world, intent, method, 'succeeded');
  const charged = { ...intent, latest_charge: charge.id };
  const lapsesAt = charge.payment_method_details.card.capture_before;
  if (lapsesAt === undefined) return takePayment(world, charged, charge, intent.amount);

  world.holds.save({ id: intent.id, lapsesAt });
  emit(world, 'charge.succeeded', charge);
  return announce(world, 'payment_intent.amount_capturable_updated', {
    ...charged,
    amount_capturable: intent.amount,
    status: 'requires_capture',
  });
}

function takePayment(world: World, intent: PaymentIntent, authorised: Charge, amount: number): PaymentIntent {
  if (intent.transfer_data) {
    checkCanReceiveTransfers(world, intent.transfer_data.destination, 'transfer_data[destination]');
  }
  // The fee is capped, never scaled: a partial capture that leaves it alone pays all of it.
  const fee = intent.application_fee_amount === null ? null : Math.min(intent.application_fee_amount, amount);
  const charge = captureCharge(world, authorised, amount, fee);
  emit(world, intent.capture_method === 'manual' ? 'charge.captured' : 'charge.succeeded', charge);
  const paid = announce(world, 'payment_intent.succeeded', {
    ...intent,
    amount_capturable: 0,
    amount_received: amount,
    application_fee_amount: fee,
    status: 'succeeded',
  });
  if (behaviourOf(world, charge.payment_method) === 'disputes') openDispute(world, charge);
  return paid;
}

function decline(world: World, intent: PaymentIntent, method: PaymentMethod): PaymentIntent {
  const charge = createCharge(world, intent, method, 'failed');
  emit(world, 'charge.failed', charge);
  const error = { ...DECLINE, charge: charge.id, decline_code: 'generic_decline', payment_method: method };
  return fail(world, { ...intent, latest_charge: charge.id }, { type: 'card_error', ...error });
}

function fail(world: World, intent: PaymentIntent, error: PaymentError): PaymentIntent {
  return announce(world, 'payment_intent.payment_failed', {
    ...intent,
    last_payment_error: error,
    next_action: null,
    payment_method: null,
    status: 'requires_payment_method',
  });
}

function announce(world: World, type: Stripe.Event.Type, intent: PaymentIntent): PaymentIntent {
  emit(world, type, intent);
  world.intents.save(intent);
  followIntent(world, intent);
  return intent;
}
