import { teamManager } from '#lib/accounts/access.ts';
import { batchesOf } from '#lib/breww/batches.ts';
import { brewwOf, whileConnected, type Connection } from '#lib/breww/connection.ts';
import { allProducts, groupByBeer, type BrewwBeer } from '#lib/breww/copy.ts';
import { COPY_LIFE, ensureCopy } from '#lib/breww/fresh-copy.ts';
import { refreshOrders } from '#lib/breww/orders/refresh-orders.ts';
import { finishRun, performRun, progressOf, runPayload, startRun } from '#lib/breww/runs.ts';
import { runReply } from '#lib/breww/schemas.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { BrewwRun } from '#prisma/client/client.ts';
import { checkMatches, chosenBeers, importChoices } from './choices.ts';
import { renewDetails, storedDetails, type Details } from './details.ts';
import { planContainers } from './plan-containers.ts';
import { BEERS_PER_BATCH, planBeers, tally } from './plan.ts';
import { requireRoomFor, summarise } from './summarise.ts';
import { writeBatch } from './write-batch.ts';

function covers({ drinks, containers }: Details, beers: BrewwBeer[]): boolean {
  const [drinkIds, containerIds] = [new Set(drinks.map(({ id }) => id)), new Set(containers.map(({ id }) => id))];
  return beers.every(
    ({ drinkId, products }) =>
      drinkIds.has(drinkId) && products.every(({ parts }) => containerIds.has(parts[0].containerId)),
  );
}

/** Each batch is planned and written in its own short transaction. After a crash, finished batches plan to nothing. */
async function importBeers(run: BrewwRun, connection: Connection): Promise<void> {
  const { teamId } = connection;
  const choices = importChoices.parse(run.choices);
  const orders = await refreshOrders(connection, progressOf(run, 'Reading orders from Breww'));
  const { readAt } = await ensureCopy(connection, COPY_LIFE, progressOf(run, 'Reading products from Breww'));
  const products = await allProducts(teamId);
  const beers = chosenBeers(groupByBeer(products), choices);
  const stored = await storedDetails(teamId);
  const details = stored && covers(stored, beers) ? stored : await renewDetails(run, connection);
  const planning = { teamId, matches: choices.matches, containers: await planContainers(teamId, details.containers) };
  await requireRoomFor(teamId, await summarise(beers, planning));

  const importing = {
    teamId,
    readAt,
    publish: choices.publish,
    drinks: new Map(details.drinks.map((drink) => [drink.id, drink])),
  };
  const stockSource = {
    products,
    figures: new Map(products.map((product) => [product.productId, product])),
    truncated: false,
    syncPrices: false,
    ordersWereRead: !orders.error,
  };
  await progressOf(run, 'Importing beers')(0, beers.length);
  for (const batch of batchesOf(beers, BEERS_PER_BATCH)) {
    await whileConnected(connection, async (tx, { sites }) => {
      const plans = await planBeers(tx, batch, planning);
      await writeBatch(tx, plans, { ...importing, stockSource: { ...stockSource, sites } });
      const { beersAdded, beersMatched, formatsLinked } = tally(plans);
      await tx.brewwRun.updateMany({
        where: { id: run.id },
        data: {
          done: { increment: batch.length },
          beersAdded: { increment: beersAdded },
          beersMatched: { increment: beersMatched },
          formatsLinked: { increment: formatsLinked },
        },
      });
    });
  }
  await db().teamIntegration.updateMany({
    where: { ...brewwOf(teamId), lastSyncAt: null },
    data: { lastSyncAt: readAt },
  });
  await finishRun(db(), run, { ordersError: orders.error });
}

export const importBrewwBeers = defineJob({
  name: 'import-breww-beers',
  payload: runPayload,
  lane: 'integrations',
  run: ({ runId }, stopping) => performRun(runId, stopping, importBeers),
});

export const startBrewwImport = defineOperation({
  route: 'POST /integrations/breww/import',
  summary: 'Import beers from Breww, with their containers, variants, prices and stock',
  description:
    'Gives the run to follow. Products that are linked already are left alone, so repeating it adds nothing.',
  status: 202,
  access: teamManager,
  rateLimit: [RATES.brewwRuns],
  input: importChoices.extend({ teamId: id }),
  output: runReply,
  async run({ input: { teamId, ...choices }, actor }) {
    await checkMatches(teamId, choices);
    const { run, isNew } = await startRun(importBrewwBeers, { teamId, kind: 'import', startedBy: actor.name, choices });
    if (!isNew) throw new AppError('conflict', 'An import is already running. Wait for it to finish.');
    return { run };
  },
});
