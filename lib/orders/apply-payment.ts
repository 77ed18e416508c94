import { DAY, fromNow, HOUR, now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { acceptDeadlineFor } from '#lib/delivery/schedule.ts';
import { isAsAgreed } from '#lib/payments/payment-record.ts';
import type { PaymentChanges } from '#lib/payments/record-payment.ts';
import type { PaymentSnapshot } from '#lib/payments/snapshot.ts';
import { recordOrderEvent } from './record-order-event.ts';
import { applyRefundsAndDisputes } from './apply-refunds-and-disputes.ts';
import { cancelLockedOrder } from './cancel.ts';
import { clientOfBuyer } from './client/note-order.ts';
import { declined, holdReleased, paid, placed } from './notifications/progress.ts';
import { loadCardOrder, moveOrder, type CardOrder } from './order-record.ts';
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

async function updateOrderStatus(tx: Transaction, order: CardOrder, snapshot: PaymentSnapshot): Promise<CardOrder> {
  const { state } = snapshot;
  if (state === 'unpaid' || !canMove(order.status, 'cancelled')) return order;
  if (state === 'released') return cancelLockedOrder(tx, order, 'hold_gone');
  const isNew = order.status === 'pending';
  if (isNew && !isAsAgreed(order.payment, snapshot)) return cancelLockedOrder(tx, order, 'payment_mismatch');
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

/** Updates a locked order and its stock to match a snapshot of its payment, which has just been recorded. */
export async function applyPayment(
  tx: Transaction,
  before: CardOrder,
  changes: PaymentChanges,
  snapshot: PaymentSnapshot,
): Promise<CardOrder> {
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
  return order.status === 'cancelled' ? loadCardOrder(order.id, tx) : order;
}
