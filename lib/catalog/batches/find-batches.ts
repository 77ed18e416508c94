import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { beerReader } from '#lib/catalog/access.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { matching } from '#lib/core/search/filters.ts';
import { ofTeam, readSearch } from '#lib/core/search/read-search.ts';
import { Prisma } from '#prisma/client/client.ts';
import { batchReader } from './access.ts';
import { presentBatch, replyWithBatch, withBeer } from './batch-record.ts';
import { nextGyle } from './gyles.ts';
import { movementParts, presentMovement } from './movements.ts';
import { batch, batchReply, batchStatus, stockMovement } from './schemas.ts';

const MAX_BEER_CHOICES = 1000;

export const listBatches = defineOperation({
  route: 'GET /batches',
  summary: "List a team's batches, open ones first",
  access: teamMember,
  input: z.object({
    teamId: id,
    ...listFields,
    beerId: id.optional(),
    status: batchStatus.optional(),
    sort: z.enum(['brewedOn', 'gyle', 'volumeMl']).default('brewedOn'),
  }),
  output: pageOf(batch),
  async run({ input, team }) {
    const terms = await readSearch(input.search, [
      ofTeam('Beer', team.id),
      { table: 'Batch', where: Prisma.sql`s."beerId" IN (SELECT id FROM "Beer" WHERE "teamId" = ${team.id}::uuid)` },
    ]);
    const where: Prisma.BatchWhereInput = {
      beer: { teamId: team.id, id: input.beerId },
      finished: input.status && input.status === 'finished',
      AND: terms.map((term) => ({ OR: [matching(term), { beer: matching(term) }] })),
    };
    const direction = input.direction ?? 'desc';
    const orderBy = [{ finished: 'asc' as const }, { [input.sort]: direction }, { id: direction }];
    const [total, rows] = await Promise.all([
      db().batch.count({ where }),
      db().batch.findMany({ where, include: withBeer, orderBy, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(presentBatch));
  },
});

export const getBatch = defineOperation({
  route: 'GET /batches/:batchId',
  summary: 'Get a batch with what was packaged from it',
  access: batchReader,
  input: z.object({ batchId: id }),
  output: batchReply,
  run: ({ input }) => replyWithBatch(db(), input.batchId),
});

export const getBrewOptions = defineOperation({
  route: 'GET /batches/options',
  summary: 'Get the beers that can be brewed, with the next gyle number',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({
    gyle: z.string(),
    today: z.iso.date(),
    beers: z.array(z.object({ id: z.string(), name: z.string(), managed: z.boolean() })),
  }),
  async run({ team }) {
    const beers = await db().beer.findMany({
      where: { teamId: team.id, archivedAt: null },
      select: { id: true, name: true, inventoryMode: true },
      orderBy: [{ inventoryMode: 'desc' }, { sortName: 'asc' }],
      take: MAX_BEER_CHOICES,
    });
    return {
      gyle: await nextGyle(db(), team.id),
      today: dayOf(now(), team.timeZone),
      beers: beers.map((beer) => ({ ...beer, managed: beer.inventoryMode === 'managed' })),
    };
  },
});

export const listStockMovements = defineOperation({
  route: 'GET /beers/:beerId/stock-movements',
  summary: "List a managed beer's packagings, corrections and write-offs, newest first",
  access: beerReader,
  input: z.object({ beerId: id, ...paging }),
  output: pageOf(stockMovement),
  async run({ input }) {
    const where = { variant: { beerId: input.beerId } };
    const [total, rows] = await Promise.all([
      db().stockMovement.count({ where }),
      db().stockMovement.findMany({ where, include: movementParts, orderBy: { id: 'desc' }, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(presentMovement));
  },
});
