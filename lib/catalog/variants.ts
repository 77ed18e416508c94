import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db, transaction, unlessDuplicate } from '#lib/core/db.ts';
import { fieldError, type AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { beerManager, variantManager } from './access.ts';
import { auditVariant } from './audit-variant.ts';
import { refuseManualStock } from './batches/managed-beer.ts';
import { requireUnderLimit } from './limits.ts';
import { markOnSale } from './on-sale.ts';
import { presentVariant } from './present.ts';
import { variant, variantFields } from './schemas.ts';
import { lockVariants } from './stock.ts';

const include = { container: true, beer: true };

const formatTaken = (): AppError =>
  fieldError(
    'containerId',
    'This beer already has that container and pack size. Edit or restore that format.',
    'duplicate',
  );

async function requireOwnContainer(containerId: string, teamId: string): Promise<void> {
  const owned = await db().container.count({ where: { id: containerId, teamId } });
  if (!owned) throw fieldError('containerId', "Choose one of your team's containers.");
}

export const createVariant = defineOperation({
  route: 'POST /beers/:beerId/variants',
  summary: 'Add a format that a beer is sold in',
  status: 201,
  access: beerManager,
  input: variantFields.extend({ beerId: id, containerId: id, stock: variantFields.shape.stock.default(0) }),
  output: z.object({ variant }),
  async run({ input, team }) {
    await requireOwnContainer(input.containerId, team.id);
    if (input.stock !== 0) await refuseManualStock({ id: input.beerId });
    requireUnderLimit('formats', await db().variant.count({ where: { beerId: input.beerId } }));
    return transaction(async (tx) => {
      const row = await unlessDuplicate(tx.variant.create({ data: input, include }), formatTaken);
      await auditVariant(tx, null, row);
      if (!row.beer.onSaleAt) await markOnSale(tx, team.id);
      return { variant: presentVariant(row) };
    });
  },
});

export const updateVariant = defineOperation({
  route: 'PATCH /variants/:variantId',
  summary: "Change a variant's price, stock or format, or archive it",
  description: '`stock` is everything at the brewery, including what is promised to open orders.',
  access: variantManager,
  input: variantFields.partial().extend({
    variantId: id,
    containerId: id.optional(),
    archived: z.boolean().optional(),
    expectedStock: variantFields.shape.stock
      .optional()
      .describe('The stock that you last saw. A 409 if it has moved since.'),
  }),
  output: z.object({ variant }),
  async run({ input: { variantId, archived, expectedStock, ...changes }, team }) {
    if (changes.stock !== undefined) await refuseManualStock({ variants: { some: { id: variantId } } });
    if (changes.containerId) await requireOwnContainer(changes.containerId, team.id);
    const data = { ...changes, ...(archived !== undefined && { archivedAt: archived ? now() : null }) };
    const where = { id: variantId };
    return transaction(async (tx) => {
      await lockVariants(tx, [variantId]);
      const before = await tx.variant.findUniqueOrThrow({ where, include });
      if (before.stock !== (expectedStock ?? before.stock)) {
        const moved = `Stock has just gone from ${expectedStock} to ${before.stock}.`;
        throw fieldError('stock', `${moved} Check your figure, and save again.`, 'conflict');
      }
      const counted = before.stock !== (changes.stock ?? before.stock) && { stockSetAt: now() };
      const row = await unlessDuplicate(
        tx.variant.update({ where, data: { ...data, ...counted }, include }),
        formatTaken,
      );
      await auditVariant(tx, before, row);
      if (!row.beer.onSaleAt) await markOnSale(tx, team.id);
      return { variant: presentVariant(row) };
    });
  },
});
