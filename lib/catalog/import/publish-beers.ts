import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { markOnSale } from '#lib/catalog/on-sale.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { MAX_ROWS } from '#lib/core/spreadsheets/limits.ts';

export const publishBeers = defineOperation({
  route: 'POST /beers/publish',
  summary: 'Publish many beers, such as those that an import added',
  description: "Beers that are archived, hidden by the operator, already published or not the team's are passed over.",
  access: teamManager,
  input: z.object({ teamId: id, beerIds: z.array(id).min(1).max(MAX_ROWS) }),
  output: z.object({ published: z.int() }),
  async run({ input, team }) {
    const published = await db().$executeRaw`
      UPDATE "Beer" SET "showPublic" = true, "updatedAt" = ${now()}
      WHERE id IN (
        SELECT id FROM "Beer"
        WHERE id = ANY(${input.beerIds}::uuid[]) AND "teamId" = ${team.id}::uuid AND "archivedAt" IS NULL
          AND "hiddenAt" IS NULL AND NOT "showPublic"
        ORDER BY id FOR NO KEY UPDATE
      )`;
    await markOnSale(db(), team.id);
    return { published };
  },
});
