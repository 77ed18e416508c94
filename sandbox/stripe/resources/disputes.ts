import { DAY } from '#sandbox/clock.ts';
import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import { text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import type { BalanceTransaction, Charge, Dispute } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { moveMoney, PLATFORM } from './balance.ts';
import { emit } from './events.ts';

const DISPUTE_FEE = 2000;
const TIME_TO_RESPOND = 14 * DAY;

const isOpenInquiry = ({ status }: Dispute): boolean =>
  status === 'warning_needs_response' || status === 'warning_under_review';

export function isBlockedByDispute(world: World, charge: Charge): boolean {
  return disputesOf(world, charge).some((dispute) => !dispute.is_charge_refundable);
}

/** A chargeback on a charge with an open inquiry escalates that inquiry. */
export function openDispute(
  world: World,
  charge: Charge,
  {
    amount = charge.amount_captured - charge.amount_refunded,
    inquiry = false,
  }: { amount?: number; inquiry?: boolean } = {},
): Dispute {
  if (!charge.captured) throw invalidRequest(`Charge ${charge.id} has not been captured, so it cannot be disputed.`);
  const openInquiry = disputesOf(world, charge).find(isOpenInquiry);
  if (isBlockedByDispute(world, charge) || (openInquiry && inquiry)) {
    throw invalidRequest(`Charge ${charge.id} is already disputed.`, { code: 'charge_disputed' });
  }
  if (amount < 1 || amount > charge.amount_captured) {
    throw invalidRequest(`The amount in dispute must be from 1 to ${charge.amount_captured}.`, { param: 'amount' });
  }

  const due = { due_by: world.clock.now() + TIME_TO_RESPOND };
  const asInquiry = openInquiry
    ? { ...openInquiry, amount, evidence_details: { ...openInquiry.evidence_details, ...due } }
    : newInquiry(world, charge, amount);
  const dispute = world.disputes.save(inquiry ? asInquiry : withdrawFunds(world, asInquiry));
  world.charges.save({ ...charge, disputed: true });
  emit(world, openInquiry ? 'charge.dispute.updated' : 'charge.dispute.created', dispute);
  if (!inquiry) emit(world, 'charge.dispute.funds_withdrawn', dispute);
  return dispute;
}

export function closeDispute(world: World, dispute: Dispute, outcome: 'won' | 'lost'): Dispute {
  const isInquiry = isOpenInquiry(dispute);
  if (!isInquiry && dispute.status !== 'needs_response' && dispute.status !== 'under_review')
    throw invalidRequest(`Dispute ${dispute.id} is already closed.`);

  let closed: Dispute;
  if (outcome === 'lost') {
    // An inquiry can be lost only by becoming a chargeback first.
    closed = { ...(isInquiry ? withdrawFunds(world, dispute) : dispute), status: 'lost' };
    if (isInquiry) emit(world, 'charge.dispute.funds_withdrawn', closed);
  } else if (isInquiry) {
    closed = { ...dispute, status: 'warning_closed' };
  } else {
    closed = reinstateFunds(world, dispute);
    emit(world, 'charge.dispute.funds_reinstated', closed);
  }
  emit(world, 'charge.dispute.closed', closed);
  return world.disputes.save(closed);
}

/** A dispute that is stopped before it becomes a chargeback: it is either blocked, or resolved by repaying the cardholder. */
export function preventDispute(world: World, charge: Charge, repaid: boolean): Dispute {
  const amount = charge.amount_captured - charge.amount_refunded;
  if (amount < 1 || isBlockedByDispute(world, charge)) throw invalidRequest(`Charge ${charge.id} cannot be disputed.`);
  const raised = newInquiry(world, charge, amount);
  const dispute = world.disputes.save({
    ...raised,
    balance_transactions: repaid ? [book(world, raised, -amount, 0)] : [],
    is_charge_refundable: !repaid,
    status: 'prevented',
  });
  world.charges.save({ ...charge, disputed: true });
  emit(world, 'charge.dispute.created', dispute);
  return dispute;
}

function disputesOf(world: World, charge: Charge): Dispute[] {
  return world.disputes.find({ where: { charge: charge.id } });
}

function newInquiry(world: World, charge: Charge, amount: number): Dispute {
  const created = world.clock.now();
  return {
    id: newId('du'),
    object: 'dispute',
    amount,
    balance_transactions: [],
    charge: charge.id,
    created,
    currency: charge.currency,
    evidence_details: { due_by: created + TIME_TO_RESPOND, has_evidence: false, past_due: false, submission_count: 0 },
    is_charge_refundable: true,
    livemode: false,
    metadata: {},
    payment_intent: charge.payment_intent,
    reason: 'fraudulent',
    status: 'warning_needs_response',
  };
}

function withdrawFunds(world: World, dispute: Dispute): Dispute {
  const withdrawal = book(world, dispute, -dispute.amount, DISPUTE_FEE);
  return { ...dispute, balance_transactions: [withdrawal], is_charge_refundable: false, status: 'needs_response' };
}

/** The dispute fee is not given back. */
function reinstateFunds(world: World, dispute: Dispute): Dispute {
  const transactions = [...dispute.balance_transactions, book(world, dispute, dispute.amount, 0)];
  return { ...dispute, balance_transactions: transactions, is_charge_refundable: true, status: 'won' };
}

function book(world: World, { id, currency }: Dispute, amount: number, fee: number): BalanceTransaction {
  const net = amount - fee;
  moveMoney(world, { amount: net, currency }, { to: PLATFORM });
  return {
    id: newId('txn'),
    object: 'balance_transaction',
    amount,
    created: world.clock.now(),
    currency,
    fee,
    net,
    reporting_category: amount < 0 ? 'dispute' : 'dispute_reversal',
    source: id,
    status: 'available',
    type: 'adjustment',
  };
}

export const disputeRoutes = [
  retrieveRoute('GET /v1/disputes/:id', 'disputes'),
  defineRoute({
    pattern: 'GET /v1/disputes',
    params: { ...listParams, charge: text.optional(), payment_intent: text.optional() },
    returns: { data: 'disputes' },
    run: (world, { charge, payment_intent, ...page }) =>
      listPage(world.disputes, '/v1/disputes', page, { charge, payment_intent }),
  }),
];
