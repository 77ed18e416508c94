// What an import needs beyond the products: the containers' sizes, and the drinks' styles and strengths.
import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { readContainers, type BrewwContainer } from '#lib/breww/api/read-containers.ts';
import { readDrinks, type Drink } from '#lib/breww/api/read-drinks.ts';
import { whileConnected, type Connection } from '#lib/breww/connection.ts';
import { usedContainerIds } from '#lib/breww/copy.ts';
import { ensureCopy } from '#lib/breww/fresh-copy.ts';
import { finishRun, performRun, progressOf, runPayload, startRun } from '#lib/breww/runs.ts';
import { runReply } from '#lib/breww/schemas.ts';
import { fromNow, HOUR, now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { BrewwRun } from '#prisma/client/client.ts';

const DETAILS_LIFE = HOUR;

export type Details = { containers: BrewwContainer[]; drinks: Drink[] };

/** Null if they have not been read within the hour. */
export async function storedDetails(teamId: string): Promise<(Details & { readAt: Date; truncated: boolean }) | null> {
  const copy = await db().brewwCopy.findFirst({ where: { teamId, detailsAt: { gt: fromNow(-DETAILS_LIFE) } } });
  return copy?.detailsAt ? { ...(copy.details as Details), readAt: copy.detailsAt, truncated: copy.truncated } : null;
}

export async function renewDetails(run: BrewwRun, connection: Connection): Promise<Details> {
  const { teamId, client } = connection;
  const { containers } = await readContainers(client, await usedContainerIds(teamId));
  const details = { containers, drinks: await readDrinks(client, progressOf(run, 'Reading styles and strengths')) };
  await whileConnected(connection, (tx) =>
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
      await ensureCopy(connection, 0, progressOf(run, 'Reading products from Breww'));
      await renewDetails(run, connection);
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
