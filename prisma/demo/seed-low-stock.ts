import { updateVariant } from '#lib/catalog/variants.ts';
import { db } from '#lib/core/db.ts';
import { ownerOf } from './act-as.ts';

const RUNNING_OUT = [
  { slug: 'lantern', sku: 'PILOTL-CAN24', available: 3 },
  { slug: 'lantern', sku: 'WICKTR-BTL12', available: 0 },
  { slug: 'tarn-hollow', sku: 'DAMSON-CAN24', available: 2 },
];

export async function seedLowStock(): Promise<void> {
  for (const { slug, sku, available } of RUNNING_OUT) {
    const { id: variantId, committed } = await db().variant.findFirstOrThrow({
      where: { sku, beer: { team: { slug } } },
    });
    await (
      await ownerOf(slug)
    )(updateVariant, { variantId, stock: committed + available });
  }
}
