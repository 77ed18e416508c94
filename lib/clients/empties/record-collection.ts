import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { EmptiesCollection } from '#prisma/client/client.ts';
import { hasAny } from './vocabulary.ts';

type Report = Pick<EmptiesCollection, 'teamId' | 'clientId' | 'visitKey' | 'kegs' | 'casks' | 'collectedBy'> &
  Partial<Pick<EmptiesCollection, 'orderIds' | 'collectedAt'>>;

/**
 * Records what a driver collected on one visit, to wait for a manager. Until it is confirmed, another report of the
 * same visit replaces its numbers, and one of nothing withdraws it. After that, a report changes nothing.
 */
export async function recordCollection(tx: Transaction, report: Report): Promise<void> {
  const { teamId, visitKey, kegs, casks } = report;
  const where = { teamId, visitKey, confirmedAt: null };
  if (!hasAny(report)) return void (await tx.emptiesCollection.deleteMany({ where }));
  const { count } = await tx.emptiesCollection.createMany({
    data: { ...report, collectedAt: report.collectedAt ?? now() },
    skipDuplicates: true,
  });
  if (count === 0) await tx.emptiesCollection.updateMany({ where, data: { kegs, casks } });
}
