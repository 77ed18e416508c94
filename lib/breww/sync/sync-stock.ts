import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { BrewwError } from '#lib/breww/api/errors.ts';
import { readContainers } from '#lib/breww/api/read-containers.ts';
import { whileConnected, type Connection } from '#lib/breww/connection.ts';
import { usedContainerIds } from '#lib/breww/copy.ts';
import { renewCopy } from '#lib/breww/fresh-copy.ts';
import { finishRun, performRun, progressOf, runPayload, startRun } from '#lib/breww/runs.ts';
import { runReply } from '#lib/breww/schemas.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { BrewwRun } from '#prisma/client/client.ts';
import { applySync } from './apply-sync.ts';
import { nextSyncTime } from './interval.ts';
import { matchNewLinks } from './match-variants.ts';

function byId<T extends { productId: string }>(products: T[]): Map<string, T> {
  return new Map(products.map((product) => [product.productId, product]));
}

/** Reads everything first, then writes in one transaction, so a sync applies whole or not at all. */
async function sync(run: BrewwRun, connection: Connection): Promise<void> {
  const { teamId, client } = connection;
  const { rows, figures, steady, truncated, pages, readAt } = await renewCopy(
    connection,
    progressOf(run, 'Reading stock from Breww'),
  );
  if (!steady)
    throw new BrewwError('bad_reply', "Breww's list of products changed while it was being read. Sync again.");
  const hasNewLinks = await db().beerIntegration.count({ where: { teamId, drinkId: null } });
  const containers = hasNewLinks ? (await readContainers(client, await usedContainerIds(teamId))).containers : null;

  await whileConnected(connection, async (tx, { id: integrationId, syncPrices }) => {
    if (!(await finishRun(tx, run))) return;
    if (containers) await matchNewLinks(tx, teamId, { products: byId(rows), containers, readAt });
    const totals = await applySync(tx, run, { products: byId(figures), truncated, syncPrices });
    await tx.brewwRun.updateMany({ where: { id: run.id }, data: totals });
    await tx.teamIntegration.updateMany({
      where: { id: integrationId },
      data: { lastSyncAt: now(), lastError: null, nextSyncAt: nextSyncTime(pages) },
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
