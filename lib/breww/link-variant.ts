import { z } from 'zod';
import { variantManager } from '#lib/catalog/access.ts';
import { lockVariants, moveStock } from '#lib/catalog/stock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { lockIntegration, transactionIfConnected } from './connection.ts';
import { findProducts } from './product-cache.ts';
import { CACHE_TTL, withFreshCache } from './refresh-product-cache.ts';
import { externalId } from './schemas.ts';
import { isSingles } from './stock/singles.ts';
import { variantLinkTo } from './variant-links.ts';

export const linkBrewwVariant = defineOperation({
  route: 'PUT /integrations/breww/variants/:variantId',
  summary: 'Choose the Breww product that a variant takes its stock from',
  description:
    'Its beer must be linked. A pack that is given a product of single cans or bottles is packed from them. The stock changes at the next sync.',
  status: 204,
  access: variantManager,
  input: z.object({ variantId: id, productId: externalId }),
  output: noContent,
  run: ({ input: { variantId, productId }, team: { id: teamId } }) =>
    withFreshCache(teamId, CACHE_TTL, ({ readAt }, connection) =>
      transactionIfConnected(connection, async (tx) => {
        const beerLink = await tx.beerIntegration.findFirst({
          where: { teamId, beer: { variants: { some: { id: variantId } } } },
        });
        if (!beerLink) throw new AppError('wrong_state', 'Link the beer to Breww first.');
        const [product] = await findProducts({ teamId, productId }, {}, tx);
        if (!product) throw fieldError('productId', 'Breww has no such product on sale.');
        const { packSize } = await tx.variant.findUniqueOrThrow({ where: { id: variantId } });
        const singlesOnly = packSize > 1 && isSingles(product);
        const taken = await tx.brewwVariantLink.findFirst({
          where: singlesOnly ? { variantId, productId, singlesOnly } : { teamId, productId, singlesOnly },
          select: { variantId: true, variant: { select: { beer: { select: { name: true } } } } },
        });
        if (taken?.variantId === variantId) return;
        if (taken) {
          throw fieldError(
            'productId',
            `That product already gives its stock to a format of ${taken.variant.beer.name}.`,
            'duplicate',
          );
        }
        await tx.brewwVariantLink.deleteMany({ where: { variantId } });
        await tx.brewwVariantLink.create({
          data: {
            ...variantLinkTo(product, { teamId, variantId, beerLinkId: beerLink.id, countedAt: readAt }),
            singlesOnly,
            packFromSingles: singlesOnly,
          },
        });
      }),
    ),
});

/** The next sync gives these singles to the formats that are still linked, so this one must stop offering them. */
async function giveBackSingles(tx: Transaction, variantId: string): Promise<void> {
  const link = await tx.brewwVariantLink.findUnique({ where: { variantId } });
  if (!link?.fromSingles) return;
  await lockVariants(tx, [variantId]);
  const { stock, committed } = await tx.variant.findUniqueOrThrow({ where: { id: variantId } });
  if (committed > Math.max(0, stock - link.fromSingles)) {
    throw new AppError(
      'wrong_state',
      'Open orders for this format use singles that it shares with another. Dispatch them first, or unlink the whole beer.',
    );
  }
  await moveStock(tx, [{ variantId, stock: -link.fromSingles }]);
}

export const unlinkBrewwVariant = defineOperation({
  route: 'DELETE /integrations/breww/variants/:variantId',
  summary: "Stop taking a variant's stock from Breww",
  description: 'It keeps its stock, except any that came from singles shared with another format.',
  status: 204,
  access: variantManager,
  input: z.object({ variantId: id }),
  output: noContent,
  run: ({ input, team }) =>
    transaction(async (tx) => {
      await lockIntegration(tx, team.id);
      await giveBackSingles(tx, input.variantId);
      await tx.brewwVariantLink.deleteMany({ where: input });
    }),
});
