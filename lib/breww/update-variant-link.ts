import { z } from 'zod';
import { variantManager } from '#lib/catalog/access.ts';
import { formatOf, MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import { audit } from '#lib/core/audit.ts';
import { transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { lockIntegration } from './connection.ts';
import { findPacksWithSingles } from './product-cache.ts';

export const updateBrewwVariant = defineOperation({
  route: 'PATCH /integrations/breww/variants/:variantId',
  summary: "Hold back some of a linked variant's stock, or pack it from singles",
  description: 'A field that is left out is unchanged. The stock changes at the next sync.',
  status: 204,
  access: variantManager,
  input: z.object({
    variantId: id,
    holdBack: z.int().min(0, 'Cannot be negative.').max(MAX_STOCK).optional().describe('Packs that are never offered'),
    packFromSingles: z.boolean().optional().describe("Also offer the cases that Breww's singles would make"),
  }),
  output: noContent,
  run: ({ input: { variantId, ...changes }, team: { id: teamId } }) =>
    transaction(async (tx) => {
      await lockIntegration(tx, teamId);
      const link = await tx.brewwVariantLink.findUnique({
        where: { variantId },
        include: { variant: { include: { container: true, beer: { select: { name: true } } } } },
      });
      if (!link) throw new AppError('wrong_state', 'Choose a Breww product for this format first.');
      const { holdBack = link.holdBack, packFromSingles = link.packFromSingles } = changes;
      if (link.singlesOnly && !packFromSingles) {
        throw fieldError(
          'packFromSingles',
          'This format follows a product of singles, so it is always packed from them.',
        );
      }
      if (
        packFromSingles &&
        !link.packFromSingles &&
        !(await findPacksWithSingles(tx, teamId, [link.productId])).size
      ) {
        throw fieldError(
          'packFromSingles',
          'The last sync found no singles in Breww that this format could be packed from.',
        );
      }
      await tx.brewwVariantLink.updateMany({ where: { variantId }, data: { holdBack, packFromSingles } });
      const format = `${link.variant.beer.name} (${formatOf(link.variant)})`;
      if (holdBack !== link.holdBack) {
        await audit(
          tx,
          teamId,
          'prices',
          `Changed the stock held back of ${format} from ${link.holdBack} to ${holdBack}`,
        );
      }
      if (packFromSingles !== link.packFromSingles) {
        await audit(tx, teamId, 'prices', `${packFromSingles ? 'Started' : 'Stopped'} packing ${format} from singles`);
      }
    }),
});
