import { z } from 'zod';
import { now, SECOND } from '#lib/core/clock.ts';
import { waitAtMost } from '#lib/core/concurrency.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { log } from '#lib/core/log.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { syncAccount } from '#lib/payments/connect/sync-account.ts';
import { orderManager } from './access.ts';
import { overrideCredit } from './on-account/quote-lines.ts';
import type { Staff } from './on-account/require-credit.ts';
import { paying } from './paying/payment-method.ts';
import { cancelLockedOrder } from './cancel.ts';
import { chooseLines, lineChoices } from './line-choices.ts';
import type { OrderRecord } from './order-record.ts';
import { releaseCommittedStock } from './order-stock.ts';
import { viewOrder } from './present.ts';
import { priceLine, priceOrder } from './pricing.ts';
import { orderReply } from './schemas.ts';
import { settleForUser } from './order-payment.ts';
import { withLockedPart } from './shared-delivery/lock.ts';
import { requireWholeDelivery } from './shared-delivery/require-whole.ts';
import { wrongState } from './wrong-state.ts';

type Choices = z.output<typeof lineChoices>;

// Stripe refuses a capture for a restricted account, which would cancel the order, so the account is read first. If
// that read is slow, the last known status is used. An order with no payment needs nothing of Stripe.
async function canBePaid(orderId: string, teamId: string): Promise<boolean> {
  if ((await db().payment.count({ where: { orderId } })) === 0) return true;
  const read = (): Promise<{ stripeAccountId: string | null; takesPayments: boolean }> =>
    db().team.findUniqueOrThrow({ where: { id: teamId }, select: { stripeAccountId: true, takesPayments: true } });
  const { stripeAccountId } = await read();
  if (!stripeAccountId) return false;
  await waitAtMost(
    2 * SECOND,
    syncAccount(stripeAccountId).catch((err: unknown) => log.warn({ err }, 'account not read')),
  );
  return (await read()).takesPayments;
}

/** Accepting less leaves the delivery charge unchanged, even if the order no longer qualifies for free delivery. */
async function accept(tx: Transaction, locked: OrderRecord, choices: Choices, staff: Staff): Promise<void> {
  const lowered = chooseLines(locked.lines, choices, (line) => line.quantity).filter(
    (one) => one.quantity < one.line.quantity,
  );
  const lines = locked.lines.map((line) => {
    const quantity = lowered.find((one) => one.line.id === line.id)?.quantity ?? line.quantity;
    return { ...line, quantity, ...priceLine({ ...line, quantity }) };
  });
  if (lines.every((line) => line.quantity === 0))
    throw fieldError('lines', 'That leaves nothing to send. Reject the order instead.');
  for (const { id: lineId, quantity, netMinor, vatMinor, orderedQuantity } of lines) {
    if (quantity < orderedQuantity)
      await tx.orderLine.updateMany({ where: { id: lineId }, data: { quantity, netMinor, vatMinor } });
  }
  await releaseCommittedStock(
    tx,
    lowered.map(({ line, quantity }) => ({ line, quantity: line.quantity - quantity })),
    'released',
  );
  await paying({ ...locked, lines }).accept(tx, priceOrder(lines, locked), staff);
}

function isRepeat(order: OrderRecord, choices: Choices): boolean {
  const chosen = chooseLines(order.lines, choices, (line) => line.orderedQuantity);
  return (
    (order.status === 'accepted' || order.status === 'paid') &&
    chosen.every((one) => one.quantity === one.line.quantity)
  );
}

export const acceptOrder = defineOperation({
  route: 'POST /orders/:orderId/accept',
  summary: 'Accept an order, and capture its payment',
  description:
    '`lines` lowers quantities, and only the lower total is captured. Repeating the request is harmless. ' +
    'The order comes back `paid`, or `accepted` while Stripe has still to confirm the capture. ' +
    'An order on account comes back `accepted`, if the client’s credit still allows it, and no money moves. ' +
    'A part of a shared delivery is refused until the card is held for every part.',
  access: orderManager,
  input: z.object({ orderId: id, lines: lineChoices.default([]), overrideCredit }),
  output: orderReply,
  async run({ input: { orderId, lines, overrideCredit }, actor, team }) {
    const isPayable = await canBePaid(orderId, team.id);
    await withLockedPart(orderId, async (tx, order) => {
      if (isRepeat(order, lines)) return;
      if (order.status !== 'review') throw wrongState(order, lines.length > 0 ? 'changed' : 'accepted');
      if (order.acceptBy && order.acceptBy <= now()) return cancelLockedOrder(tx, order, 'deadline');
      if (order.team.standing === 'suspended') return cancelLockedOrder(tx, order, 'suspended');
      await requireWholeDelivery(tx, order);
      if (!isPayable) {
        throw new AppError(
          'wrong_state',
          'Stripe has paused payments to your brewery. Put that right under Integrations, then accept.',
        );
      }
      await accept(tx, order, lines, { name: actor.name, overrideCredit });
    });
    await settleForUser(orderId);
    const order = await viewOrder(orderId, 'brewery');
    if (order.status === 'cancelled') throw wrongState(order, 'accepted');
    return { order };
  },
});
