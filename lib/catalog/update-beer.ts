import { z } from 'zod';
import { withReason } from '#lib/accounts/standing-words.ts';
import { now } from '#lib/core/clock.ts';
import { transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { fold } from '#lib/core/text.ts';
import { beerManager } from './access.ts';
import { requireVeganAllergens } from './check-traits.ts';
import { markOnSale } from './on-sale.ts';
import { presentBeer, withVariants } from './present.ts';
import { beer, beerFields } from './schemas.ts';

export const updateBeer = defineOperation({
  route: 'PATCH /beers/:beerId',
  summary: 'Edit, publish, archive or restore a beer',
  description: 'Archiving takes the beer out of the shop. Orders already placed are not affected.',
  access: beerManager,
  input: beerFields.partial().extend({ beerId: id, archived: z.boolean().optional() }),
  output: z.object({ beer }),
  run: ({ input: { beerId, archived, ...changes } }) =>
    transaction(async (tx) => {
      const where = { id: beerId };
      await tx.$executeRaw`SELECT 1 FROM "Beer" WHERE id = ${beerId}::uuid FOR NO KEY UPDATE`;
      const before = await tx.beer.findUniqueOrThrow({ where });
      const isArchived = archived ?? before.archivedAt !== null;
      if (isArchived && changes.showPublic) {
        throw new AppError('wrong_state', 'An archived beer cannot be published. Restore it first.');
      }
      if (before.hiddenAt && changes.showPublic) {
        const hidden = 'The site’s operator has hidden this beer, so it cannot be published.';
        throw new AppError('wrong_state', withReason(hidden, before.hiddenReason));
      }
      if (changes.inventoryMode === 'managed' && (await tx.beerIntegration.count({ where: { beerId } }))) {
        throw new AppError('wrong_state', 'Breww keeps the stock of this beer. Unlink it from Breww first.');
      }
      requireVeganAllergens({
        isVegan: changes.isVegan ?? before.isVegan,
        allergens: changes.allergens ?? before.allergens,
      });
      const archiving = isArchived
        ? { archivedAt: before.archivedAt ?? now(), showPublic: false }
        : { archivedAt: null };
      const data = { ...changes, ...archiving, sortName: fold(changes.name ?? before.name) };
      const row = await tx.beer.update({ where, data, include: withVariants });
      if (changes.showPublic) await markOnSale(tx, row.teamId);
      return { beer: presentBeer(row) };
    }),
});
