// Besides the products, an import needs the containers' sizes and the drinks' styles and strengths.
import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { readContainers, type BrewwContainer } from '#lib/breww/api/read-containers.ts';
import { readDrinks, type Drink } from '#lib/breww/api/read-drinks.ts';
import { transactionIfConnected, type Connection } from '#lib/breww/connection.ts';
import { usedContainerIds } from '#lib/breww/product-cache.ts';
import { ensureFreshCache } from '#lib/breww/refresh-product-cache.ts';
import { finishRun, performRun, progressReporter, runPayload, startRun } from '#lib/breww/runs.ts';
import { runReply } from '#lib/breww/schemas.ts';
import { fromNow, HOUR, now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { BrewwRun } from '#prisma/client/client.ts';

const DETAILS_TTL = HOUR;

export type ImportDetails = { containers: BrewwContainer[]; drinks: Drink[] };

/** Returns null if the containers and drinks have not been read within the hour. */
export async function cachedImportDetails(
  teamId: string,
): Promise<(ImportDetails & { readAt: Date; truncated: boolean }) | null> {
  const cache = await db().brewwCopy.findFirst({ where: { teamId, detailsAt: { gt: fromNow(-DETAILS_TTL) } } });
  return cache?.detailsAt
    ? { ...(cache.details as ImportDetails), readAt: cache.detailsAt, truncated: cache.truncated }
    : null;
}

export async function refreshImportDetails(run: BrewwRun, connection: Connection): Promise<ImportDetails> {
  const { teamId, client } = connection;
  const { containers } = await readContainers(client, await usedContainerIds(teamId));
  const details = {
    containers,
    drinks: await readDrinks(client, progressReporter(run, 'Reading styles and strengths')),
  };
  await transactionIfConnected(connection, (tx) =>
    tx.brewwCopy.updateMany({ where: { teamId }, data: { details, detailsAt: now() } }),
  );
  return details;
}

export const readBrewwCatalogue = defineJob({
  name: 'read-breww-catalogue',
  payload: runPayload,
  lane: 'integrations',
  run: ({ runId }, stopping) =>
    performRun(runId, stopping, async (run, connection) => {
      await ensureFreshCache(connection, 0, progressReporter(run, 'Reading products from Breww'));
      await refreshImportDetails(run, connection);
      await finishRun(db(), run);
    }),
});

export const startBrewwRead = defineOperation({
  route: 'POST /integrations/breww/import/read',
  summary: 'Read the Breww catalogue, ready to choose from and preview',
  status: 202,
  access: teamManager,
  rateLimit: [RATES.brewwRuns],
  input: z.object({ teamId: id }),
  output: runReply,
  run: ({ input: { teamId }, actor }) => startRun(readBrewwCatalogue, { teamId, kind: 'read', startedBy: actor.name }),
});
