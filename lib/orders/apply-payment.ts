import { DAY, fromNow, HOUR, now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { CURRENCY } from '#lib/core/money.ts';
import { acceptDeadlineFor } from '#lib/delivery/schedule.ts';
import { enqueueDebtRecovery } from '#lib/payments/debts/debt-account.ts';
import type { PaymentRecord } from '#lib/payments/payment-record.ts';
import { recordPayment } from '#lib/payments/record-payment.ts';
import type { PaymentSnapshot } from '#lib/payments/snapshot.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { applyRefundsAndDisputes } from './apply-refunds-and-disputes.ts';
import { cancelLockedOrder } from './cancel.ts';
import { clientOfBuyer } from './client/note-order.ts';
import { issueDocuments } from './documents/issue-documents.ts';
import { declined, holdReleased, paid, placed } from './notifications/progress.ts';
import { loadCardOrder, moveOrder, type CardOrder } from './order-record.ts';
import { planNextAction } from './plan-next-action.ts';
import { canMove } from './states.ts';
import { onOrderPlaced } from './on-order-placed.ts';

/** The deadline to accept is this long before the hold expires, so that a capture can outlast an outage. */
const CAPTURE_MARGIN = 12 * HOUR;
/** This is used when Stripe gives no expiry, and is shorter than any card network's hold. */
const FALLBACK_HOLD_LENGTH = 4 * DAY;

function acceptByOf({ groupOrder, deliveryDate, team }: CardOrder, { captureBefore }: PaymentSnapshot): Date {
  const lastSafeMoment = (captureBefore ?? fromNow(FALLBACK_HOLD_LENGTH)).getTime() - CAPTURE_MARGIN;
  const forItsDay = groupOrder?.cutOffAt ?? (deliveryDate ? acceptDeadlineFor(deliveryDate, team.timeZone) : null);
  return new Date(Math.min(lastSafeMoment, forItsDay?.getTime() ?? Infinity));
}

function matchesExpectedPayment({ payment }: CardOrder, snapshot: PaymentSnapshot): boolean {
  return (
    snapshot.amountMinor === payment.amountMinor &&
    snapshot.currency === CURRENCY &&
    snapshot.destination === payment.destination
  );
}

async function updateOrderStatus(tx: Transaction, order: CardOrder, snapshot: PaymentSnapshot): Promise<CardOrder> {
  const { state } = snapshot;
  if (state === 'unpaid' || !canMove(order.status, 'cancelled')) return order;
  if (state === 'released') return cancelLockedOrder(tx, order, 'hold_gone');
  const isNew = order.status === 'pending';
  if (isNew && !matchesExpectedPayment(order, snapshot)) return cancelLockedOrder(tx, order, 'payment_mismatch');
  // A checkout that was under way during a suspension can commit after the brewery's other orders were cancelled.
  if (isNew && order.team.standing === 'suspended') return cancelLockedOrder(tx, order, 'suspended');
  if (state === 'held' && !isNew) return order;

  const placedAt = order.placedAt ?? now();
  const { teamId, buyerId, businessName } = order;
  const clientId = order.clientId ?? (buyerId && (await clientOfBuyer(tx, teamId, buyerId, businessName)));
  const moved = await (state === 'held'
    ? moveOrder(tx, order, 'review', { placedAt, clientId, acceptBy: acceptByOf(order, snapshot) })
    : moveOrder(tx, order, 'paid', { placedAt, clientId, paidAt: now() }));
  if (isNew) await onOrderPlaced(tx, moved);
  await recordOrderEvent(
    tx,
    moved,
    state === 'held' ? placed(moved) : paid(moved, { inDashboard: order.status !== 'accepted' }),
  );
  return moved;
}

/** Any movement of money can fill a balance or make room under a debt limit, which the brewery's other orders may need. */
function mayHaveFreedFunds(before: PaymentRecord, after: PaymentRecord): boolean {
  return after.state === 'captured' && (after.version !== before.version || after.owedMinor !== before.owedMinor);
}

/**
 * Updates a locked order, its stock and its ledger to match the snapshot. Applying the same snapshot again changes
 * nothing.
 */
export async function applyPayment(
  tx: Transaction,
  before: CardOrder,
  snapshot: PaymentSnapshot,
): Promise<{ needsBalance: boolean }> {
  const changes = await recordPayment(tx, before.teamId, before.payment, snapshot);
  const order = await updateOrderStatus(
    tx,
    { ...before, payment: changes.payment, refunds: changes.payment.refunds },
    snapshot,
  );
  if (snapshot.declineMessage && snapshot.declineMessage !== before.payment.declineMessage) {
    await recordOrderEvent(tx, order, declined(snapshot.declineMessage));
  }
  if (before.payment.state === 'held' && snapshot.state === 'released') await recordOrderEvent(tx, order, holdReleased);
  await applyRefundsAndDisputes(tx, order, changes);
  const plan = await planNextAction(
    tx,
    order.status === 'cancelled' ? await loadCardOrder(order.id, tx) : order,
    snapshot,
  );
  if (mayHaveFreedFunds(before.payment, changes.payment)) {
    await enqueueDebtRecovery(tx, [order.teamId, order.payment.hubTeamId ?? order.teamId]);
  }
  await issueDocuments(tx, order);
  return plan;
}
