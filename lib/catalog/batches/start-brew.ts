import { beerManager } from '#lib/catalog/access.ts';
import { requireUnderLimit } from '#lib/catalog/limits.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, unlessDuplicate } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { replyWithBatch } from './batch-record.ts';
import { gyleTaken, nextGyle } from './gyles.ts';
import { lockBeer, requireManaged } from './managed-beer.ts';
import { batchFields, batchReply } from './schemas.ts';

export const startBrew = defineOperation({
  route: 'POST /beers/:beerId/batches',
  summary: 'Start a brew of a managed beer',
  description: 'By default it is brewed today, with the next gyle number. It adds no stock until it is packaged.',
  status: 201,
  access: beerManager,
  input: batchFields.partial({ gyle: true, brewedOn: true }).extend({ beerId: id }),
  output: batchReply,
  run: ({ input, team }) =>
    transaction(async (tx) => {
      requireManaged(await lockBeer(tx, input.beerId));
      requireUnderLimit('batches', await tx.batch.count({ where: { beerId: input.beerId } }));
      const gyle = input.gyle ?? (await nextGyle(tx, team.id));
      const brewedOn = new Date(input.brewedOn ?? dayOf(now(), team.timeZone));
      const batch = await unlessDuplicate(
        tx.batch.create({ data: { ...input, gyle, brewedOn, createdAt: now() } }),
        gyleTaken,
      );
      return replyWithBatch(tx, batch.id);
    }),
});
