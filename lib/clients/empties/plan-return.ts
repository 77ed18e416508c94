import {
  containersOnDeposit,
  hasGoneOut,
  heldDeposits,
  ordersHoldingDeposits,
} from '#lib/clients/deposits/held-deposits.ts';
import { planRefunds, type RefundPlan } from '#lib/clients/deposits/plan-refunds.ts';
import type { Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { refundableMinor } from '#lib/orders/present.ts';
import { isForEmpties } from '#lib/orders/refunded-units.ts';
import { heldAtVisit, heldEmpties, type Visit } from './held-empties.ts';
import { eachKind, KINDS, NO_EMPTIES, type Empties } from './vocabulary.ts';

export interface Return extends Empties {
  clientId: string;
  /** Whether it may have empties with no deposit to refund. */
  beyondDeposits: boolean;
  /** Given when a driver collected them. */
  visit?: Visit;
}

export interface ReturnPlan extends RefundPlan {
  /** What has come back, without any that an earlier return has already reported. */
  returned: Empties;
  offCount: Empties;
  /** How many more came back than the client was thought to hold. */
  uncounted: Empties;
  /** Some deposits would have gone back, but for a dispute. */
  isDisputed: boolean;
}

/** Keeps the orders whose containers were at the client, and on a driver's visit could have been empty. */
export function ordersAtClient(orders: OrderRecord[], visit?: Visit): OrderRecord[] {
  return orders.filter(({ id, groupOrderId, dispatchedAt, deliveredAt }) => {
    const arrivedAt = groupOrderId ? deliveredAt : dispatchedAt;
    return arrivedAt && (!visit || (arrivedAt <= visit.collectedAt && !visit.orderIds.includes(id)));
  });
}

function wasHeldUp({ refunds, payment }: OrderRecord): boolean {
  return refunds.some((one) => one.status === 'failed' && isForEmpties(one)) || Boolean(payment?.disputes.length);
}

/** Counts the empties that are back with their deposits still to refund, because a refund failed or was disputed. */
export function depositsOwed(orders: OrderRecord[], held: Empties): Empties {
  const refundable = ordersAtClient(orders).filter((order) => refundableMinor(order) > 0);
  const [all, heldUp] = [containersOnDeposit(refundable), containersOnDeposit(refundable.filter(wasHeldUp))];
  return eachKind((kind) => Math.min(heldUp[kind], Math.max(0, all[kind] - held[kind])));
}

function requireDeposits(asked: Empties, { withoutDeposit }: RefundPlan): void {
  const kind = KINDS.find((one) => withoutDeposit[one] > 0);
  if (!kind) return;
  const out = plural(asked[kind] - withoutDeposit[kind], kind === 'kegs' ? 'keg' : 'cask');
  throw fieldError(kind, `This client has ${out} out with a deposit that can be refunded.`, 'conflict');
}

/** Works out what a return does to a client's deposits and to their count. It writes nothing. */
export async function planReturn(tx: Transaction, request: Return): Promise<ReturnPlan> {
  const { clientId, beyondDeposits, visit } = request;
  const orders = await ordersHoldingDeposits(tx, [clientId]);
  const out = beyondDeposits ? ordersAtClient(orders, visit) : orders.filter(hasGoneOut);
  const plan = planRefunds(out, request);
  if (!beyondDeposits) requireDeposits(request, plan);

  const held = visit ? await heldAtVisit(tx, clientId, visit) : await heldEmpties(tx, clientId);
  // Asking again for a deposit that did not go back must not take its container off the count a second time.
  const owed = held && !beyondDeposits ? depositsOwed(orders, held) : NO_EMPTIES;
  const returned = eachKind((kind) => Math.max(0, request[kind] - owed[kind]));
  const disputed = out.filter((order) => order.payment && refundableMinor(order) === 0).flatMap(heldDeposits);
  return {
    ...plan,
    returned,
    offCount: eachKind((kind) => Math.min(returned[kind], held?.[kind] ?? 0)),
    uncounted: held ? eachKind((kind) => Math.max(0, returned[kind] - held[kind])) : NO_EMPTIES,
    isDisputed: disputed.some(({ kind }) => plan.withoutDeposit[kind] > 0),
  };
}
