import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { teamIdsOf } from '#lib/groups/access.ts';
import { isShippable, shipLockedOrder } from '#lib/orders/dispatch-order.ts';
import { settleForUser } from '#lib/orders/order-payment.ts';
import { hubPayoutOf } from '#lib/payments/follow-up-transfers.ts';
import { requestAction } from '#lib/payments/request-action.ts';
import type { Team } from '#prisma/client/client.ts';
import { groupOrderHub } from './access.ts';
import { lockGroupOrder, lockParts, requireHub, type LockedGroupOrder } from './lock.ts';
import { groupOrderReply, viewGroupOrder } from './present.ts';

/** Completes an open group order for its hub. Returns the id of the order whose payment carries the hub's payout. */
export async function completeAsHub(tx: Transaction, locked: LockedGroupOrder, hub: Team): Promise<string> {
  const parts = await lockParts(tx, locked);
  const undecided = parts.filter(({ status }) => status !== 'paid' && status !== 'cancelled');
  if (undecided.length > 0) {
    const names = new Intl.ListFormat('en-GB').format(undecided.map((part) => part.team.name));
    throw new AppError('wrong_state', `The order cannot be completed while it is still waiting on ${names}.`);
  }
  // A part that was called off has had its share of the delivery returned.
  const paid = parts.filter(({ status, payment }) => status === 'paid' && !payment.calledOff);
  const [carrier] = paid;
  if (!carrier) throw new AppError('wrong_state', 'This group order has been cancelled.');

  for (const part of paid.filter(isShippable)) await shipLockedOrder(tx, part, 'delivered', hub.name);
  await tx.groupOrder.update({ where: { id: locked.id }, data: { groupClaimStatus: 'completed', closedAt: now() } });
  const due = {
    hubTeamId: hub.id,
    hubDestination: hub.stripeAccountId,
    hubPayoutMinor: sumOf(paid, (part) => part.payment.hubShareMinor),
  };
  await tx.payment.updateMany({ where: { orderId: carrier.id }, data: due });
  const payout = hubPayoutOf({ ...carrier.payment, ...due });
  if (payout) await requestAction(tx, carrier.id, payout);
  return carrier.id;
}

export const completeGroupOrder = defineOperation({
  route: 'POST /group-orders/:groupOrderId/complete',
  summary: 'Mark a group order delivered, and pay its hub',
  description: 'Refused while a part is undecided. Repeating the request is harmless.',
  access: groupOrderHub,
  input: z.object({ groupOrderId: id }),
  output: groupOrderReply,
  async run({ input: { groupOrderId }, actor }) {
    const carrierId = await transaction(async (tx) => {
      const locked = await lockGroupOrder(tx, groupOrderId);
      return locked.groupClaimStatus === 'completed' ? null : completeAsHub(tx, locked, requireHub(locked, actor));
    });
    if (carrierId) await settleForUser(carrierId);
    return viewGroupOrder(groupOrderId, teamIdsOf(actor));
  },
});
