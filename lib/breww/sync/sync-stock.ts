import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { BrewwError } from '#lib/breww/api/errors.ts';
import { readContainers } from '#lib/breww/api/read-containers.ts';
import { batchesOf } from '#lib/breww/batches.ts';
import { transactionIfConnected, type Connection } from '#lib/breww/connection.ts';
import { usedContainerIds } from '#lib/breww/product-cache.ts';
import { refreshProductCache } from '#lib/breww/refresh-product-cache.ts';
import { refreshOrders } from '#lib/breww/orders/refresh-orders.ts';
import { finishRun, performRun, progressReporter, runPayload, startRun } from '#lib/breww/runs.ts';
import { runReply } from '#lib/breww/schemas.ts';
import { updateStock, type StockChange } from '#lib/breww/stock/update-stock.ts';
import { now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { BrewwRun } from '#prisma/client/client.ts';
import { nextSyncTime } from './interval.ts';
import { matchNewLinks } from './match-variants.ts';

const BATCH = 1000;

function byId<T extends { productId: string }>(products: T[]): Map<string, T> {
  return new Map(products.map((product) => [product.productId, product]));
}

async function recordChanges(tx: Transaction, runId: string, changes: StockChange[]): Promise<void> {
  for (const batch of batchesOf(changes, BATCH)) {
    const records = JSON.stringify(batch.map((change) => ({ ...change, runId })));
    await tx.$executeRaw`
      INSERT INTO "BrewwChange" SELECT * FROM jsonb_populate_recordset(NULL::"BrewwChange", ${records}::jsonb)`;
  }
  const warnings = changes.filter(({ putBack, shortBy, retired }) => putBack || shortBy || retired).length;
  await tx.brewwRun.updateMany({ where: { id: runId }, data: { formatsChanged: changes.length, warnings } });
}

/** Reads everything first, then writes in one transaction, so a sync applies whole or not at all. */
async function sync(run: BrewwRun, connection: Connection): Promise<void> {
  const { teamId, client } = connection;
  const orders = await refreshOrders(connection, progressReporter(run, 'Reading orders from Breww'));
  const { rows, figures, isConsistent, truncated, pages, readAt } = await refreshProductCache(
    connection,
    progressReporter(run, 'Reading stock from Breww'),
  );
  if (!isConsistent)
    throw new BrewwError('bad_reply', "Breww's list of products changed while it was being read. Sync again.");
  const hasNewLinks = await db().beerIntegration.count({ where: { teamId, drinkId: null } });
  const containers = hasNewLinks ? (await readContainers(client, await usedContainerIds(teamId))).containers : null;

  await transactionIfConnected(connection, async (tx, { id: integrationId, syncPrices, sites }) => {
    if (!(await finishRun(tx, run, { ordersError: orders.error }))) return;
    if (containers) await matchNewLinks(tx, teamId, { products: byId(rows), containers, readAt });
    const links = await tx.brewwVariantLink.findMany({ where: { teamId }, select: { variantId: true } });
    const source = {
      figures: byId(figures),
      products: rows,
      sites,
      truncated,
      syncPrices,
      ordersWereRead: !orders.error,
    };
    const variantIds = links.map(({ variantId }) => variantId);
    await recordChanges(tx, run.id, await updateStock(tx, teamId, variantIds, source));
    await tx.teamIntegration.updateMany({
      where: { id: integrationId },
      data: { lastSyncAt: now(), lastError: null, nextSyncAt: nextSyncTime(pages + orders.expectedPages) },
    });
  });
}

export const syncBrewwStock = defineJob({
  name: 'sync-breww-stock',
  payload: runPayload,
  lane: 'integrations',
  run: ({ runId }, stopping) => performRun(runId, stopping, sync),
});

export const startBrewwSync = defineOperation({
  route: 'POST /integrations/breww/sync',
  summary: 'Sync stock from Breww now',
  description: 'Gives the run to follow, which is the one under way if there is one.',
  status: 202,
  access: teamManager,
  rateLimit: [RATES.brewwRuns],
  input: z.object({ teamId: id }),
  output: runReply,
  run: ({ input: { teamId }, actor }) => startRun(syncBrewwStock, { teamId, kind: 'sync', startedBy: actor.name }),
});
