import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id, line, optionalLine } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import type { InventoryMode } from '#prisma/client/enums.ts';
import { brewwWhere, lockIntegration, requireConnected } from './connection.ts';
import { beerLink, externalId } from './schemas.ts';

const target = z.object({ teamId: id, beerId: id });

async function lockBeer(tx: Transaction, { teamId, beerId }: z.output<typeof target>): Promise<InventoryMode> {
  await lockIntegration(tx, teamId);
  const [beer] = await tx.$queryRaw<{ mode: InventoryMode }[]>`
    SELECT "inventoryMode"::text AS mode FROM "Beer" WHERE id = ${beerId}::uuid AND "teamId" = ${teamId}::uuid FOR SHARE`;
  if (!beer) throw notFound('beer');
  return beer.mode;
}

export const linkBrewwBeer = defineOperation({
  route: 'POST /integrations/breww/link',
  summary: 'Link a beer to a Breww product',
  description: "The next sync matches each of the beer's variants to that drink's product of the same format.",
  access: teamManager,
  input: target.extend({
    product: z.object({
      id: externalId,
      name: line(300),
      code: optionalLine(64),
      containerId: externalId.nullish(),
      containerName: optionalLine(300),
      containerType: optionalLine(40),
    }),
  }),
  output: z.object({ integration: beerLink }),
  run: ({ input: { teamId, beerId, product } }) =>
    transaction(async (tx) => {
      const mode = await lockBeer(tx, { teamId, beerId });
      await requireConnected(teamId, tx);
      if (mode !== 'manual') {
        throw new AppError(
          'invalid_input',
          'The stock of this beer is managed here. Only a beer with manual stock can be linked to Breww.',
        );
      }
      await tx.brewwVariantLink.deleteMany({ where: { beerLink: { beerId, externalBeerId: { not: product.id } } } });
      const metadata = { code: product.code ?? null, containerType: product.containerType ?? null };
      const data = {
        externalBeerId: product.id,
        externalBeerName: product.name,
        externalContainerId: product.containerId ?? null,
        externalContainerName: product.containerName ?? null,
        metadata,
        drinkId: null,
        updatedAt: now(),
      };
      const link = await tx.beerIntegration.upsert({
        where: { beerId_integration: { beerId, integration: 'breww' } },
        create: { ...brewwWhere(teamId), beerId, createdAt: data.updatedAt, ...data },
        update: data,
      });
      return { integration: { ...link, metadata } };
    }),
});

export const unlinkBrewwBeer = defineOperation({
  route: 'DELETE /integrations/breww/link',
  summary: 'Unlink a beer from Breww',
  description: 'Its stock and prices stay as they are. Repeating it is harmless.',
  status: 204,
  transport: { query: [] },
  access: teamManager,
  input: target,
  output: noContent,
  run: ({ input }) =>
    transaction(async (tx) => {
      await lockBeer(tx, input);
      await tx.beerIntegration.deleteMany({ where: { ...input, integration: 'breww' } });
    }),
});
