import type { z } from 'zod';
import { lockOrdersHoldingDeposits } from '#lib/clients/deposits/held-deposits.ts';
import { now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { formatMoney } from '#lib/core/format.ts';
import { paying } from '#lib/orders/paying/payment-method.ts';
import { presentRefund } from '#lib/orders/present.ts';
import { settleForUser } from '#lib/orders/order-payment.ts';
import { heldEmpties } from './held-empties.ts';
import { planReturn, type Return } from './plan-return.ts';
import type { returnReply } from './schemas.ts';
import { describeEmpties, hasAny, type Empties } from './vocabulary.ts';

interface TakeBack extends Return {
  teamId: string;
  /** Stored on the refunds and on the movement, so that a repeat can find them. */
  idempotencyKey: string;
  expectedMinor?: number;
  actorName: string;
  note?: string;
}

export const figuresOf = ({ kegs, casks }: Empties): string => `${kegs} kegs, ${casks} casks`;

/** Takes empties off a client's count, and requests the refunds of their deposits. The client must be locked. */
export async function takeBack(tx: Transaction, request: TakeBack): Promise<void> {
  const { teamId, clientId, idempotencyKey, expectedMinor, actorName } = request;
  await lockOrdersHoldingDeposits(tx, clientId);
  const { refunds, amountMinor, returned, offCount, uncounted } = await planReturn(tx, request);
  if (amountMinor !== (expectedMinor ?? amountMinor)) {
    throw new AppError(
      'total_changed',
      `These empties would now refund ${formatMoney(amountMinor)}. Nothing was recorded.`,
    );
  }
  for (const { order, refund } of refunds) {
    await paying(order).refund(tx, { ...refund, idempotencyKey, requestHash: figuresOf(request) }, actorName);
  }
  if (!hasAny(returned)) return;
  const notes = [request.note, hasAny(uncounted) && `That is ${describeEmpties(uncounted)} more than was counted.`];
  await tx.emptiesMovement.createMany({
    data: {
      kind: 'returned',
      teamId,
      clientId,
      kegs: -offCount.kegs,
      casks: -offCount.casks,
      statedKegs: returned.kegs,
      statedCasks: returned.casks,
      note: notes.filter(Boolean).join(' ') || null,
      actorName,
      idempotencyKey,
      at: now(),
    },
  });
}

/** Sends a committed return's refunds to Stripe while the user waits, and says how they stand. */
export async function settleReturn(clientId: string, idempotencyKey: string): Promise<z.input<typeof returnReply>> {
  const where = { idempotencyKey, order: { clientId } };
  await Promise.all((await db().refund.findMany({ where })).map(({ orderId }) => orderId && settleForUser(orderId)));
  const refunds = await db().refund.findMany({ where, include: { lines: true }, orderBy: { id: 'asc' } });
  const made = refunds.flatMap(({ orderId, ...one }) => (orderId ? { ...presentRefund(one, 'brewery'), orderId } : []));
  return { refunds: made, held: await heldEmpties(db(), clientId) };
}
