import type { Transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { lockGroupOrder, lockParts, type LockedGroupOrder } from '#lib/groups/orders/lock.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { lockOrder, type OrderRecord } from '#lib/orders/order-record.ts';
import type { Run, RunStop } from '#prisma/client/client.ts';

export interface LockedStop {
  stop: RunStop;
  groupOrder: LockedGroupOrder | null;
  /** Its order, or every part of its group order. */
  orders: OrderRecord[];
  /** The one of those that the run's brewery sold. */
  own: OrderRecord | undefined;
}

/** Locks whatever a stop of a locked run is about. No trigger can then close the stop. */
export async function lockStop(tx: Transaction, run: Run, stopId: string): Promise<LockedStop> {
  const read = async (): Promise<RunStop> => {
    const found = await tx.runStop.findFirst({ where: { id: stopId, runId: run.id } });
    if (!found) throw notFound('stop');
    return found;
  };
  const { orderId, groupOrderId, clientId } = await read();
  const groupOrder = groupOrderId ? await lockGroupOrder(tx, groupOrderId) : null;
  const orders: OrderRecord[] = groupOrder ? await lockParts(tx, groupOrder) : [];
  if (orderId) orders.push(await lockOrder(tx, orderId));
  if (clientId) await lockClient(tx, clientId);
  return { stop: await read(), groupOrder, orders, own: orders.find(({ teamId }) => teamId === run.teamId) };
}
