import { z } from 'zod';
import { ofOwningTeam } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { formatDate } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import type { Client, EmptiesCollection } from '#prisma/client/client.ts';
import { expectedMinor, returnedCount, returnReply } from './schemas.ts';
import { settleReturn, takeBack } from './take-back.ts';
import { describeEmpties, hasAny, isSame } from './vocabulary.ts';

const collectionManager = ofOwningTeam('manager', 'collection', ({ collectionId }: { collectionId: string }) =>
  db().emptiesCollection.findUnique({ where: { id: collectionId }, select: { teamId: true } }),
);

/** The client's lock makes two managers take turns. The row's own keeps out a driver who is changing the numbers. */
async function lockCollection(tx: Transaction, id: string): Promise<EmptiesCollection & { client: Client }> {
  const seen = await tx.emptiesCollection.findUnique({ where: { id } });
  if (!seen) throw notFound('collection');
  const client = await lockClient(tx, seen.clientId);
  await tx.$executeRaw`SELECT 1 FROM "EmptiesCollection" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  const collection = await tx.emptiesCollection.findUnique({ where: { id } });
  if (!collection) throw notFound('collection');
  return { ...collection, client };
}

export const confirmEmptiesCollection = defineOperation({
  route: 'POST /empties/collections/:collectionId/confirm',
  summary: 'Confirm what a driver collected, and refund its deposits',
  description:
    'The numbers replace the driver’s, and 0 of each discards the collection. Confirming the same numbers again ' +
    'gives the same refunds, and other numbers are then a 409. Look for `failed` among the refunds.',
  access: collectionManager,
  input: z.object({ collectionId: id, kegs: returnedCount, casks: returnedCount, expectedMinor }),
  output: returnReply,
  async run({ input: { collectionId, expectedMinor, ...confirmed }, actor, team }) {
    const idempotencyKey = `collection:${collectionId}`;
    const clientId = await transaction(async (tx) => {
      const visit = await lockCollection(tx, collectionId);
      const { clientId, client, collectedBy, confirmedBy } = visit;
      if (confirmedBy !== null) {
        const earlier = { kegs: visit.confirmedKegs ?? 0, casks: visit.confirmedCasks ?? 0 };
        if (isSame(earlier, confirmed)) return clientId;
        const outcome = hasAny(earlier)
          ? `confirmed this collection, as ${describeEmpties(earlier)}`
          : 'discarded this collection';
        throw new AppError('wrong_state', `${confirmedBy} has already ${outcome}.`);
      }
      await tx.emptiesCollection.update({
        where: { id: collectionId },
        data: {
          confirmedKegs: confirmed.kegs,
          confirmedCasks: confirmed.casks,
          confirmedBy: actor.name,
          confirmedAt: now(),
        },
      });
      const isChanged = !isSame(visit, confirmed);
      const reported = describeEmpties(visit);
      if (isChanged) {
        const change = `from ${reported} to ${describeEmpties(confirmed)}`;
        await audit(tx, team.id, 'stock', `Changed the empties collected from ${client.name} ${change}`);
      }
      if (!hasAny(confirmed)) return clientId;
      const day = formatDate(visit.collectedAt, team.timeZone);
      await takeBack(tx, {
        ...confirmed,
        teamId: team.id,
        clientId,
        beyondDeposits: true,
        visit,
        idempotencyKey,
        expectedMinor,
        actorName: actor.name,
        note: `${collectedBy} collected them on ${day}${isChanged ? `, and reported ${reported}` : ''}.`,
      });
      return clientId;
    });
    return settleReturn(clientId, idempotencyKey);
  },
});
