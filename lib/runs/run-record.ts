import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { orderParts } from '#lib/orders/order-record.ts';
import type { Prisma, Run } from '#prisma/client/client.ts';

export const orderOnRun = {
  ...orderParts,
  client: { select: { phone: true } },
  groupOrder: { include: { ...orderParts.groupOrder.include, hubTeam: true } },
} satisfies Prisma.OrderInclude;

export const groupOrderOnRun = {
  orders: { where: { placedAt: { not: null } }, include: orderOnRun, orderBy: { number: 'asc' } },
} satisfies Prisma.GroupOrderInclude;

const stopParts = {
  order: { include: orderOnRun },
  groupOrder: { include: groupOrderOnRun },
  client: { include: { sites: true } },
  photo: { select: { stopId: true } },
} satisfies Prisma.RunStopInclude;

export const runParts = {
  team: true,
  van: true,
  stops: { include: stopParts, orderBy: [{ position: 'asc' }, { id: 'asc' }] },
} satisfies Prisma.RunInclude;

export type OrderOnRun = Prisma.OrderGetPayload<{ include: typeof orderOnRun }>;
export type RunRecord = Prisma.RunGetPayload<{ include: typeof runParts }>;
export type StopRecord = RunRecord['stops'][number];

export async function loadRun(runId: string, tx: Transaction = db()): Promise<RunRecord> {
  const run = await tx.run.findUnique({ where: { id: runId }, include: runParts });
  if (!run) throw notFound('run');
  return run;
}

/** A run's lock comes before those of its group orders, clients and orders. */
export function withLockedRun<T>(runId: string, work: (tx: Transaction, run: Run) => Promise<T>): Promise<T> {
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT 1 FROM "Run" WHERE id = ${runId}::uuid FOR NO KEY UPDATE`;
    const run = await tx.run.findUnique({ where: { id: runId } });
    if (!run) throw notFound('run');
    return work(tx, run);
  });
}

/** The van has left once the run is dispatched, or once anyone has recorded a stop. */
export function hasLeft(run: Pick<Run, 'dispatchedAt'>, stops: { outcomeKey: string | null }[]): boolean {
  return run.dispatchedAt !== null || stops.some(({ outcomeKey }) => outcomeKey !== null);
}
