import { z } from 'zod';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { Prisma } from '#prisma/client/client.ts';

/** A beer is new if it went on sale at or after this time. */
export const newSince = (): Date => fromNow(-7 * DAY);

/**
 * Dates the beers that are on sale for the first time: published, with stock, at an approved brewery. It waits for no
 * lock, so it can be called at any point in a transaction. The job dates any that it passes over.
 */
export async function markOnSale(tx: Transaction, teamId?: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Beer" SET "onSaleAt" = ${now()} WHERE id = ANY(ARRAY(
      SELECT id FROM "Beer" b
      WHERE "showPublic" AND "onSaleAt" IS NULL ${teamId ? Prisma.sql`AND "teamId" = ${teamId}::uuid` : Prisma.empty}
        AND EXISTS (SELECT FROM "Team" WHERE id = b."teamId" AND standing = 'approved')
        AND EXISTS (SELECT FROM "Variant" WHERE "beerId" = b.id AND "archivedAt" IS NULL AND stock > 0)
      FOR NO KEY UPDATE SKIP LOCKED
    ))`;
}

/** This finds the beers that went on sale through a batch, a Breww sync or their brewery's approval. */
export const markBeersOnSale = defineJob({
  name: 'mark-beers-on-sale',
  schedule: '*/5 * * * *',
  payload: z.object({}),
  run: () => markOnSale(db()),
});
