import type { Transaction } from '#lib/core/db.ts';
import type { Empties } from './vocabulary.ts';

/**
 * Says what a driver can expect to find at each client, in one query. That is what they hold, less the full containers
 * of the orders on the van, and less what another visit has collected and no manager has confirmed yet.
 * A client with nothing to collect is left out.
 */
export async function emptiesToCollect(
  tx: Transaction,
  clientIds: string[],
  orderIdsOnVan: string[] = [],
): Promise<Map<string, Empties>> {
  const rows = await tx.$queryRaw<({ clientId: string } & Empties)[]>`
    SELECT "clientId", greatest(0, sum(kegs))::int AS kegs, greatest(0, sum(casks))::int AS casks FROM (
      SELECT "clientId", kegs, casks FROM "EmptiesMovement"
      WHERE "clientId" = ANY(${clientIds}::uuid[]) AND ("orderId" = ANY(${orderIdsOnVan}::uuid[])) IS NOT TRUE
      UNION ALL SELECT "clientId", -kegs, -casks FROM "EmptiesCollection" c
      WHERE "clientId" = ANY(${clientIds}::uuid[]) AND "confirmedAt" IS NULL AND NOT EXISTS (
        SELECT FROM "EmptiesMovement" m WHERE m."clientId" = c."clientId" AND m.kind = 'counted' AND m.at > c."collectedAt"
      )
    ) changes GROUP BY 1 HAVING sum(kegs) > 0 OR sum(casks) > 0`;
  return new Map(rows.map(({ clientId, ...empties }) => [clientId, empties]));
}
