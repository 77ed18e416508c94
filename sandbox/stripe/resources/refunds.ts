import { z } from 'zod';
import { DAY } from '#sandbox/clock.ts';
import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import { boolean, integer, mergeMetadata, metadata, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, type ParamsOf, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { formatMoney } from '#sandbox/stripe/money.ts';
import type { Charge, Refund, Transfer } from '#sandbox/stripe/objects.ts';
import type { PlatformFunds } from '#sandbox/stripe/records.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { refundFeeShare } from './application-fees.ts';
import { moveMoney, PLATFORM } from './balance.ts';
import { successfulChargeOf } from './charges.ts';
import { isBlockedByDispute } from './disputes.ts';
import { emit } from './events.ts';
import { behaviourOf } from './payment-methods.ts';
import { checkAccountCovers, reverseTransfer } from './transfer-reversals.ts';

const UNFUNDED_FOR = 45 * DAY;

const createParams = {
  amount: integer(1).optional(),
  charge: text.optional(),
  metadata,
  payment_intent: text.optional(),
  reason: z.enum(['duplicate', 'fraudulent', 'requested_by_customer']).optional(),
  refund_application_fee: boolean.optional(),
  reverse_transfer: boolean.optional(),
};
type CreateParams = ParamsOf<typeof createParams>;

function createRefund(world: World, params: CreateParams): Refund {
  const charge = chargeToRefund(world, params);
  const left = charge.amount_captured - charge.amount_refunded;
  const amount = params.amount ?? left;
  checkRefundable(world, charge, amount);
  if (params.refund_application_fee && !params.reverse_transfer && charge.transfer) {
    const message = 'The application fee was taken on the transfer, so refunding it needs reverse_transfer=true too.';
    throw invalidRequest(message, { param: 'refund_application_fee' });
  }

  const id = newId('re');
  const { short, reversal } = world.platformFunds.get();
  const asked = { reverseTransfer: !!params.reverse_transfer, refundFee: !!params.refund_application_fee };
  if (short) {
    const later = reversal === 'when_funded' ? asked : { reverseTransfer: false, refundFee: false };
    world.unfundedRefunds.save({ id, expiresAt: world.clock.now() + UNFUNDED_FOR, ...later });
  }
  let reversalId: string | null = null;
  if (asked.reverseTransfer && (!short || reversal === 'at_once')) {
    reversalId = reverseForRefund(world, charge, amount, id);
    if (asked.refundFee) refundFeeShare(world, charge, amount, amount === left);
    checkAccountCovers(world, transferOf(world, charge));
  } else if (asked.reverseTransfer) {
    checkAccountCovers(world, transferOf(world, charge), amount);
  } else if (asked.refundFee) refundFeeShare(world, charge, amount, amount === left);

  const unfunded: Refund = {
    id,
    object: 'refund',
    amount,
    charge: charge.id,
    created: world.clock.now(),
    currency: charge.currency,
    metadata: mergeMetadata(params.metadata),
    payment_intent: charge.payment_intent,
    pending_reason: 'insufficient_funds',
    reason: params.reason ?? null,
    status: 'pending',
    transfer_reversal: reversalId,
  };
  const refund = short ? world.refunds.save(unfunded) : sendToCard(world, charge, unfunded);
  emit(world, 'refund.created', refund);
  emit(world, 'charge.refunded', addRefunded(world, charge, amount));
  return refund;
}

function sendToCard(world: World, charge: Charge, refund: Refund): Refund {
  const behaviour = behaviourOf(world, charge.payment_method);
  if (behaviour === 'fails_refunds') world.refundsToFail.save({ id: refund.id });
  moveMoney(world, refund, { from: PLATFORM });
  return world.refunds.save({
    ...refund,
    ...(behaviour === 'delays_refunds'
      ? { status: 'pending', pending_reason: 'processing' }
      : { status: 'succeeded', pending_reason: undefined }),
  });
}

/** Once the platform has funds again, the refunds that waited go through. A late reversal may overdraw its account. */
export function setPlatformFunds(world: World, funds: PlatformFunds): PlatformFunds {
  world.platformFunds.set(funds);
  for (const later of funds.short ? [] : world.unfundedRefunds.find({ oldestFirst: true })) {
    const refund = existing(world.refunds, later.id);
    const charge = existing(world.charges, refund.charge);
    if (later.reverseTransfer) {
      const { amount, amount_reversed: reversed } = transferOf(world, charge);
      if (refund.amount <= amount - reversed) {
        refund.transfer_reversal = reverseForRefund(world, charge, refund.amount, refund.id);
        if (later.refundFee) refundFeeShare(world, charge, refund.amount, false);
      }
    }
    world.unfundedRefunds.remove(refund.id);
    emit(world, 'refund.updated', sendToCard(world, charge, refund));
  }
  return funds;
}

export function expireUnfundedRefunds(world: World): void {
  for (const { id } of world.unfundedRefunds.find({ until: world.clock.now(), oldestFirst: true })) {
    settleRefund(world, existing(world.refunds, id), 'failed');
  }
}

function chargeToRefund(world: World, { charge, payment_intent: intent }: CreateParams): Charge {
  if (charge && !intent) return existing(world.charges, charge, 'charge');
  if (intent && !charge) return successfulChargeOf(world, existing(world.intents, intent, 'payment_intent'));
  throw invalidRequest('Give exactly one of these parameters: charge, payment_intent.', {
    code: charge ? 'parameters_exclusive' : 'parameter_missing',
  });
}

function checkRefundable(world: World, charge: Charge, amount: number): void {
  const { id, currency } = charge;
  const left = charge.amount_captured - charge.amount_refunded;
  if (!charge.captured) {
    throw invalidRequest(`Charge ${id} has not been captured, so it cannot be refunded. Cancel its PaymentIntent.`);
  }
  if (left === 0) throw invalidRequest(`Charge ${id} has already been refunded.`, { code: 'charge_already_refunded' });
  if (isBlockedByDispute(world, charge)) {
    throw invalidRequest(`Charge ${id} has been charged back; cannot issue a refund.`, { code: 'charge_disputed' });
  }
  if (amount > left) {
    const message = `Refund amount (${formatMoney(amount, currency)}) is greater than unrefunded amount on charge (${formatMoney(left, currency)})`;
    throw invalidRequest(message, { param: 'amount' });
  }
}

function transferOf(world: World, charge: Charge): Transfer {
  if (!charge.transfer) {
    throw invalidRequest(`Charge ${charge.id} has no transfer to reverse.`, { param: 'reverse_transfer' });
  }
  return existing(world.transfers, charge.transfer);
}

/** The transfer was of everything captured, so the proportional reversal is the refund's own amount. */
function reverseForRefund(world: World, charge: Charge, amount: number, refundId: string): string {
  return reverseTransfer(world, transferOf(world, charge), { amount, metadata: {}, source_refund: refundId }).id;
}

function addRefunded(world: World, charge: Charge, change: number): Charge {
  const total = charge.amount_refunded + change;
  return world.charges.save({ ...charge, amount_refunded: total, refunded: total === charge.amount_captured });
}

/** A failed refund comes back to the platform. Its reversal and fee refund stand. */
export function settleRefund(world: World, refund: Refund, status: 'succeeded' | 'failed'): Refund {
  if (refund.status === 'failed' || refund.status === status) {
    throw invalidRequest(`Refund ${refund.id} has already ${refund.status}.`);
  }
  const isUnfunded = refund.pending_reason === 'insufficient_funds';
  if (isUnfunded && status === 'succeeded') throw invalidRequest(`Refund ${refund.id} is waiting for funds.`);
  const failureReason = isUnfunded ? 'insufficient_funds' : 'expired_or_canceled_card';
  const settled = world.refunds.save({
    ...refund,
    failure_reason: status === 'failed' ? failureReason : undefined,
    pending_reason: undefined,
    status,
  });
  emit(world, 'refund.updated', settled);
  emit(world, 'charge.refund.updated', settled);
  if (status === 'failed') {
    world.refundsToFail.remove(refund.id);
    world.unfundedRefunds.remove(refund.id);
    if (!isUnfunded) moveMoney(world, refund, { to: PLATFORM });
    addRefunded(world, existing(world.charges, refund.charge), -refund.amount);
    emit(world, 'refund.failed', settled);
  }
  return settled;
}

export function failDoomedRefunds(world: World): void {
  for (const { id } of world.refundsToFail.find({ oldestFirst: true })) {
    settleRefund(world, existing(world.refunds, id), 'failed');
  }
}

export const refundRoutes = [
  defineRoute({ pattern: 'POST /v1/refunds', params: createParams, returns: 'refunds', run: createRefund }),
  retrieveRoute('GET /v1/refunds/:id', 'refunds'),
  defineRoute({
    pattern: 'GET /v1/refunds',
    params: { ...listParams, charge: text.optional(), payment_intent: text.optional() },
    returns: { data: 'refunds' },
    run: (world, { charge, payment_intent, ...page }) =>
      listPage(world.refunds, '/v1/refunds', page, { charge, payment_intent }),
  }),
];
