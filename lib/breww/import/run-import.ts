import { teamManager } from '#lib/accounts/access.ts';
import { batchesOf } from '#lib/breww/batches.ts';
import { brewwWhere, transactionIfConnected, type Connection } from '#lib/breww/connection.ts';
import { allProducts, groupByBeer, type BrewwBeer } from '#lib/breww/product-cache.ts';
import { CACHE_TTL, ensureFreshCache } from '#lib/breww/refresh-product-cache.ts';
import { refreshOrders } from '#lib/breww/orders/refresh-orders.ts';
import { finishRun, performRun, progressReporter, runPayload, startRun } from '#lib/breww/runs.ts';
import { runReply } from '#lib/breww/schemas.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { BrewwRun } from '#prisma/client/client.ts';
import { checkMatches, chosenBeers, importChoices } from './choices.ts';
import { refreshImportDetails, cachedImportDetails, type ImportDetails } from './import-details.ts';
import { planContainers } from './plan-containers.ts';
import { BEERS_PER_BATCH, planBeers, countPlanned } from './plan.ts';
import { requireRoomFor, summarise } from './summarise.ts';
import { writeBatch } from './write-batch.ts';

function hasDetailsFor({ drinks, containers }: ImportDetails, beers: BrewwBeer[]): boolean {
  const [drinkIds, containerIds] = [new Set(drinks.map(({ id }) => id)), new Set(containers.map(({ id }) => id))];
  return beers.every(
    ({ drinkId, products }) =>
      drinkIds.has(drinkId) && products.every(({ parts }) => containerIds.has(parts[0].containerId)),
  );
}

/** Each batch is planned and written in its own short transaction. A rerun after a crash skips what is imported. */
async function importBeers(run: BrewwRun, connection: Connection): Promise<void> {
  const { teamId } = connection;
  const choices = importChoices.parse(run.choices);
  const orders = await refreshOrders(connection, progressReporter(run, 'Reading orders from Breww'));
  const { readAt } = await ensureFreshCache(
    connection,
    CACHE_TTL,
    progressReporter(run, 'Reading products from Breww'),
  );
  const products = await allProducts(teamId);
  const beers = chosenBeers(groupByBeer(products), choices);
  const stored = await cachedImportDetails(teamId);
  const details = stored && hasDetailsFor(stored, beers) ? stored : await refreshImportDetails(run, connection);
  const planContext = {
    teamId,
    matches: choices.matches,
    containers: await planContainers(teamId, details.containers),
  };
  await requireRoomFor(teamId, await summarise(beers, planContext));

  const importContext = {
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
  await progressReporter(run, 'Importing beers')(0, beers.length);
  for (const batch of batchesOf(beers, BEERS_PER_BATCH)) {
    await transactionIfConnected(connection, async (tx, { sites }) => {
      const plans = await planBeers(tx, batch, planContext);
      await writeBatch(tx, plans, { ...importContext, stockSource: { ...stockSource, sites } });
      const { beersAdded, beersMatched, formatsLinked } = countPlanned(plans);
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
    where: { ...brewwWhere(teamId), lastSyncAt: null },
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
