import type { Transaction } from '#lib/core/db.ts';
import type { EmptiesCollection, Prisma } from '#prisma/client/client.ts';
import type { Empties } from './vocabulary.ts';

export type Visit = Pick<EmptiesCollection, 'collectedAt' | 'orderIds'>;

export async function heldEmpties(
  tx: Transaction,
  clientId: string,
  where: Prisma.EmptiesMovementWhereInput = {},
): Promise<Empties> {
  const { _sum: sum } = await tx.emptiesMovement.aggregate({
    where: { clientId, ...where },
    _sum: { kegs: true, casks: true },
  });
  return { kegs: Math.max(0, sum.kegs ?? 0), casks: Math.max(0, sum.casks ?? 0) };
}

/**
 * Gives the part of a client's count that a driver could have collected, which leaves out what came on that van or
 * later. It is null if they have been counted since, because that count already allows for the collection.
 */
export async function heldAtVisit(
  tx: Transaction,
  clientId: string,
  { collectedAt, orderIds }: Visit,
): Promise<Empties | null> {
  if (await tx.emptiesMovement.count({ where: { clientId, kind: 'counted', at: { gt: collectedAt } } })) return null;
  return heldEmpties(tx, clientId, {
    OR: [{ orderId: null }, { orderId: { notIn: orderIds }, at: { lte: collectedAt } }],
  });
}
