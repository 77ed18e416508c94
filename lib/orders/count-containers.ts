// An order's kegs and casks are one row in its client's count of empties. The client's lock guards that count.
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import type { OrderLine } from '#prisma/client/client.ts';
import type { ContainerType } from '#prisma/client/enums.ts';
import type { OrderRecord } from './order-record.ts';

type Part = { line: OrderLine; quantity: number };

function containersIn(parts: Part[]): { kegs: number; casks: number } {
  const count = (type: ContainerType): number =>
    sumOf(parts, ({ line, quantity }) =>
      line.isReturnable && line.containerType === type ? quantity * line.packSize : 0,
    );
  return { kegs: count('keg'), casks: count('cask') };
}

/**
 * Adds an order's returnable containers to its client's count, as the order moves to `status`. A group part is
 * dispatched to its hub, so it counts only once it has been delivered.
 */
export async function countContainersSent(
  tx: Transaction,
  { id: orderId, teamId, clientId, groupOrderId, dispatchStatus, lines }: OrderRecord,
  status: 'dispatched' | 'delivered',
): Promise<void> {
  const countsNow = groupOrderId ? status === 'delivered' : dispatchStatus === 'waiting';
  const sent = containersIn(lines.map((line) => ({ line, quantity: line.quantity - line.returnedQuantity })));
  if (!countsNow || !clientId || sent.kegs + sent.casks === 0) return;
  const at = now();
  await tx.emptiesMovement.createMany({ data: { kind: 'sent', teamId, clientId, orderId, ...sent, at, outSince: at } });
}

/** Takes containers that came back full off the count: those of some units, or by default all of the order's. */
export async function uncountContainers(tx: Transaction, order: OrderRecord, parts?: Part[]): Promise<void> {
  const sent = await tx.emptiesMovement.findUnique({ where: { orderId: order.id } });
  if (!sent) return;
  const { id, teamId, clientId } = sent;
  const back = parts ? containersIn(parts) : sent;
  const left = { kegs: Math.max(0, sent.kegs - back.kegs), casks: Math.max(0, sent.casks - back.casks) };
  if (left.kegs + left.casks === 0) await tx.emptiesMovement.delete({ where: { id } });
  else await tx.emptiesMovement.update({ where: { id }, data: left });

  // A return or a count since the dispatch may have taken them off already.
  const { _sum: held } = await tx.emptiesMovement.aggregate({ where: { clientId }, _sum: { kegs: true, casks: true } });
  const short = { kegs: Math.max(0, -(held.kegs ?? 0)), casks: Math.max(0, -(held.casks ?? 0)) };
  if (short.kegs + short.casks === 0) return;
  const note = `Order ${order.number} came back`;
  await tx.emptiesMovement.createMany({ data: { kind: 'zeroed', teamId, clientId, ...short, note, at: now() } });
}
