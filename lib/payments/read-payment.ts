import type Stripe from 'stripe';
import { sumOf } from '#lib/core/money.ts';
import { allOf, dateOf, expanded, idOf, withBackoff } from '#lib/stripe/calls.ts';
import { stripeFeeOf } from '#lib/stripe/charge-fee.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { DisputeOutcome, PaymentState, RefundStatus } from '#prisma/client/enums.ts';
import type { Movement, PaymentSnapshot, DisputeSnapshot, RefundSnapshot, TransferSnapshot } from './snapshot.ts';

// Stripe adds statuses over time. One that is not listed is treated as not yet final.
const INTENT_STATES: Record<string, PaymentState> = {
  requires_capture: 'held',
  succeeded: 'captured',
  canceled: 'released',
};
const REFUND_STATUSES: Record<string, RefundStatus> = { succeeded: 'succeeded', failed: 'failed', canceled: 'failed' };
const DISPUTE_OUTCOMES: Record<string, DisputeOutcome> = {
  won: 'won',
  warning_closed: 'won',
  lost: 'lost',
};

const PAGE = { limit: 100 };

type AfterCapture = Pick<PaymentSnapshot, 'fee' | 'transfers' | 'hubPayouts' | 'refunds' | 'disputes'>;

function movementOf({
  id,
  amount,
  metadata,
}: {
  id: string;
  amount: number;
  metadata: Stripe.Metadata | null;
}): Movement {
  return { id, amountMinor: amount, actionId: metadata?.actionId ?? null };
}

function refundOf(refund: Stripe.Refund): RefundSnapshot {
  const status = REFUND_STATUSES[refund.status ?? ''] ?? 'pending';
  return {
    ...movementOf(refund),
    status,
    waitingFor: status === 'pending' && refund.pending_reason === 'insufficient_funds' ? 'platform_funds' : null,
    failureReason: refund.failure_reason ?? null,
    reversedMinor: expanded(refund.transfer_reversal)?.amount ?? 0,
  };
}

/** A `prevented` dispute was either blocked or settled by repaying the cardholder, and only its money shows which. */
function outcomeOf(dispute: Stripe.Dispute): Pick<DisputeSnapshot, 'outcome' | 'amountMinor'> {
  const { status, amount: amountMinor } = dispute;
  if (status !== 'prevented') return { outcome: DISPUTE_OUTCOMES[status] ?? 'open', amountMinor };
  const withdrawnMinor = -sumOf(dispute.balance_transactions, ({ amount }) => amount);
  return withdrawnMinor > 0 ? { outcome: 'lost', amountMinor: withdrawnMinor } : { outcome: 'won', amountMinor };
}

function disputeOf(dispute: Stripe.Dispute): DisputeSnapshot {
  return {
    id: dispute.id,
    status: dispute.status,
    ...outcomeOf(dispute),
    reason: dispute.reason,
    dueBy: dispute.evidence_details.due_by ? dateOf(dispute.evidence_details.due_by) : null,
    withdrawals: dispute.balance_transactions.map(({ id, amount, fee }) => ({
      id,
      amountMinor: amount,
      feeMinor: fee,
    })),
  };
}

const isHubPayout = (transfer: Stripe.Transfer): boolean => transfer.metadata.kind === 'hub_payout';

async function transferOf(transfer: Stripe.Transfer): Promise<TransferSnapshot> {
  const { data, has_more: hasMore } = transfer.reversals;
  const reversals = hasMore ? await allOf(stripe().transfers.listReversals(transfer.id, PAGE)) : data;
  return { ...movementOf(transfer), reversals: reversals.map(movementOf) };
}

/**
 * Reads a captured payment's fee, transfers, refunds and disputes. Most have no refund or dispute, and need no more
 * calls.
 */
async function readAfterCapture(paymentId: string, charge: Stripe.Charge, hasHistory: boolean): Promise<AfterCapture> {
  const fee = expanded(charge.application_fee);
  const transfer = expanded(charge.transfer);
  const needsFullRead =
    hasHistory ||
    charge.disputed ||
    charge.amount_refunded > 0 ||
    !!transfer?.amount_reversed ||
    !!fee?.amount_refunded;
  if (!needsFullRead) {
    return {
      fee: fee && { id: fee.id, amountMinor: fee.amount, refunds: [] },
      transfers: transfer ? [await transferOf(transfer)] : [],
      hubPayouts: [],
      refunds: [],
      disputes: [],
    };
  }
  const [refunds, disputes] = await Promise.all([
    allOf(stripe().refunds.list({ ...PAGE, charge: charge.id, expand: ['data.transfer_reversal'] })),
    allOf(stripe().disputes.list({ ...PAGE, charge: charge.id })),
  ]);
  // Transfers are read after refunds, so that the snapshot has the reversal of every refund that it has.
  const [grouped, feeRefunds] = await Promise.all([
    allOf(stripe().transfers.list({ ...PAGE, transfer_group: paymentId })),
    fee ? allOf(stripe().applicationFees.listRefunds(fee.id, PAGE)) : [],
  ]);
  const transfers = new Map([...(transfer ? [transfer] : []), ...grouped.toReversed()].map((one) => [one.id, one]));
  return {
    fee: fee && { id: fee.id, amountMinor: fee.amount, refunds: feeRefunds.map(movementOf) },
    transfers: await Promise.all(
      transfers
        .values()
        .filter((one) => !isHubPayout(one))
        .map(transferOf),
    ),
    hubPayouts: await Promise.all(transfers.values().filter(isHubPayout).map(transferOf)),
    refunds: refunds.toReversed().map(refundOf),
    disputes: disputes.toReversed().map(disputeOf),
  };
}

async function readOnce(paymentId: string, paymentIntentId: string, hasHistory: boolean): Promise<PaymentSnapshot> {
  const intent = await stripe().paymentIntents.retrieve(paymentIntentId, {
    expand: ['latest_charge.transfer', 'latest_charge.application_fee', 'latest_charge.balance_transaction'],
  });
  // The SDK treats some error replies as successes, so the reply's id is checked.
  if (intent.id !== paymentIntentId) throw new Error(`Stripe's reply was not the PaymentIntent ${paymentIntentId}.`);
  const state = INTENT_STATES[intent.status] ?? 'unpaid';
  const charge = state === 'unpaid' ? null : expanded(intent.latest_charge);
  const decline = state === 'unpaid' ? intent.last_payment_error : null;
  const card = charge?.payment_method_details?.card;
  return {
    state,
    amountMinor: state === 'held' ? intent.amount_capturable : intent.amount,
    currency: intent.currency,
    destination: idOf(intent.transfer_data?.destination),
    chargeId: charge?.id ?? null,
    card: card?.last4 ? `${card.brand ?? 'card'} ${card.last4}` : null,
    captureBefore: card?.capture_before ? dateOf(card.capture_before) : null,
    declineMessage: decline?.message ?? null,
    declineId: decline?.charge ?? decline?.payment_method?.id,
    capturedMinor: intent.amount_received,
    stripeFeeMinor: stripeFeeOf(charge),
    ...(state === 'captured' && charge
      ? await readAfterCapture(paymentId, charge, hasHistory)
      : { fee: null, transfers: [], hubPayouts: [], refunds: [], disputes: [] }),
  };
}

/**
 * Pass `hasHistory` if the payment has a refund, a dispute or a hub payout on record. The charge alone may not show
 * them.
 */
export function readPayment(paymentId: string, paymentIntentId: string, hasHistory: boolean): Promise<PaymentSnapshot> {
  return withBackoff(() => readOnce(paymentId, paymentIntentId, hasHistory));
}
