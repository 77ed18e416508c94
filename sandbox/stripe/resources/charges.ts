import { DAY } from '#sandbox/clock.ts';
import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import { text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import type { Charge, PaymentIntent, PaymentMethod } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { collectFee } from './application-fees.ts';
import { moveMoney, PLATFORM } from './balance.ts';
import { takeCardFee } from './card-fees.ts';
import { statementDescriptor } from './platform.ts';
import { sendTransfer } from './transfers.ts';

const HOLD_LENGTH = 7 * DAY;

export const DECLINE = { code: 'card_declined', message: 'Your card was declined.' } as const;

export function createCharge(
  world: World,
  intent: PaymentIntent,
  method: PaymentMethod,
  status: 'succeeded' | 'failed',
): Charge {
  const created = world.clock.now();
  const paid = status === 'succeeded';
  const isHold = paid && intent.capture_method === 'manual';
  return world.charges.save({
    id: newId('ch'),
    object: 'charge',
    amount: intent.amount,
    amount_captured: 0,
    amount_refunded: 0,
    application_fee: null,
    application_fee_amount: intent.application_fee_amount,
    balance_transaction: null,
    calculated_statement_descriptor: statementDescriptor(world, intent.statement_descriptor_suffix),
    captured: false,
    created,
    currency: intent.currency,
    customer: intent.customer,
    description: intent.description,
    disputed: false,
    failure_code: paid ? null : DECLINE.code,
    failure_message: paid ? null : DECLINE.message,
    livemode: false,
    metadata: intent.metadata,
    paid,
    payment_intent: intent.id,
    payment_method: method.id,
    payment_method_details: {
      type: 'card',
      card: { ...method.card, ...(isHold && { capture_before: created + HOLD_LENGTH }) },
    },
    receipt_email: intent.receipt_email,
    refunded: false,
    statement_descriptor_suffix: intent.statement_descriptor_suffix,
    status,
    transfer_data: intent.transfer_data && { amount: null, ...intent.transfer_data },
    transfer_group: intent.transfer_group,
  });
}

/** The whole amount goes on to the destination, and the fee comes back from there. */
export function captureCharge(world: World, charge: Charge, amount: number, feeAmount: number | null): Charge {
  const { currency, transfer_data: transferData, transfer_group } = charge;
  moveMoney(world, { amount, currency }, { to: PLATFORM });
  const transfer =
    transferData &&
    sendTransfer(world, {
      amount,
      currency,
      description: null,
      destination: transferData.destination,
      metadata: {},
      source_transaction: charge.id,
      transfer_group,
    });
  const fee = transfer && feeAmount ? collectFee(world, transfer, feeAmount) : null;
  return world.charges.save({
    ...charge,
    amount_captured: amount,
    application_fee: fee?.id ?? null,
    application_fee_amount: feeAmount,
    balance_transaction: takeCardFee(world, charge, amount),
    captured: true,
    transfer: transfer?.id,
  });
}

export function successfulChargeOf(world: World, intent: PaymentIntent): Charge {
  const charge = intent.latest_charge ? existing(world.charges, intent.latest_charge) : null;
  if (!charge?.paid) throw invalidRequest(`This PaymentIntent (${intent.id}) does not have a successful charge.`);
  return charge;
}

export const chargeRoutes = [
  retrieveRoute('GET /v1/charges/:id', 'charges'),
  defineRoute({
    pattern: 'GET /v1/charges',
    params: {
      ...listParams,
      customer: text.optional(),
      payment_intent: text.optional(),
      transfer_group: text.optional(),
    },
    returns: { data: 'charges' },
    run: (world, { customer, payment_intent, transfer_group, ...page }) =>
      listPage(world.charges, '/v1/charges', page, { customer, payment_intent, transfer_group }),
  }),
];
