import { alertOperator, clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { memberEmails } from '#lib/groups/memberships.ts';
import { cancelOrRefundLockedOrder } from '#lib/orders/cancel-or-refund.ts';
import type { CardOrder } from '#lib/orders/order-record.ts';
import { enqueueSync } from '#lib/payments/request-action.ts';
import { lostToDisputesMinor } from '#lib/payments/payment-record.ts';
import { needsHubEmail, strandedAlert, strandedAlertKey, strandedEmail, wasNeverClaimedEmail } from './emails.ts';
import { lockParts, type LockedGroupOrder } from './lock.ts';
import { isOwedGrace, postpone } from './postpone.ts';

/** No hub will be paid, so the next sync of each payment returns the hub's share to its brewery. */
async function close(tx: Transaction, locked: LockedGroupOrder, parts: CardOrder[]): Promise<void> {
  await tx.groupOrder.update({
    where: { id: locked.id },
    data: { groupClaimStatus: 'cancelled', hubTeamId: null, closedAt: now() },
  });
  for (const { id: orderId, payment } of parts) {
    if (payment.calledOff) continue;
    await tx.payment.updateMany({ where: { orderId }, data: { calledOff: true } });
    await enqueueSync(tx, orderId);
  }
  if (locked.strandedAt) await clearOperatorAlert(tx, strandedAlertKey(locked));
}

/** Cancels a group order that has no parts left. */
export async function cancelEmptied(tx: Transaction, locked: LockedGroupOrder): Promise<void> {
  await close(tx, locked, await lockParts(tx, locked));
}

/** Its beer has left the brewery, and the buyer has not had all of their money back. */
function isOnItsWay({ dispatchedAt, payment }: CardOrder): boolean {
  return dispatchedAt !== null && payment.refundedMinor + lostToDisputesMinor(payment) < payment.capturedMinor;
}

/**
 * Acts on a group order whose delivery day has started with no hub. Only beer that is still at its brewery is refunded.
 * An order with dispatched beer stays open, and comes back here until it is claimed or its breweries refund it.
 */
export async function handleUnclaimed(tx: Transaction, locked: LockedGroupOrder): Promise<void> {
  const parts = await lockParts(tx, locked);
  const onItsWay = parts.filter(isOnItsWay);
  const tellMembers = async (email: ReturnType<typeof needsHubEmail>): Promise<void> =>
    sendMail(tx, { to: await memberEmails(tx, locked.groupId), ...email });
  if (isOwedGrace(locked) || (onItsWay.length > 0 && locked.timesPostponed === 0)) {
    return tellMembers(needsHubEmail(await postpone(tx, locked)));
  }

  const unsent = parts.filter((part) => part.dispatchStatus === 'waiting');
  for (const part of unsent) await cancelOrRefundLockedOrder(tx, part, 'unclaimed');
  if (onItsWay.length === 0) {
    await close(
      tx,
      locked,
      parts.filter((part) => !unsent.includes(part)),
    );
    if (unsent.some((part) => part.placedAt)) await tellMembers(wasNeverClaimedEmail(locked));
  } else if (!locked.strandedAt) {
    await tx.groupOrder.update({ where: { id: locked.id }, data: { strandedAt: now() } });
    await tellMembers(strandedEmail(locked));
    await alertOperator(tx, strandedAlert(locked, onItsWay));
  }
}
