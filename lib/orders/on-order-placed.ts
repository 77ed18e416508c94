import { z } from 'zod';
import type { Transaction } from '#lib/core/db.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { forgiveUses } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { removeFromBasket } from './basket-lines.ts';
import { noteOrderOnClient } from './client/note-order.ts';
import type { OrderRecord } from './order-record.ts';

/** The job that tells a group of a new delivery. Its body is in lib/groups. */
export const groupOrderPlaced = { name: 'announce-group-order', payload: z.object({ groupOrderId: z.string() }) };

/** Runs when an order goes on account, or its card is first held or charged. Its lines leave the basket, and its client is brought up to date. */
export async function onOrderPlaced(tx: Transaction, order: OrderRecord): Promise<void> {
  const { buyerId, clientId, lines, groupOrderId } = order;
  if (clientId) await noteOrderOnClient(tx, clientId, order);
  if (!buyerId) return;
  await removeFromBasket(tx, buyerId, lines);
  if (order.paymentMethod === 'account') return;
  // Their next order of the same beer has a full 30 minutes to be paid.
  await tx.reservationTimer.deleteMany({ where: { buyerId, variantId: { in: lines.map((line) => line.variantId) } } });
  // These rate limits are there to stop card testing, so a buyer who pays is given their uses back.
  await forgiveUses(tx, RATES.checkouts, buyerId, 1);
  await forgiveUses(tx, RATES.checkoutsInADay, buyerId, 1);
  // The browser makes two payment requests: one for this order, and one that finds no order left to pay.
  await forgiveUses(tx, RATES.payments, buyerId, 2);
  if (groupOrderId) await enqueue(tx, groupOrderPlaced, { groupOrderId });
}
